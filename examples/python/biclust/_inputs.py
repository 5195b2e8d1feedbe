"""From each kind of input to the library's graph."""

from __future__ import annotations

import os
import sys
from typing import Any, Hashable

import numpy as np
from numpy.typing import NDArray

from ._columns import arrow_frame
from ._context import Context
from ._errors import ArgumentError
from ._frames import from_frame, from_pandas
from ._matrices import Converted, from_dense, from_listed, from_sparse, named
from ._names import AllPins, pairs_wanted
from ._native import INDEX_LIMIT, Handle, c_array, c_path, lib


def convert(context: Context, data: Any) -> Converted:
    if isinstance(data, (str, os.PathLike)):
        return Converted(context.make(lib.bc_graph_free, lib.bc_graph_read_file, c_path(data)))
    # An object of these packages can exist only once they are imported, so we never import them.
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(data, (pandas.DataFrame, pandas.Series)):
        return from_pandas(context, data)
    if frame := arrow_frame(data):
        return from_frame(context, frame)
    context.refuse("read", "applies only to a file")
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(data):
        return Converted(from_sparse(context, data))
    if (networkx := sys.modules.get("networkx")) and isinstance(data, networkx.Graph):
        return _from_networkx(context, data)
    return Converted(from_dense(context, data))


def _from_networkx(context: Context, graph: Any) -> Converted:
    rows: list[Hashable] = []
    cols: list[Hashable] = []
    for node, side in graph.nodes(data="bipartite"):
        if side not in (0, 1):
            raise ArgumentError(f"the node {node!r} needs the attribute bipartite: 0 for a row, "
                                "1 for a column")
        (cols if side else rows).append(node)
    nodes = rows + cols
    place = {node: index for index, node in enumerate(nodes)}
    edges = list(graph.edges(data="weight", default=1))
    ends = np.array([(place[one], place[other]) for one, other, _ in edges], np.int64)
    row, col = np.sort(ends.reshape(-1, 2), axis=1).T
    within = np.flatnonzero((row >= len(rows)) | (col < len(rows)))
    if within.size:
        one, other, _ = edges[within[0]]
        raise ArgumentError(f"the edge between {one!r} and {other!r} stays within one side")
    handle = from_listed(context, (len(rows), len(cols)), row, col - len(rows),
                         [weight for _, _, weight in edges])
    return named(context, handle, rows, cols)


def _pairs(pairs: Any, what: str) -> NDArray[np.uint32]:
    array = np.asarray(() if pairs is None else pairs)
    if array.size == 0:
        return np.empty((0, 2), np.uint32)
    if array.dtype.kind not in "iu" or array.shape[1:] != (2,):
        raise ArgumentError(pairs_wanted(what))
    outside = array[(array < 0) | (array >= INDEX_LIMIT)]
    if outside.size:
        raise ArgumentError(f"{what} holds the index {outside[0]}, which is out of range")
    return array.astype(np.uint32)


def with_pins(context: Context, graph: Handle, pins: AllPins) -> Handle:
    """The pins are indices."""
    lists = [_pairs(pairs, what) for what, pairs in pins._asdict().items()]
    calls: list[tuple[Any, ...]] = [(lib.bc_graph_with_pins,), (lib.bc_graph_with_side_pins, 0),
                                    (lib.bc_graph_with_side_pins, 1)]
    for (function, *side), joined, parted in zip(calls, lists[::2], lists[1::2]):
        if count := len(joined) + len(parted):
            graph = context.make(lib.bc_graph_free, function, graph, *side, count,
                                 *c_array(np.concatenate([joined, parted]).T, np.uint32),
                                 c_array(np.arange(count) < len(joined), np.uint8))
    return graph
