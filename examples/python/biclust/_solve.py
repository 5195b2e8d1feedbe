"""Solving, and checking a given solution or proof against the data."""

from __future__ import annotations

import os
from typing import Any, Callable

from ._context import Context
from ._errors import notify
from ._graph import Graph, as_graph
from ._hooks import Progress, Reduction, Search, Solution, Step
from ._matrices import Names
from ._names import AllPins, Pins
from ._native import MINIMIZE, FilePath, Handle, c_path, lib
from ._result import Partition, Result, c_partition


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search. `result` is what it had: a Result, or an analysis's Tables."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result


def _graph_for(context: Context, data: object, pins: AllPins,
               earlier: Partition | FilePath | None) -> Graph:
    """An earlier result, or its file, gives its settings to the options that were not given."""
    def recall() -> None:
        if isinstance(earlier, Result):
            context.call(lib.bc_option_recall, lib.bc_result_settings(earlier._handle))
        elif isinstance(earlier, (str, os.PathLike)):
            context.call(lib.bc_option_recall_file, c_path(earlier))

    remembers = isinstance(earlier, (Result, str, os.PathLike))
    graph = as_graph(context, data, pins, recall if remembers else None)
    if (isinstance(earlier, Result) and earlier.graph._has_pins and not pins.are_given
            and not graph._has_pins):
        notify("the result was found under pins, which are not given now; result.graph has them")
    return graph


def _read(context: Context, function: Callable[..., int], graph: Graph, path: FilePath) -> Result:
    return Result(context.make(lib.bc_result_free, function, graph._handle, c_path(path)), graph)


def _has_other_vertices(old: Graph, new: Graph) -> bool:
    def overlap(one: Names, other: Names) -> bool:
        shared = set(map(str, one or ())) & set(map(str, other or ()))
        return 0 < len(shared) < len(set(map(str, one or ())))

    return (old.shape != new.shape or overlap(old.row_names, new.row_names)
            or overlap(old.col_names, new.col_names))


def _call_for(start: Partition | None, graph: Graph) -> tuple[Any, ...]:
    """The function that solves from `start`, and its arguments for that."""
    if start is None:
        return (lib.bc_solve,)
    rows, cols = c_partition(start, graph)
    # Matching by name may have put them in another order than the result's own.
    if (isinstance(start, Result) and (rows == start.row_clusters).all()
            and (cols == start.col_clusters).all()):
        return lib.bc_solve_again, start._handle
    return lib.bc_solve_from, rows, cols


