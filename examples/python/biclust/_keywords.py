"""The library's messages name options as the command does. Python's callers know keywords."""

from __future__ import annotations

import re
from typing import Mapping, Protocol

# Text in quotes is the user's own, and is passed over.
_FLAG = re.compile(r'"[^"]*"|(?<![\w/-])--(no-)?([a-z]+(?:-[a-z]+)*)\b'
                   r'(?: (\w(?:[\w.+-]*\w)?))?')
_TEXT_VALUES = ("none", "comma", "semicolon", "space", "tab")


class Option(Protocol):
    @property
    def type(self) -> str: ...

    @property
    def choices(self) -> tuple[str, ...]: ...


def _literal(option: Option, word: str) -> str | None:
    """None if the word after a flag is not its value."""
    if word in ("yes", "no") and (option.type == "bool" or word in option.choices):
        return str(word == "yes")
    if word in option.choices or (option.type == "text" and word in _TEXT_VALUES):
        return f'"{word}"'
    if word[:1].isdigit() and option.type != "bool":
        return word if option.type != "text" or word.isdigit() else f'"{word}"'
    return None


def with_keywords(message: str, options: Mapping[str, Option]) -> str:
    """Turns --header no into header=False."""
    def keyword(match: re.Match[str]) -> str:
        negated, flag, word = match.groups("")
        name = flag.replace("-", "_")
        rest = f" {word}" if word else ""
        if name == "output_format":
            return f"`format`{rest}"
        if name not in options:
            return match[0]
        if value := _literal(options[name], word):
            return f"{name}={value}"
        if options[name].type == "bool" or "yes" in options[name].choices:
            return f"{name}={not negated}{rest}"
        return f"`{name}`{rest}"

    return _FLAG.sub(keyword, message)
