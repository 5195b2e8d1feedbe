"""Hands a data frame to the library's reader of tables, and gets its own labels back."""

from __future__ import annotations

import re
from typing import Any, Hashable, Iterable, Sequence

import numpy as np

from ._columns import Column
from ._context import Context
from ._errors import ArgumentError, FormatError
from ._matrices import Converted, Names, named, reals
from ._native import Handle, lib, py_text

COLUMN_OPTIONS = ("row_column", "col_column", "value_column")
_NAMING_ROLE = re.compile(r"^columns? (\d+)(?:-(\d+))?.*: (row names|(?:row|column|either) end)$",
                          re.MULTILINE)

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


def _fields(context: Context, column: Column) -> tuple[list[str], Spelling]:
    cells = reals(context, column.cells) if column.cells.dtype == np.float32 else column.cells
    labels = cells.tolist()
    spelling: Spelling
    if cells.dtype.kind == "O":
        try:
            text_of = _spell(labels)
        except TypeError:  # lists, which cannot be keys
            text_of = _spell(labels := [str(label) for label in labels])
        quoted = {label: f'"{text}"' for label, text in text_of.items()}
        fields, spelling = list(map(quoted.__getitem__, labels)), text_of.items()
    else:
        fields = [text.removesuffix(".0") for text in map(str, labels)]
        spelling = zip(labels, fields)
    if column.known.all():
        return fields, spelling
    known = iter(fields)
    return [next(known) if is_known else "NA" for is_known in column.known.tolist()], spelling


def _read(context: Context, lines: Iterable[Sequence[str]]) -> Handle:
    text = "\n".join(map(",".join, lines)).encode(errors="replace") + b"\n"
    for name, value in ("header", "yes"), ("delimiter", "comma"), ("encoding", "utf-8"):
        context.set(name, value)
    try:
        return context.make(lib.bc_graph_free, lib.bc_graph_read_memory, text, len(text),
                            b"the DataFrame")
    except FormatError as error:
        raise ArgumentError(str(error)) from None


def _labels(name_at: Any, graph: Handle, count: int, spellings: list[Spelling]) -> Names:
    if name_at(graph, 0) is None:
        return None
    label_of = {text: label for spelling in spellings for label, text in spelling}
    return [label_of.get(text, text)
            for text in (py_text(name_at(graph, index)) for index in range(count))]


def read_as_table(context: Context, columns: list[Column], index: Names) -> Converted:
    """`index` names the rows of a matrix, if no column does."""
    headings = [str(column.heading) for column in columns]
    for option in COLUMN_OPTIONS:
        # In a file, a number is always a place.
        if (choice := context.text(option)) in headings and choice not in ("auto", "none"):
            context.set(option, headings.index(choice) + 1)
    top = _spell(column.heading for column in columns)
    fields, spellings = zip(*(_fields(context, column) for column in columns))
    graph = _read(context, zip(*([f'"{top[column.heading]}"', *body]
                                 for column, body in zip(columns, fields))))
    rows: list[Spelling] = []
    cols: list[Spelling] = []
    for first, last, role in _NAMING_ROLE.findall(py_text(lib.bc_graph_roles(graph))):
        named_by = [list(spelling) for spelling in spellings[int(first) - 1:int(last or first)]]
        rows += named_by if role != "column end" else ()
        cols += named_by if role in ("column end", "either end") else ()
    count = lib.bc_graph_rows(graph)
    row_names = _labels(lib.bc_graph_row_name, graph, count, rows)
    if row_names is None and index is not None and len(index) == count:
        row_names = index
    col_names = _labels(lib.bc_graph_col_name, graph, lib.bc_graph_cols(graph),
                        cols or [top.items()])
    return named(context, graph, row_names, col_names)
