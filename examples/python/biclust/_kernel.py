"""The reduction rules on their own."""

from __future__ import annotations

from typing import Callable

from ._context import Context
from ._graph import Graph, as_graph
from ._hooks import Reduction, Search
from ._matrices import Converted, Names
from ._names import AllPins, Pins
from ._native import Handle, Indices, copy_indices, lib, py_text
from ._result import Partition, Result, c_partition

_REDUCTION_RULES = (1, 2, 3)


def _kept(names: Names, places: Indices) -> Names:
    return None if names is None else [names[place] for place in places.tolist()]


class Kernel:
    """A reduced graph. The input's optimum is that of `graph` plus `forced_cost`."""

    def __init__(self, handle: Handle, source: Graph) -> None:
        self._handle = handle
        self._source = source
        reduced = handle.lend(lib.bc_kernel_graph(handle))
        self.row_map = copy_indices(lib.bc_kernel_row_map(handle), lib.bc_graph_rows(reduced))
        self.col_map = copy_indices(lib.bc_kernel_col_map(handle), lib.bc_graph_cols(reduced))
        self.graph = Graph._wrap(Converted(reduced, _kept(source.row_names, self.row_map),
                                           _kept(source.col_names, self.col_map)), source.objective)
        self.forced_cost = source._from_units(lib.bc_kernel_forced_cost(handle))
        self.rule_counts: dict[str, int] = {
            py_text(lib.bc_rule_name(rule)): lib.bc_kernel_rule_count(handle, rule)
            for rule in _REDUCTION_RULES}

    def lift(self, partition: Partition) -> Result:
        """Turns a partition of `graph` into one of the input, dearer by `forced_cost` at most.

        The bound of the result is `forced_cost` alone.
        """
        return Result(Context().make(lib.bc_result_free, lib.bc_kernel_lift, self._handle,
                                     *c_partition(partition, self.graph)), self._source)

    def __repr__(self) -> str:
        rows, cols = self.graph.shape
        return f"<biclust.Kernel: {rows} rows, {cols} columns, forced cost {self.forced_cost}>"


def kernelize(data: object, *, together: Pins = None, apart: Pins = None,
              rows_together: Pins = None, rows_apart: Pins = None, cols_together: Pins = None,
              cols_apart: Pins = None, on_reduction: Callable[[Reduction], object] | None = None,
              **options: object) -> Kernel:
    """Applies the reduction rules until none fires. It takes the input that solve() takes.

    The rules cannot keep constraints, or pins within a side: those are an UnsupportedError.
    """
    context = Context(options)
    context.notice_idle("solve", "kernelize", but=("objective", "resolution", "memory_limit"))
    context.notice_idle("write", "kernelize")
    pins = AllPins(together, apart, rows_together, rows_apart, cols_together, cols_apart)
    graph = as_graph(context, data, pins)
    kernel = Handle(lib.bc_kernel_free)
    Search(context, graph, {"on_reduction": on_reduction}).run(kernel, lib.bc_kernelize)
    return Kernel(kernel, graph)
