"""A partition with its scores and its bound."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Hashable, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._context import Context, statistics
from ._errors import ArgumentError
from ._graph import Graph
from ._hooks import Solution
from ._matrices import Names
from ._names import aligned
from ._native import FilePath, Handle, Indices, c_path, c_text, copy_indices, lib, py_text
from ._plot import draw

Bicluster = tuple[list[int], list[int]]


def _members(clusters: Indices, count: int) -> list[list[int]]:
    ordered = np.argsort(clusters, kind="stable").tolist()
    ends = np.cumsum(np.bincount(clusters, minlength=count)).tolist()
    return [ordered[start:end] for start, end in zip([0] + ends, ends)]


def for_writing(options: dict[str, object]) -> Context:
    context = Context(options)
    for group in ("solve", "constraints", "read", "cells"):
        context.refuse(group, "cannot change a result that is being written", but=("memory_limit",))
    return context


class Result:
    """Costs are in the input's own units. The arrays are copies, which the caller may keep."""

    def __init__(self, handle: Handle, graph: Graph) -> None:
        self._describe(handle, graph)

    def _describe(self, handle: Handle, graph: Graph) -> None:
        rows, cols = graph.shape
        cost, bound = lib.bc_result_cost(handle), lib.bc_result_lower_bound(handle)
        score, score_bound = lib.bc_result_score(handle), lib.bc_result_score_bound(handle)
        self._handle = handle
        self.graph = graph
        self.status = py_text(lib.bc_outcome_name(lib.bc_result_outcome(handle)))
        self.stop = py_text(lib.bc_stop_name(lib.bc_result_stop(handle)))
        self.objective = py_text(lib.bc_objective_name(lib.bc_result_objective(handle)))
        self.score = graph._from_score(self.objective, score, cost)
        self.score_bound = graph._from_score(self.objective, score_bound, bound)
        # Two large costs can round to one score.
        self.is_optimal: bool = cost == bound if self.objective == "edits" else score == score_bound
        self.cost = graph._from_units(cost)
        self.lower_bound = graph._from_units(bound)
        self.modularity: float = lib.bc_result_modularity(handle)
        self.efficacy: float = lib.bc_result_efficacy(handle)
        self.seconds: float = lib.bc_result_seconds(handle)
        self.cluster_count: int = lib.bc_result_cluster_count(handle)
        self.bicluster_count: int = lib.bc_result_bicluster_count(handle)
        self.row_clusters = copy_indices(lib.bc_result_row_clusters(handle), rows)
        self.col_clusters = copy_indices(lib.bc_result_col_clusters(handle), cols)
        self.row_order = copy_indices(lib.bc_result_row_order(handle), rows)
        self.col_order = copy_indices(lib.bc_result_col_order(handle), cols)

    def __getstate__(self) -> tuple[bytes, Graph]:
        return Context().make_bytes(lib.bc_result_pack, self._handle), self.graph

    def __setstate__(self, state: tuple[bytes, Graph]) -> None:
        packed, graph = state
        self._describe(Context().make(lib.bc_result_free, lib.bc_result_unpack, graph._handle,
                                      packed, len(packed)), graph)

    @property
    def row_names(self) -> Names:
        return self.graph.row_names

    @property
    def col_names(self) -> Names:
        return self.graph.col_names

    @property
    def settings(self) -> dict[str, str]:
        """The options that put its question, as text that solve() takes."""
        words = py_text(lib.bc_result_settings(self._handle)).split()
        return {name: value for name, _, value in (word.partition("=") for word in words)}

    @cached_property
    def stats(self) -> dict[str, int]:
        """The counters that biclust.statistics() describes."""
        return {name: lib.bc_result_statistic(self._handle, c_text(name)) for name in statistics()}

    @cached_property
    def biclusters(self) -> list[Bicluster]:
        """Each cluster's row indices and column indices. A lone vertex has one empty list."""
        return list(zip(_members(self.row_clusters, self.cluster_count),
                        _members(self.col_clusters, self.cluster_count)))

    @cached_property
    def named_biclusters(self) -> list[tuple[list[Hashable], list[Hashable]]]:
        """The same by name. A side without names keeps its indices."""
        row_names: Sequence[Hashable] = self.row_names or range(self.graph.shape[0])
        col_names: Sequence[Hashable] = self.col_names or range(self.graph.shape[1])
        return [([row_names[row] for row in rows], [col_names[col] for col in cols])
                for rows, cols in self.biclusters]

    @cached_property
    def _edits(self) -> tuple[Indices, Indices]:
        count = (lib.bc_result_insertion_count(self._handle)
                 + lib.bc_result_deletion_count(self._handle))
        ends = np.empty((2, count), np.uint32)
        inserted = np.empty(count, np.uint8)
        Context().call(lib.bc_result_edits, self._handle, ends[0], ends[1], inserted)
        pairs = ends.T.astype(np.intp)
        return pairs[inserted != 0], pairs[inserted == 0]

    @property
    def insertions(self) -> Indices:
        """An array of (row, column) pairs."""
        return self._edits[0]

    @property
    def deletions(self) -> Indices:
        """An array of (row, column) pairs."""
        return self._edits[1]

    def write(self, path: FilePath, format: str | None = None, **options: object) -> None:
        """Saves the result. Without a format, the path's extension chooses one.

        With edit_lists=False, JSON leaves out the lists of edits, which can be huge.
        """
        for_writing(options).call(lib.bc_result_write_file, self._handle,
                                  None if format is None else c_text(format), c_path(path))

    def to_text(self, format: str, **options: object) -> str:
        """The format is any that write() takes, such as json, clusters, svg, html or graphml."""
        return py_text(for_writing(options).make_bytes(lib.bc_result_write_memory, self._handle,
                                                       c_text(format)))

    def summary(self) -> str:
        """A few lines on the score, on what was proved, and on the modules, cells or edits."""
        return self.to_text("summary").rstrip("\n")

    def plot(self, ax: Any = None) -> Any:
        """Draws the matrix with its clusters on the diagonal, and returns the matplotlib Axes."""
        return draw(self.to_text("drawing"), self.row_names, self.col_names, ax)

    def _repr_svg_(self) -> str:
        return self.to_text("svg")

    def __repr__(self) -> str:
        # Rounded up, an open bound stays true.
        bound = self.score_bound if self.is_optimal else np.ceil(self.score_bound * 1e6) / 1e6
        scores = (f"cost {self.cost}, lower bound {self.lower_bound}" if self.objective == "edits"
                  else f"{self.objective} {self.score:.6f}, upper bound {bound:.6f}")
        return f"<biclust.Result: {self.status}, {scores}, {self.cluster_count} clusters>"


