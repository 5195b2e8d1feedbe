"""A context for one call from Python, and the tables of options and statistics."""

from __future__ import annotations

import ctypes
import functools
import math
import numbers
import os
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Callable, Container, Mapping

import numpy as np

from ._errors import ArgumentError, error_for, notify
from ._keywords import with_keywords
from ._native import Handle, c_path, c_text, lib, py_text

_TYPE_NAMES = {0: "bool", 1: "int", 2: "real", 3: "choice", 4: "text"}
_RANGES = ("clusters", "cluster_rows", "cluster_cols")


@dataclass(frozen=True)
class Info:
    """Describes an option or a statistic."""

    name: str
    group: str
    type: str
    help: str
    default: str
    choices: tuple[str, ...]
    minimum: float
    maximum: float


def _table(entry_at: Callable[[int], Any]) -> Mapping[str, Info]:
    table: dict[str, Info] = {}
    while pointer := entry_at(len(table)):
        entry = pointer.contents
        info = Info(py_text(entry.name), py_text(entry.group), _TYPE_NAMES.get(entry.type, "text"),
                    py_text(entry.help), py_text(entry.default_value),
                    tuple(filter(None, py_text(entry.choices).split("|"))),
                    entry.minimum, entry.maximum)
        table[info.name] = info
    return MappingProxyType(table)


@functools.lru_cache(maxsize=None)
def options() -> Mapping[str, Info]:
    """The library's options by name. Each is a keyword argument of solve()."""
    return _table(lib.bc_option_info)


@functools.lru_cache(maxsize=None)
def statistics() -> Mapping[str, Info]:
    """The keys of Result.stats."""
    return _table(lib.bc_statistic_info)


def _range_text(option: str, ends: list[Any]) -> str:
    """An end that is None or infinite is open."""
    def text(end: Any) -> str:
        if end is None or end == math.inf:
            return ""
        return str(int(end) if isinstance(end, float) and end.is_integer() else end)

    if len(ends) != 2:
        raise ArgumentError(f"the option {option} takes a number or a pair (least, most), "
                            f"not {len(ends)} values")
    return ":".join(map(text, ends))


class Context(Handle):
    """No context is shared between calls, so the binding is safe in any number of threads."""

    def __init__(self, settings: Mapping[str, object] = MappingProxyType({})) -> None:
        super().__init__(lib.bc_context_free)
        status = lib.bc_context_new(None, self.out)
        if status != 0:
            raise error_for(status, py_text(lib.bc_status_name(status)))
        # None keeps the default, but a misspelt name is an error with any value.
        self._settings = {name: value for name, value in settings.items()
                          if value is not None or name not in options()}
        for name, value in self._settings.items():
            self.set(name, value)

    def set(self, option: str, value: object) -> None:
        name = c_text(option)
        if name == b"proof":
            if not isinstance(value, (str, os.PathLike)):
                raise ArgumentError(f"the option proof takes a file's path, not {value!r}")
            self.call(lib.bc_option_set, name, c_path(value))
            return
        if isinstance(value, range) and option in _RANGES:
            raise ArgumentError(f"the option {option} takes a pair (least, most), not a range")
        if option in _RANGES and np.ndim(ends := np.asarray(value, object)) > 0:
            value = _range_text(option, ends.tolist())
        if isinstance(value, (bool, np.bool_)):
            value = "yes" if value else "no"
        elif isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
            if not float(value).is_integer():
                self.call(lib.bc_option_set_real, name, float(value))
                return
            value = int(float(value))  # so that work_limit=1e9 is an integer
        self.call(lib.bc_option_set, name, c_text(str(value)))

    def real(self, name: str) -> float:
        value = ctypes.c_double()
        self.call(lib.bc_option_get_real, c_text(name), ctypes.byref(value))
        return value.value

    def text(self, name: str) -> str:
        value = ctypes.c_char_p()
        self.call(lib.bc_option_get, c_text(name), ctypes.byref(value))
        return py_text(value.value or b"")

    def default(self, name: str, value: str) -> None:
        """Sets an option unless the caller did."""
        if name not in self._settings:
            self.set(name, value)

    def count_recalled(self) -> None:
        """Lets given() show the options for cells that the library has recalled from a result."""
        for name, option in options().items():
            if option.group == "cells" and (value := self.text(name)) != option.default:
                self._settings.setdefault(name, value)

    def given(self, group: str) -> list[str]:
        """The options of that group that the caller set."""
        return [name for name in self._settings if options()[name].group == group]

    def refuse(self, group: str, reason: str, but: Container[str] = ()) -> None:
        """An option that would have no effect is an error."""
        if names := [name for name in self.given(group) if name not in but]:
            raise ArgumentError(f"the option {names[0]} {reason}")

    def notice_idle(self, group: str, function: str, but: Container[str] = ()) -> None:
        for name in self.given(group):
            if name not in but and self.text(name) != options()[name].default:
                notify(f"the option {name} has no effect on {function}()")

    def check(self, status: int) -> None:
        for index in range(lib.bc_context_notice_count(self)):
            notify(with_keywords(py_text(lib.bc_context_notice(self, index)), options()))
        if status != 0:
            raise error_for(status, with_keywords(py_text(lib.bc_context_error(self)), options()))

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        self.check(function(self, *arguments))

    def make(self, free: Callable[..., None], function: Callable[..., int],
             *arguments: object) -> Handle:
        """Calls a function whose last parameter is `out`."""
        handle = Handle(free)
        self.call(function, *arguments, handle.out)
        return handle

    def make_bytes(self, function: Callable[..., int], *arguments: object) -> bytes:
        """Calls a function that makes a buffer."""
        buffer = self.make(lib.bc_buffer_free, function, *arguments)
        # ctypes.string_at() takes its size as an int.
        return bytes((ctypes.c_char * lib.bc_buffer_size(buffer))
                     .from_address(lib.bc_buffer_data(buffer)))
