"""The tables that an analysis gives."""

from __future__ import annotations

from importlib import import_module
from typing import Any, Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError
from ._graph import Graph
from ._native import CColumn, FilePath, Handle, c_path, c_text, lib, py_text
from ._result import Result, for_writing

_BOOL, _INT = 0, 1

Columns = dict[str, NDArray[Any]]


def _objects(values: Sequence[object]) -> NDArray[Any]:
    """Unlike np.array(), it keeps a name that is a tuple whole."""
    array = np.empty(len(values), object)
    for index, value in enumerate(values):
        array[index] = value
    return array


def _array(column: CColumn, length: int) -> NDArray[Any]:
    if column.texts:
        return _objects([py_text(text) for text in column.texts[:length]])
    numbers: NDArray[Any] = np.array(np.ctypeslib.as_array(column.numbers, (length,)) if length
                                     else [])
    if np.isnan(numbers).any():
        return numbers
    return numbers.astype({_BOOL: bool, _INT: np.int64}.get(column.type, float))


def _fact(column: CColumn) -> object:
    value = _array(column, 1).tolist()[0]
    return None if value != value else value


def _use_own_names(columns: Columns, graph: Graph) -> None:
    """The library's are text, and count from 1 where there are none."""
    rows, cols = graph.shape
    own: list[Hashable] = [*(graph.row_names or range(rows)), *(graph.col_names or range(cols))]
    names = _objects(own)
    if "index" in columns:
        columns["name"] = names[columns["index"] + rows * (columns["side"] == "col")]
    if "row_name" in columns:
        columns["row_name"] = names[columns["row"]]
        columns["col_name"] = names[rows + columns["col"]]


def _frame(columns: Columns) -> Any:
    try:
        pandas = import_module("pandas")
    except ImportError:
        return columns
    return pandas.DataFrame(columns).infer_objects()


class Tables:
    """What explain(), test(), scan(), predict() or compare() found.

    `facts` is a dict, with None for what is not known. `tables` maps each other table's name to a
    pandas DataFrame, or without pandas to a dict of arrays; a missing number is NaN. Both can be
    read as attributes: found.p_value, found.vertices. `result` is the partition that was explained
    or tested. A pickled copy keeps all of these and the summary, but cannot be written.
    """

    def __init__(self, handle: Handle, kind: str, graph: Graph | None = None,
                 result: Result | None = None) -> None:
        self._handle: Handle | None = handle
        self._summary: str | None = None
        self.kind = kind
        self.result = result
        self.facts: dict[str, Any] = {}
        self.tables: dict[str, Any] = {}
        index = 0
        while pointer := lib.bc_tables_get(handle, index):
            table = pointer.contents
            listed = {py_text(column.contents.name): column.contents
                      for column in table.columns[:table.width]}
            if index == 0:
                self.facts = {name: _fact(column) for name, column in listed.items()}
            else:
                columns = {name: _array(column, table.length) for name, column in listed.items()}
                if graph:
                    _use_own_names(columns, graph)
                self.tables[py_text(table.name)] = _frame(columns)
            index += 1

    def __getattr__(self, name: str) -> Any:
        for source in ("tables", "facts"):
            if name in self.__dict__.get(source, ()):
                return self.__dict__[source][name]
        raise AttributeError(f"there is no fact or table {name!r}; see .facts and .tables")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.facts, *self.tables]

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_handle": None, "_summary": self.summary()}

    def _alive(self) -> Handle:
        if self._handle is None:
            raise ArgumentError("a pickled analysis cannot be written: write it before pickling")
        return self._handle

    def write(self, path: FilePath, format: str | None = None, **options: object) -> None:
        """Saves json, a table by its name, svg (explain, scan) or html (explain).

        Without a format, the path's extension chooses one; .csv and .tsv take the first table.
        """
        for_writing(options).call(lib.bc_tables_write_file, self._alive(),
                                  None if format is None else c_text(format), c_path(path))

    def to_text(self, format: str, **options: object) -> str:
        """The format is any that write() takes."""
        return py_text(for_writing(options).make_bytes(lib.bc_tables_write_memory, self._alive(),
                                                       c_text(format)))

    def summary(self) -> str:
        """What the command prints."""
        return self._summary or self.to_text("summary").strip("\n")

    def partition(self, step: int) -> tuple[NDArray[Any], NDArray[Any]]:
        """The row and column clusters of a scan's step, as verify() and `start` take them."""
        if self.kind != "scan":
            raise ArgumentError("only a scan has steps")
        steps, sides, clusters = (np.asarray(self.vertices[name])
                                  for name in ("step", "side", "cluster"))
        chosen = steps == range(len(self.steps["step"]))[step]
        return clusters[chosen & (sides == "row")], clusters[chosen & (sides == "col")]

    def _repr_svg_(self) -> str | None:
        return self.to_text("svg") if self.kind == "scan" and self._handle else None

    def __repr__(self) -> str:
        return self.summary()
