"""Hands a data frame to the library's reader of tables, and gets its own labels back."""

from __future__ import annotations

import re
from collections import defaultdict
from itertools import count
from typing import Any, Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ._columns import Column, Frame
from ._context import Context
from ._errors import ArgumentError, FormatError
from ._matrices import Converted, Names, named, reals
from ._native import Handle, lib, py_text

COLUMN_OPTIONS = ("row_column", "col_column", "value_column")
_NAMING_ROLE = re.compile(r"^columns? (\d+)(?:-(\d+))?.*: (row names|(?:row|column|either) end)$",
                          re.MULTILINE)
_GLANCE = 4096  # cells

# Pairs of a label and its text.
Spelling = Iterable[tuple[Hashable, str]]


def _spell(labels: Iterable[Hashable]) -> dict[Hashable, str]:
    """A text for each label that needs no escape, and that the reader leaves as it is."""
    spelling: dict[Hashable, str] = dict.fromkeys(labels, "")
    taken: set[str] = set()
    for label in spelling:
        text = " ".join(str(label).split()).replace('"', "'").lstrip("' ").rstrip("\\ ")
        while text and text in taken:
            text += f" ({len(taken) + 1})"
        taken.add(text)
        spelling[label] = text
    return spelling


def _distinct(cells: NDArray[Any]) -> tuple[list[Any], NDArray[np.intp]]:
    """Cells with few or no repeats, and the place of each given cell among them. Objects keep the
    order of their first lines."""
    if cells.dtype.kind == "O":
        place: defaultdict[Any, int] = defaultdict(count().__next__)
        try:
            codes = np.fromiter(map(place.__getitem__, cells.tolist()), np.intp, len(cells))
        except TypeError:  # lists, which cannot be keys
            return _distinct(np.array([str(cell) for cell in cells], object))
        return list(place), codes
    if cells.dtype.kind in "iu" and 0 <= cells.min(initial=0) <= cells.max(initial=0) < len(cells):
        seen = np.bincount(cells.astype(np.intp)) > 0  # quicker than sorting
        return np.flatnonzero(seen).tolist(), (np.cumsum(seen) - 1)[cells]
    if cells.dtype.kind == "f" and 2 * len(np.unique(cells[:_GLANCE])) > _GLANCE:
        return cells.tolist(), np.arange(len(cells))  # measurements, which seldom repeat
    keys = cells.view(np.int64) if cells.dtype == np.float64 else cells  # -0.0 has its own text
    values, codes = np.unique(keys, return_inverse=True)
    return values.view(cells.dtype).tolist(), codes


def _fields(context: Context, column: Column, end: str) -> tuple[NDArray[Any], Spelling]:
    """Each different cell is spelled once, with the `end` of its field."""
    cells = reals(context, column.cells) if column.cells.dtype == np.float32 else column.cells
    labels, codes = _distinct(cells)
    if cells.dtype.kind == "O":
        texts, quote = list(_spell(labels).values()), '"'
    else:
        texts, quote = [text.removesuffix(".0") for text in map(str, labels)], ""
    if not column.known.all():
        codes, known = np.full(len(column.known), len(labels)), codes
        codes[column.known] = known
    fields = np.array([*(f"{quote}{text}{quote}{end}" for text in texts), f"NA{end}"], object)
    return fields[codes], zip(labels, texts)


def _read(context: Context, header: Iterable[str], fields: Sequence[NDArray[Any]]) -> Handle:
    body = "".join(np.stack(fields, axis=1).ravel().tolist())
    text = f"{','.join(header)}\n{body}".encode(errors="replace")
    for name, value in ("header", "yes"), ("delimiter", "comma"), ("encoding", "utf-8"):
        context.set(name, value)
    try:
        return context.make(lib.bc_graph_free, lib.bc_graph_read_memory, text, len(text),
                            b"the DataFrame")
    except FormatError as error:
        raise ArgumentError(str(error)) from None


def _labels(name_at: Any, graph: Handle, length: int, spellings: list[Spelling]) -> Names:
    if name_at(graph, 0) is None:
        return None
    label_of = {text: label for spelling in spellings for label, text in spelling}
    return [label_of.get(text, text)
            for text in (py_text(name_at(graph, index)) for index in range(length))]


def read_as_table(context: Context, columns: list[Column], frame: Frame | None) -> Converted:
    """The index of `frame` names the rows of a matrix, if no column does."""
    headings = [str(column.heading) for column in columns]
    for option in COLUMN_OPTIONS:
        # In a file, a number is always a place.
        if (choice := context.text(option)) in headings and choice not in ("auto", "none"):
            context.set(option, headings.index(choice) + 1)
    top = _spell(column.heading for column in columns)
    ends = "," * (len(columns) - 1) + "\n"
    fields, spellings = zip(*(_fields(context, column, end) for column, end in zip(columns, ends)))
    graph = _read(context, (f'"{top[column.heading]}"' for column in columns), fields)
    rows: list[Spelling] = []
    cols: list[Spelling] = []
    for first, last, role in _NAMING_ROLE.findall(py_text(lib.bc_graph_roles(graph))):
        named_by = [list(spelling) for spelling in spellings[int(first) - 1:int(last or first)]]
        rows += named_by if role != "column end" else ()
        cols += named_by if role in ("column end", "either end") else ()
    height = lib.bc_graph_rows(graph)
    row_names = _labels(lib.bc_graph_row_name, graph, height, rows)
    if row_names is None and frame is not None and frame.length == height:
        row_names = frame.index
    col_names = _labels(lib.bc_graph_col_name, graph, lib.bc_graph_cols(graph),
                        cols or [top.items()])
    return named(context, graph, row_names, col_names)
