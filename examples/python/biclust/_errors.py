"""The library's statuses as exceptions, and its notices as warnings."""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """The base of every error that the library reports."""


class ArgumentError(Error, ValueError):
    """A bad option, value, index or partition."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out, or memory_limit is too low to start."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """Malformed or ambiguous input."""


class LimitError(Error, ValueError):
    """Input past a max_* option, or costs that could overflow."""


class UnsupportedError(Error):
    """Not in this build, on this CPU, or for this kind of graph."""


class InternalError(Error):
    """A fault in the library, caught by its final check."""


class InfeasibleError(Error, ValueError):
    """No partition keeps the constraints and the pins."""


class NoPartitionError(Error):
    """The search ended before it found a partition that keeps them."""


class Notice(UserWarning):
    """Something about the input that a person should be told."""


_BY_STATUS: dict[int, type[Error]] = {
    1: ArgumentError, 2: OutOfMemoryError, 3: FileError, 4: FormatError, 5: LimitError,
    6: UnsupportedError, 7: InternalError, 8: InfeasibleError, 9: NoPartitionError,
}


def error_for(status: int, message: str) -> Error:
    return _BY_STATUS.get(status, Error)(message)


def notify(message: str) -> None:
    """Warns at the caller's own line, however deep in this package the notice arose."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(message, Notice, stacklevel=level)
