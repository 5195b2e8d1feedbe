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


def _fields(context: Context, column: Column) -> tuple[list[str], dict[Hashable, str]]:
    """The column's fields, and the spelling of its labels."""
    cells, quote = column.cells, '"' if column.cells.dtype.kind == "O" else ""
    labels = (reals(context, cells) if cells.dtype == np.float32 else cells).tolist()
    if quote:
        try:
            spelling = _spell(labels)
        except TypeError:  # lists, which cannot be keys
            labels = [str(label) for label in labels]
            spelling = _spell(labels)
    else:
        spelling = {label: repr(label).removesuffix(".0") for label in dict.fromkeys(labels)}
    quoted = {label: f'"{text}"' for label, text in spelling.items()} if quote else spelling
    fields = np.full(len(column.known), "NA", object)
    fields[column.known] = np.array([quoted[label] for label in labels], object)
    return fields.tolist(), spelling


def _read(context: Context, lines: Iterable[Sequence[str]]) -> Handle:
    text = "\n".join(map(",".join, lines)).encode(errors="replace") + b"\n"
    for name, value in ("header", "yes"), ("delimiter", "comma"), ("encoding", "utf-8"):
        context.set(name, value)
    try:
        return context.make(lib.bc_graph_free, lib.bc_graph_read_memory, text, len(text),
                            b"the DataFrame")
    except FormatError as error:
        raise ArgumentError(str(error)) from None


def _labels(name_at: Any, graph: Handle, count: int,
            spellings: list[dict[Hashable, str]]) -> Names:
    if name_at(graph, 0) is None:
        return None
    label_of = {text: label for spelling in spellings for label, text in spelling.items()}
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
    rows: list[dict[Hashable, str]] = []
    cols: list[dict[Hashable, str]] = []
    for first, last, role in _NAMING_ROLE.findall(py_text(lib.bc_graph_roles(graph))):
        named_by = spellings[int(first) - 1:int(last or first)]
        rows += named_by if role != "column end" else ()
        cols += named_by if role in ("column end", "either end") else ()
    count = lib.bc_graph_rows(graph)
    row_names = _labels(lib.bc_graph_row_name, graph, count, rows)
    if row_names is None and index is not None and len(index) == count:
        row_names = index
    return named(context, graph, row_names,
                 _labels(lib.bc_graph_col_name, graph, lib.bc_graph_cols(graph), cols or [top]))