Partition = Union[Result, Solution, tuple[ArrayLike, ArrayLike]]


def _names_of(labels: Any) -> Names:
    """A pandas Series has them, unless its index only counts."""
    names = list(labels.index) if hasattr(labels, "iloc") else None
    return None if names == list(range(len(labels))) else names


def c_partition(partition: Partition, graph: Graph) -> list[NDArray[np.uint32]]:
    """The row and the column clusters as the library takes them, which trusts their lengths."""
    given: Any = ((partition.row_clusters, partition.col_clusters)
                  if isinstance(partition, (Result, Solution)) else tuple(partition))
    sides = [np.asarray(side) for side in given]
    rows, cols = graph.shape
    if [side.shape for side in sides] != [(rows,), (cols,)]:
        raise ArgumentError(f"a partition of this graph is a pair of {rows} row clusters and "
                            f"{cols} column clusters")
    if any(side.size and side.dtype.kind not in "iu" for side in sides):
        raise ArgumentError("clusters must be integers")
    names = ([partition.row_names, partition.col_names] if isinstance(partition, Result)
             else [_names_of(side) for side in given])
    sides = [aligned(sides[0], names[0], graph.row_names, "row"),
             aligned(sides[1], names[1], graph.col_names, "column")]
    labels = np.concatenate([side.astype(np.int64) for side in sides])
    codes = np.unique(labels, return_inverse=True)[1]
    # As the only negative label, -1 is "in none". Rows without a column are alone, and the reverse.
    if labels.min(initial=0) == -1:
        codes[rows:][sides[1] == -1] = rows + cols
    return np.split(codes.astype(np.uint32), [rows])
