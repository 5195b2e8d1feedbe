"""What an answer means: what is firm, what is chance, and what holds at other settings."""

from __future__ import annotations

import csv
import io
import itertools
import os
import sys
from importlib import import_module
from typing import Any, Callable, Mapping, Optional

import numpy as np

from . import _context
from ._context import Context
from ._errors import ArgumentError
from ._graph import Graph, as_graph
from ._hooks import Progress, Search
from ._names import AllPins
from ._native import FilePath, Handle, c_array, c_path, c_text, lib, py_text
from ._result import Result
from ._solve import Interrupted, solve
from ._tables import Tables

OnProgress = Optional[Callable[[Progress], object]]


def _in_group(options: Mapping[str, Any], *groups: str) -> dict[str, Any]:
    known = _context.options()
    return {name: value for name, value in options.items()
            if name in known and known[name].group in groups}


def _search(context: Context, graph: Graph, kind: str, result: Result | None,
            on_progress: OnProgress, verbose: bool, function: Callable[..., int],
            *arguments: object) -> Tables:
    shown = False

    def show(now: Progress) -> object:
        nonlocal shown
        shown = True
        print(f"\r{'samples decided' if kind == 'test' else 'solves'} {now.nodes}   "
              f"time {now.seconds:.1f} s", end="", file=sys.stderr, flush=True)
        return on_progress and on_progress(now)

    made = Handle(lib.bc_tables_free)
    try:
        Search(context, graph, {"on_progress": show if verbose else on_progress}).run(
            made, lambda own, _, out: function(own, *arguments, out))
    except KeyboardInterrupt:
        if made.is_null:
            raise
        raise Interrupted(Tables(made, kind, graph, result)) from None
    finally:
        if shown:
            print(file=sys.stderr)
    return Tables(made, kind, graph, result)


def _solved(subject: object, options: dict[str, Any],
            share: float) -> tuple[Result, dict[str, Any]]:
    """The result, and the options that are left for its analysis. A solve gets at most that share
    of the time limit."""
    own = _in_group(options, "analysis")
    search = {name: value for name, value in _in_group(options, "solve").items()
              if name not in ("objective", "resolution")}
    if isinstance(subject, Result):
        for name in options.keys() - own.keys() - search.keys():
            raise ArgumentError(f"{name} cannot be given with a Result, which knows its question")
        return subject, options
    limit = Context(search).real("time_limit")
    for_solve = {name: value for name, value in options.items() if name not in own}
    if np.isfinite(limit):
        for_solve["time_limit"] = share * limit
    result = solve(subject, **for_solve)
    if np.isfinite(limit):
        search["time_limit"] = max(0.0, limit - result.seconds)
    return result, {**own, **search}


def explain(data: object, *, on_progress: OnProgress = None, verbose: bool = False,
            **options: Any) -> Tables:
    """Says what is firm: the tables `vertices`, `clusters` and `tied_edges`, and the fact `unique`.

    data:        a Result, or whatever solve() takes, with its keywords.
    on_progress: as in solve(); `nodes` counts the solves that are done. verbose=True prints it.
    options:     the limits of the search for ties, or ties=False for margins and roles alone.
    """
    result, options = _solved(data, options, 1)
    return _search(Context(options), result.graph, "explain", result, on_progress, verbose,
                   lib.bc_explain, result._handle)


def _stop_code(name: str) -> int:
    return next(code for code in itertools.count() if py_text(lib.bc_stop_name(code)) == name)


