"""A bipartite graph held by the library."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Callable

import numpy as np

from ._context import Context
from ._errors import ArgumentError
from ._inputs import convert, with_pins
from ._matrices import Converted, Names
from ._names import AllPins, Pins, pins_as_indices
from ._native import MINIMIZE, FilePath, Handle, Indices, c_path, lib, py_text


def _tidy(number: float) -> float:
    """Drops the last binary digits' noise, so that three units of 0.1 are 0.3."""
    return float(f"{number:.15g}")


class Graph:
    """Input that is converted once, to be solved many times. It takes what solve() takes.

    `objective` says what weighted=True means, and is the default of every solve of this graph.
    """

    _input: Converted
    objective: str

    def __init__(self, data: object, *, together: Pins = None, apart: Pins = None,
                 rows_together: Pins = None, rows_apart: Pins = None, cols_together: Pins = None,
                 cols_apart: Pins = None, **options: object) -> None:
        context = Context(options)
        for name in context.given("solve") + context.given("constraints"):
            if name not in ("memory_limit", "objective"):
                raise ArgumentError(f"the option {name} belongs to solve(), not to a Graph")
        context.notice_idle("write", "Graph")
        pins = AllPins(together, apart, rows_together, rows_apart, cols_together, cols_apart)
        self._input = as_graph(context, data, pins)._input
        self.objective = context.text("objective")

    @classmethod
    def _wrap(cls, converted: Converted, objective: str) -> Graph:
        graph = cls.__new__(cls)
        graph._input, graph.objective = converted, objective
        return graph

    def __getstate__(self) -> tuple[bytes, Names, Names, str]:
        return (Context().make_bytes(lib.bc_graph_pack, self._handle), self._input.row_names,
                self._input.col_names, self.objective)

    def __setstate__(self, state: tuple[bytes, Names, Names, str]) -> None:
        packed, row_names, col_names, self.objective = state
        handle = Context().make(lib.bc_graph_free, lib.bc_graph_unpack, packed, len(packed))
        self._input = Converted(handle, row_names, col_names)

    @property
    def _handle(self) -> Handle:
        return self._input.handle

    @property
    def shape(self) -> tuple[int, int]:
        return lib.bc_graph_rows(self._handle), lib.bc_graph_cols(self._handle)

    @property
    def edge_count(self) -> int:
        return int(lib.bc_graph_edge_count(self._handle))

    @property
    def edges(self) -> Indices:
        """An array of (row, column) pairs, ordered by row and then by column."""
        ends = np.empty((2, self.edge_count), np.uint32)
        lib.bc_graph_edges(self._handle, ends[0], ends[1])
        return ends.T.astype(np.intp)

    @property
    def is_weighted(self) -> bool:
        return bool(lib.bc_graph_is_weighted(self._handle))

    @property
    def unit(self) -> float:
        """The weights were rounded to multiples of this."""
        return float(lib.bc_graph_unit(self._handle))

    @property
    def description(self) -> str:
        """How the input was read, such as "edge list with a header"; "" for plain numbers."""
        return py_text(lib.bc_graph_description(self._handle))

    @property
    def roles(self) -> str:
        """What the lines and columns of a table were taken for; "" for other input."""
        return py_text(lib.bc_graph_roles(self._handle) or b"")

    @property
    def together(self) -> Indices:
        """An array of the (row, column) pairs that are pinned into one cluster."""
        return self._pins(together=True)

    @property
    def apart(self) -> Indices:
        """An array of the (row, column) pairs that are pinned into different clusters."""
        return self._pins(together=False)

    @property
    def rows_together(self) -> Indices:
        """An array of the pairs of rows that are pinned into one bicluster."""
        return self._pins(0, together=True)

    @property
    def rows_apart(self) -> Indices:
        return self._pins(0, together=False)

    @property
    def cols_together(self) -> Indices:
        return self._pins(1, together=True)

    @property
    def cols_apart(self) -> Indices:
        return self._pins(1, together=False)

    def _pins(self, *side: int, together: bool) -> Indices:
        count_of = lib.bc_graph_side_pin_count if side else lib.bc_graph_pin_count
        count = count_of(self._handle, *side)
        ends, joined = np.empty((2, count), np.uint32), np.empty(count, np.uint8)
        (lib.bc_graph_side_pins if side else lib.bc_graph_pins)(self._handle, *side, *ends, joined)
        pairs: Indices = ends.T[joined == together].astype(np.intp)
        return pairs

    @property
    def _has_pins(self) -> bool:
        return any(len(getattr(self, what)) for what in AllPins._fields)

    @cached_property
    def row_names(self) -> Names:
        """A DataFrame's labels, networkx's nodes or a file's names; None if there are none."""
        return self._input.row_names or self._names(lib.bc_graph_row_name, self.shape[0])

    @cached_property
    def col_names(self) -> Names:
        return self._input.col_names or self._names(lib.bc_graph_col_name, self.shape[1])

    def _names(self, name_at: Callable[[Handle, int], bytes], count: int) -> Names:
        if name_at(self._handle, 0) is None:
            return None
        return [py_text(name_at(self._handle, index)) for index in range(count)]

    def write(self, path: FilePath) -> None:
        """Saves the graph as Matrix Market."""
        Context().call(lib.bc_graph_write_file, self._handle, b"mtx", c_path(path))

    def _from_units(self, cost: int) -> float:
        return _tidy(cost * self.unit) if self.is_weighted else cost

    def _from_score(self, objective: str, score: float, cost: int) -> float:
        """Under edits a score is the cost, to its last digit."""
        return self._from_units(cost) if objective == "edits" else score

    def _to_units(self, k: float) -> int:
        """The highest cost in units that is at most k."""
        if math.isnan(k):
            raise ArgumentError("k is not a number")
        units = _tidy(k / self.unit) if self.is_weighted else k
        return math.floor(max(-1, min(units, MINIMIZE - 1)))

    def __repr__(self) -> str:
        rows, cols = self.shape
        return f"<biclust.Graph: {rows} rows, {cols} columns, {self.edge_count} edges>"


def _suits(graph: Graph, objective: str) -> bool:
    return not graph.is_weighted or (objective == "modularity") == (graph.objective == "modularity")


def _reuse(context: Context, graph: Graph, recall: Callable[[], None] | None) -> Converted:
    for group in ("read", "cells"):
        context.refuse(group, "cannot change a Graph: give it when the Graph is made")
    if recall:
        context.call(lib.bc_option_recall, b"objective=" + graph.objective.encode())
        recall()
    if not recall or not _suits(graph, context.text("objective")):
        context.default("objective", graph.objective)
        if recall:
            recall()
    if not _suits(graph, wanted := context.text("objective")):
        raise ArgumentError(f"this Graph's weights were made for {graph.objective}, and mean "
                            f"something else to {wanted}: make one with objective={wanted!r}")
    return graph._input


def as_graph(context: Context, data: object, pins: AllPins = AllPins(),
             recall: Callable[[], None] | None = None) -> Graph:
    """`recall` gives the context the settings of an earlier result."""
    if isinstance(data, Graph):
        converted = _reuse(context, data, recall)
    else:
        if recall:
            recall()
            context.count_recalled()
        converted = convert(context, data)
    graph = Graph._wrap(converted, context.text("objective"))
    if not pins.are_given:
        return graph
    indices = AllPins(*(pins_as_indices(pairs, graph.row_names, graph.col_names, what)
                        for what, pairs in pins._asdict().items()))
    return Graph._wrap(converted._replace(handle=with_pins(context, converted.handle, indices)),
                       graph.objective)
