"""From each kind of input to the library's graph."""

from __future__ import annotations

import os
import sys
from ctypes import c_char_p
from typing import Any, Hashable, NamedTuple, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._context import Context
from ._errors import ArgumentError, LimitError
from ._native import INDEX_LIMIT, Handle, c_path, c_text, lib

Names = Optional[Sequence[Hashable]]


class Converted(NamedTuple):
    handle: Handle
    row_names: Names = None
    col_names: Names = None


def convert(context: Context, data: Any) -> Converted:
    if isinstance(data, (str, os.PathLike)):
        return Converted(context.make(lib.bc_graph_free, lib.bc_graph_read_file, c_path(data)))
    context.refuse("read", "applies only to a file")
    # An object of these packages can exist only once they are imported, so we never import them.
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(data):
        return Converted(_from_sparse(context, data))
    if (pandas := sys.modules.get("pandas")) and isinstance(data, pandas.DataFrame):
        return _named(context, _from_frame(context, data), list(data.index), list(data.columns))
    if (networkx := sys.modules.get("networkx")) and isinstance(data, networkx.Graph):
        return _from_networkx(context, data)
    return Converted(_from_dense(context, data))


def _checked_shape(shape: tuple[int, ...]) -> tuple[int, ...]:
    if len(shape) != 2:
        raise ArgumentError(f"a matrix has 2 dimensions, and this input has {len(shape)}")
    if max(shape) >= INDEX_LIMIT:
        raise LimitError(f"a matrix of {shape[0]} x {shape[1]} is too large")
    return shape


def _c_array(values: Any, kind: type[np.generic]) -> NDArray[Any]:
    array: NDArray[Any] = np.require(values, kind, ["C_CONTIGUOUS", "ALIGNED"])
    return array


def _reals(values: Any) -> NDArray[np.float64]:
    array = np.asarray(values)
    if array.dtype.kind not in "biufO":
        raise ArgumentError(f"cells must be real numbers, not {array.dtype.name}")
    try:
        return _c_array(array, np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ArgumentError(f"cells must be real numbers: {error}") from None


def _from_dense(context: Context, data: Any) -> Handle:
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, _reals(data.data))
    try:
        array = np.asarray(data)
    except ValueError:
        raise ArgumentError("the rows of a matrix must have one length") from None
    if array.ndim == 0:
        raise TypeError("expected an array, a sparse matrix, a DataFrame, a networkx graph or a "
                        f"path, not {type(data).__name__}")
    shape = _checked_shape(array.shape)
    # A plain 0/1 matrix needs no copy in doubles, which can be eight times its size.
    if (array.dtype.kind in "biu" and not context.given("cells")
            and array.min(initial=0) == 0 and array.max(initial=0) <= 1):
        return context.make(lib.bc_graph_free, lib.bc_graph_from_dense, *shape,
                            _c_array(array, np.uint8))
    return context.make(lib.bc_graph_free, lib.bc_graph_from_dense_values, *shape, _reals(array))


def _from_listed(context: Context, shape: tuple[int, ...], row: Any, col: Any,
                 value: Any) -> Handle:
    return context.make(lib.bc_graph_free, lib.bc_graph_from_values, *_checked_shape(shape),
                        len(value), _c_array(row, np.uint32), _c_array(col, np.uint32),
                        _reals(value))


def _from_sparse(context: Context, matrix: Any) -> Handle:
    _checked_shape(matrix.shape)
    if context.real("threshold") < 0:
        return _from_dense(context, matrix.toarray())  # its zeros are edges, so the graph is dense
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()  # that is what repeated entries mean to SciPy
    cells = rows.tocoo(copy=False)
    return _from_listed(context, cells.shape, cells.row, cells.col, cells.data)


def _from_frame(context: Context, frame: Any) -> Handle:
    values = frame.to_numpy()
    if values.dtype.kind == "O":
        values = np.where(frame.isna().to_numpy(bool), np.nan, values)
        for name, column in zip(frame.columns, values.T):
            try:
                _reals(column)
            except ArgumentError:
                raise ArgumentError(f"the column {name!r} does not hold numbers; if it names the "
                                    f"rows, pass frame.set_index({name!r})") from None
    return _from_dense(context, values)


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
    handle = _from_listed(context, (len(rows), len(cols)), row, col - len(rows),
                          [weight for _, _, weight in edges])
    return _named(context, handle, rows, cols)


def _named(context: Context, graph: Handle, rows: list[Hashable],
           cols: list[Hashable]) -> Converted:
    texts = [(c_char_p * len(side))(*(c_text(str(name)) for name in side)) for side in (rows, cols)]
    return Converted(context.make(lib.bc_graph_free, lib.bc_graph_with_names, graph, *texts),
                     rows, cols)


def _pairs(pairs: ArrayLike | None, what: str) -> NDArray[np.uint32]:
    array = np.asarray(() if pairs is None else pairs)
    if array.size == 0:
        return np.empty((0, 2), np.uint32)
    if array.dtype.kind not in "iu" or array.shape[1:] != (2,):
        raise ArgumentError(f"{what} must be a list of (row, column) pairs of indices")
    outside = array[(array < 0) | (array >= INDEX_LIMIT)]
    if outside.size:
        raise ArgumentError(f"{what} holds the index {outside[0]}, which is out of range")
    return array.astype(np.uint32)


def with_pins(context: Context, graph: Handle, together: ArrayLike | None,
              apart: ArrayLike | None) -> Handle:
    joined = _pairs(together, "together")
    pins = np.concatenate([joined, _pairs(apart, "apart")])
    if len(pins) == 0:
        return graph
    row, col = _c_array(pins.T, np.uint32)
    return context.make(lib.bc_graph_free, lib.bc_graph_with_pins, graph, len(pins), row, col,
                        _c_array(np.arange(len(pins)) < len(joined), np.uint8))