def _test_in_parts(result: Result, options: dict[str, Any], n_jobs: int) -> Tables:
    joblib = import_module("joblib")
    context = Context(options)
    first, count = int(context.text("first_sample")), int(context.text("samples"))
    parts = min(count, joblib.effective_n_jobs(n_jobs))
    cuts = [first + count * part // parts for part in range(parts + 1)]
    found = joblib.Parallel(n_jobs)(
        joblib.delayed(test)(result, **{"threads": 1, **options, "first_sample": start,
                                        "samples": end - start})
        for start, end in zip(cuts, cuts[1:]))
    scores, bounds = (c_array(np.concatenate([part.samples[name] for part in found]), np.float64)
                      for name in ("score", "bound"))
    stop = max(_stop_code(part.stop) for part in found)
    return Tables(context.make(lib.bc_tables_free, lib.bc_test_join, result._handle, count, scores,
                               bounds, stop), "test", result.graph, result)


def test(data: object, *, n_jobs: int | None = None, on_progress: OnProgress = None,
         verbose: bool = False, **options: Any) -> Tables:
    """Tests the score against random matrices: the facts `p_value` and `z`, and `samples`.

    data:        a Result, or whatever solve() takes, with its keywords.
    n_jobs:      spread the samples with joblib, and so with Dask under its backend, instead of over
                 threads on all cores. The answer is the same.
    on_progress: as in solve(); `nodes` counts the samples that are decided. verbose=True prints it.
    options:     such as samples=999, null="degrees", seed=1 or time_limit=60.
    """
    if n_jobs is not None and (on_progress or verbose):
        raise ArgumentError("with n_jobs, progress is joblib's or Dask's to show")
    result, options = _solved(data, options, 0.5)
    if n_jobs is not None:
        return _test_in_parts(result, options, n_jobs)
    context = Context(options)
    context.default("threads", "auto")
    return _search(context, result.graph, "test", result, on_progress, verbose, lib.bc_test,
                   result._handle)


setattr(test, "__test__", False)  # or pytest would collect it wherever it is imported


def scan(data: object, over: str, low: float, high: float, *, on_progress: OnProgress = None,
         verbose: bool = False, **options: Any) -> Tables:
    """Finds every partition that is optimal as an option goes from low to high.

    over is "resolution" (which implies modularity), "threshold" (which implies weighted=True),
    "insert_cost" or "clusters". The tables are `steps` and `vertices`; partition(step) gives one
    step's clusters, and the fact `longest` is the step that holds over the widest range. The other
    arguments are those of solve().
    """
    pins = AllPins(*(options.pop(name, None) for name in AllPins._fields))
    context = Context(options)
    if over == "resolution":
        context.default("objective", "modularity")
    elif context.text("objective") == "edits" and not isinstance(data, Graph):
        # The graph is made at the top of the range, where the most cells are not edges.
        implied = {"threshold": {"weighted": "yes", "threshold": repr(float(high))},
                   "insert_cost": {"insert_cost": "1"}}.get(over.replace("-", "_"), {})
        context = Context({**options, **{name: value for name, value in implied.items()
                                         if options.get(name) is None}})
    graph = as_graph(context, data, pins)
    return _search(context, graph, "scan", None, on_progress, verbose, lib.bc_scan, graph._handle,
                   c_text(over), float(low), float(high))


def predict(solution: Result | FilePath, data: object, **options: Any) -> Tables:
    """Places new rows or columns in a solution's clusters: the table `vertices`.

    Rows and columns are matched by name, and those that the solution lacks are new. An array with
    the solution's number of columns holds new rows. place="rows" or "cols" says that all of that
    side are new. The data is read with the solution's settings. If the solution is a saved one's
    path, and the objective is not edits, the data must hold the old rows too.
    """
    context = Context(options)
    if isinstance(solution, Result):
        settings = lib.bc_result_settings(solution._handle)
        graph = as_graph(context, data, recall=lambda: context.call(lib.bc_option_recall, settings))
        made = context.make(lib.bc_tables_free, lib.bc_predict, solution._handle, graph._handle)
    else:
        path = c_path(solution)
        graph = as_graph(context, data,
                         recall=lambda: context.call(lib.bc_option_recall_file, path))
        made = context.make(lib.bc_tables_free, lib.bc_extend, _partition(solution), graph._handle)
    return Tables(made, "predict", graph)


def _lines(labels: Any, side: str, other: object) -> list[tuple[object, str, object]]:
    """Labels without names go with the other partition's, in their order, or count from 1."""
    counted = hasattr(labels, "iloc") and list(labels.index) == list(range(len(labels)))
    if hasattr(labels, "items") and not counted:
        return [(name, side, label) for name, label in labels.items()]
    side = side or "row"
    names = None
    if isinstance(other, Result):
        names = other.col_names if side == "col" else other.row_names
        if len(labels) != (count := other.graph.shape[side == "col"]):
            raise ArgumentError(f"{len(labels)} classes without names do not fit {count} {side}s")
    return [(name, side, label) for name, label in zip(names or range(1, len(labels) + 1), labels)]


def _classes_as_text(classes: Any, other: object) -> str:
    if hasattr(classes, "columns"):
        return str(classes.to_csv(index=classes.shape[1] == 1))
    is_pair = isinstance(classes, tuple) and len(classes) == 2 and not np.isscalar(classes[0])
    lines = (_lines(classes[0], "row", other) + _lines(classes[1], "col", other) if is_pair
             else _lines(classes, "", other))
    text = io.StringIO()
    csv.writer(text).writerows([("name", "side", "cluster"), *lines])
    return text.getvalue()


def _partition(source: object, other: object = None) -> Handle:
    if isinstance(source, (str, os.PathLike)):
        return Context().make(lib.bc_tables_free, lib.bc_partition_read_file, c_path(source))
    text = c_text(source.to_text("json", edit_lists=False) if isinstance(source, Result)
                  else _classes_as_text(source, other))
    return Context().make(lib.bc_tables_free, lib.bc_partition_read_memory, text, len(text),
                          b"the classes")


def compare(first: object, second: object) -> Tables:
    """The agreement of two partitions: the facts `ari` and `nmi`, `matches` and `agreement`.

    Each is a Result, the path of a saved solution or of a table of classes, a Series or dict from
    names to classes, a sequence of the rows' classes, or a pair of those for rows and columns.
    They are compared on the names that they share. The class -1 is in no cluster.
    """
    made = Context().make(lib.bc_tables_free, lib.bc_compare, _partition(first, second),
                          _partition(second, first))
    return Tables(made, "compare")