def solve(data: object, k: float | None = None, *, start: Partition | FilePath | None = None,
          together: Pins = None, apart: Pins = None, rows_together: Pins = None,
          rows_apart: Pins = None, cols_together: Pins = None, cols_apart: Pins = None,
          on_progress: Callable[[Progress], object] | None = None,
          on_solution: Callable[[Solution], object] | None = None,
          on_reduction: Callable[[Reduction], object] | None = None,
          on_step: Callable[[Step], object] | None = None, **options: object) -> Result:
    """Splits a bipartite graph into disjoint blocks, and proves a bound on their score.

    By default it finds the cheapest edits that leave complete blocks. With objective="modularity"
    or objective="efficacy" it maximises that score.

    data:     a NumPy array, a SciPy sparse matrix, a data frame of pandas, polars or Arrow, a
              networkx graph whose nodes have the attribute `bipartite`, a file's path, or a Graph.
              A cell above `threshold` (0) is an edge, and every edit costs 1 unless weighted=True.
    k:        only decide whether a cost of at most k is possible. It is no number of clusters.
    start:    a Result, a saved one's path, or a pair (row_clusters, col_clusters). The answer is no
              worse. A result's settings hold unless others are given, and on the same problem a
              Result keeps its bound. A start that breaks a constraint is repaired. A result may
              lack some rows and columns, or have others.
    together: (row, column) pairs, of indices or of names, that must share a cluster.
    apart:    pairs that must not. rows_together, rows_apart, cols_together and cols_apart are the
              same for pairs of two rows, or of two columns.
    clusters, cluster_rows, cluster_cols:
              how many biclusters there are, and how many rows and columns each has: a number, or a
              pair (least, most) in which None is no limit. assign="rows", "cols" or "all" says who
              may not be left alone. If no partition keeps all that, it raises InfeasibleError.
    on_*:     hooks. They run on the calling thread, and stop the search by returning a true value.
    options:  any of biclust.options(), such as time_limit=10, threads="auto" or engine="heuristic".
              Without a limit the search goes on until it has a proof. proof=PATH saves that.
    """
    context = Context(options)
    context.notice_idle("write", "solve")
    if k is not None:
        context.default("objective", data.objective if isinstance(data, Graph) else "edits")
    pins = AllPins(together, apart, rows_together, rows_apart, cols_together, cols_apart)
    graph = _graph_for(context, data, pins, start)
    if isinstance(start, (str, os.PathLike)):
        start = _read(context, lib.bc_start_read_file, graph, start)
    elif isinstance(start, Result) and _has_other_vertices(start.graph, graph):
        saved = start.to_text("json", edit_lists=False).encode()
        start = Result(context.make(lib.bc_result_free, lib.bc_start_read_memory, graph._handle,
                                    saved, len(saved), b"the start"), graph)
    budget = MINIMIZE if k is None else graph._to_units(k)
    function, *beginning = _call_for(start, graph)
    search = Search(context, graph, {"on_progress": on_progress, "on_solution": on_solution,
                                     "on_reduction": on_reduction, "on_step": on_step})
    result = Handle(lib.bc_result_free)
    try:
        search.run(result, function, budget, *beginning)
    except KeyboardInterrupt:
        if result.is_null:
            raise
        raise Interrupted(Result(result, graph)) from None
    return Result(result, graph)


def verify(data: object, solution: Partition | FilePath, *, together: Pins = None,
           apart: Pins = None, rows_together: Pins = None, rows_apart: Pins = None,
           cols_together: Pins = None, cols_apart: Pins = None, proof: FilePath | None = None,
           **options: object) -> Result:
    """Recounts a partition, or a saved solution, and checks constraints and pins.

    Its bounds are trivial. A result's settings hold unless others are given. Where both have
    names, rows and columns are matched by name. The label -1 leaves a row or a column alone.
    With `proof`, it raises FormatError unless that file is about this question and partition.
    """
    context = Context(options)
    context.notice_idle("solve", "verify", but=("objective", "resolution", "memory_limit"))
    context.notice_idle("write", "verify")
    pins = AllPins(together, apart, rows_together, rows_apart, cols_together, cols_apart)
    graph = _graph_for(context, data, pins, solution)
    if isinstance(solution, (str, os.PathLike)):
        result = _read(context, lib.bc_result_read_file, graph, solution)
    else:
        result = Result(context.make(lib.bc_result_free, lib.bc_result_from_clusters, graph._handle,
                                     *c_partition(solution, graph)), graph)
    if proof is not None:
        context.call(lib.bc_proof_matches_result, result._handle, c_path(proof))
    return result


def assert_proof_matches(data: object, path: FilePath, *, together: Pins = None, apart: Pins = None,
                         rows_together: Pins = None, rows_apart: Pins = None,
                         cols_together: Pins = None, cols_apart: Pins = None,
                         **options: object) -> None:
    """Raises FormatError unless the proof is about these weights, pins and constraints.

    If an objective or a resolution is given, both must be the proof's too. It checks no step of
    the proof. The program biclust-check does that.
    """
    context = Context(options)
    pins = AllPins(together, apart, rows_together, rows_apart, cols_together, cols_apart)
    graph = as_graph(context, data, pins)
    context.call(lib.bc_proof_matches_file, graph._handle, c_path(path))
