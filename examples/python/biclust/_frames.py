"""From a data frame to the library's graph. Numbers alone are a matrix, which is passed as it is;
any other frame is read as its CSV file would be."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import Frame, PandasFrame, pandas_column
from ._context import Context
from ._errors import ArgumentError, notify
from ._frame_text import COLUMN_OPTIONS, read_as_table
from ._matrices import Converted, Names, from_dense, from_listed, named, reals
from ._native import Handle

_ROLE_OPTIONS = ("skip_rows", "skip_columns", "text_cells", "row_names")
# These headings mark a list of edges even where its names are numbers.
_FIRST_ENDS = re.compile(r"(source|src|from|row|user) ?_?(id)?,"
                         r"(target|dst|to|col|column|item|movie) ?_?(id)?", re.IGNORECASE)
_LIKE_ENDS = re.compile(r"^(i,j,|([^,]+[ _.]id,){2})|(^|,)source[^,]*,(.*,)?target"
                        r"|_from,(.*,)?[^,]+_to,", re.IGNORECASE)
_LIKE_TOTAL = re.compile(r"all|margins?|(.*[\W_])?(total|sum)s?([\W_].*)?", re.IGNORECASE)
# The most columns of numbers that can list edges: without such headings, and with them.
_NARROW, _WIDEST_LOG = 4, 12
_LONG_RUN = 5  # so many numbers do not rise by chance


def from_pandas(context: Context, data: Any) -> Converted:
    """Takes a DataFrame, or a Series as stack() and groupby() make it."""
    _check_options(context)
    frame = data.to_frame() if data.ndim == 1 else data
    if context.text("format") != "matrix" and frame.index.nlevels == 2 and frame.shape[1] == 1:
        frame = frame.reset_index(allow_duplicates=True)
        if not _chooses_columns(context):
            frame = frame.set_axis(["row", "column", "value"], axis=1)
            for option, heading in zip(COLUMN_OPTIONS, frame.columns):
                context.set(option, heading)
    elif data.ndim == 1:
        raise ArgumentError("a Series needs an index of two levels: the row and the column")
    kinds = set(frame.dtypes)
    if (any(hasattr(kind, "fill_value") for kind in kinds) and context.real("threshold") >= 0
            and not _needs_reader(context) and (graph := _from_sparse(context, frame))):
        return named(context, graph, list(frame.index), list(frame.columns))
    return from_frame(context, PandasFrame(frame))


def from_frame(context: Context, frame: Frame) -> Converted:
    _check_options(context)
    cells = None if _needs_reader(context) else frame.cells(context)
    if context.text("format") == "auto" and _starts_with_ids(context, frame, cells is not None):
        context.set("format", "edges")
    elif cells is not None:
        return _from_numbers(context, frame, cells)
    if not frame.headings:
        raise ArgumentError("the DataFrame has no columns")
    keeps_index = frame.has_names and not _is_list(context, frame)
    return read_as_table(context, frame.with_index() if keeps_index else frame.columns, frame)


def _check_options(context: Context) -> None:
    context.refuse("read", "applies only to a file",
                   but=("format", "repeats", "undirected", *COLUMN_OPTIONS, *_ROLE_OPTIONS))
    layout = context.text("format")
    if layout not in ("auto", "matrix", "edges"):
        raise ArgumentError(f"the option format is matrix or edges for a DataFrame, not {layout}")
    if layout == "matrix":
        _refuse_edge_options(context)


def _refuse_edge_options(context: Context) -> None:
    context.refuse("read", "applies only to a list of edges", but=("format", *_ROLE_OPTIONS))


def _chooses_columns(context: Context) -> bool:
    return any(context.text(option) != "auto" for option in COLUMN_OPTIONS)


def _needs_reader(context: Context) -> bool:
    return (context.text("format") == "edges" or _chooses_columns(context)
            or any(context.text(option) not in ("auto", "none", "no") for option in _ROLE_OPTIONS))


def _is_list(context: Context, frame: Frame) -> bool:
    """Whether the columns alone list edges, so that the index has no part in them."""
    if context.text("format") == "edges" or _chooses_columns(context):
        return True
    if context.text("format") == "matrix" or context.text("text_cells") == "yes":
        return False
    ends = [set(map(str, end.cells)) for end in frame.columns[:2] if end.numbers(context) is None]
    # Two words alone, such as yes and no, are cells.
    return (len(ends) == 2 and len(ends[0] | ends[1]) > 2
            and (len(frame.headings) <= 3 or len(ends[0]) < frame.length))


def _are_ids(numbers: NDArray[np.float64] | None) -> bool:
    if numbers is None:
        return False
    known = numbers[~np.isnan(numbers)]
    return bool(known.min(initial=0) >= 0 and known.max(initial=0) > 1
                and (known == np.floor(known)).all())


def _starts_with_ids(context: Context, frame: Frame, all_numbers: bool) -> bool:
    """Whether headings or types show a list of edges whose names are numbers."""
    width = len(frame.headings)
    if width < 2 or _FIRST_ENDS.fullmatch(f"{frame.headings[0]},{frame.headings[1]}"):
        return width >= 2
    if frame.has_names or width > _WIDEST_LOG:
        return False
    ends = frame.columns[:2]
    if not any(_are_ids(end.numbers(context)) for end in ends):
        return False
    if all_numbers and _LIKE_ENDS.search("".join(f"{heading}," for heading in frame.headings)):
        return True
    # Where everything is text, as read_csv(dtype=str) leaves it, the type tells nothing.
    return (all(end.holds_labels for end in ends) and width <= _NARROW
            and (width == 2 or not all(column.holds_labels for column in frame.columns)))


def _ends_in_total(labels: Names, cells: NDArray[Any]) -> bool:
    """Only a suspicion, which the library's reader then judges."""
    if not labels or len(labels) < 2 or not isinstance(labels[-1], (str, tuple)):
        return False
    last = labels[-1][0] if isinstance(labels[-1], tuple) else labels[-1]
    return bool(_LIKE_TOTAL.fullmatch(str(last)) or _LIKE_TOTAL.fullmatch(str(labels[0]))
                or (len(labels) > 2 and cells[-1].any()
                    and np.allclose(cells[-1], cells[:-1].sum(axis=0), atol=0)))


def _from_numbers(context: Context, frame: Frame, cells: NDArray[Any]) -> Converted:
    _refuse_edge_options(context)
    if ((context.text("skip_rows") == "auto" and _ends_in_total(frame.index, cells))
            or (context.text("skip_columns") == "auto"
                and _ends_in_total(frame.headings, cells.T))):
        context.set("format", "matrix")
        context.set("row_names", frame.index is not None)
        return read_as_table(context, frame.with_index(), None)
    graph = from_dense(context, cells)
    if context.text("format") == "auto":
        _doubt_matrix(frame, cells)
    return named(context, graph, frame.index, frame.headings)


def _doubt_matrix(frame: Frame, cells: NDArray[Any]) -> None:
    """Ids that are numbers look like cells."""
    width = len(frame.headings)
    if width < 2 or frame.length <= 3 or not _are_ids(first := cells[:, 0].astype(float)):
        return
    is_headed = isinstance(frame.headings[0], str) and not frame.has_names
    if (width < _NARROW + is_headed and _are_ids(cells[:, 1].astype(float))
            and (is_headed or len(np.unique(cells[:, :2], axis=0)) == frame.length)):
        notify('the DataFrame was read as a matrix; if each line is an edge, pass format="edges", '
               'and otherwise format="matrix"')
    elif is_headed and frame.length >= _LONG_RUN and (np.diff(first) > 0).all():
        notify(f"the column {frame.headings[0]!r} was read as cells, though it rises like ids; if "
               'it names the rows, pass row_names=True, and otherwise format="matrix"')


def _from_sparse(context: Context, frame: Any) -> Handle | None:
    """None if a column holds anything but numbers."""
    arrays = [column.array for _, column in frame.items()]
    stored = [hasattr(array, "sp_values") and array.sp_values.dtype.kind in "biuf"
              for array in arrays]
    missing = context.text("missing")
    gaps = [array for array, is_stored in zip(arrays, stored)
            if is_stored and array.isna().fill_value and len(array.sp_values) < len(array)]
    # pandas 3 fills the frame of a SciPy matrix with NaN, in place of its zeros.
    if gaps and missing == "refuse":
        if not all(stored) or any(array.fill_value == 0 or not array.sp_values.all()
                                  for array in arrays):
            raise ArgumentError("a sparse column is filled with missing values; set the option "
                                "missing to absent, present or free")
        notify("the NaN that fills the sparse columns was read as absent, since no cell is 0; "
               "if it is a missing value, say what that means with `missing`")
    rows, values = [], []
    for place, (array, is_stored) in enumerate(zip(arrays, stored)):
        if is_stored and (missing in ("absent", "refuse") if array.isna().fill_value
                          else array.fill_value == 0):
            rows.append(array.sp_index.to_int_index().indices)
            values.append(reals(context, array.sp_values))
        elif (cells := pandas_column(place, frame.iloc[:, place]).numbers(context)) is None:
            return None
        else:
            rows.append(np.flatnonzero(cells))
            values.append(cells[rows[-1]])
    _refuse_edge_options(context)
    col = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    return from_listed(context, frame.shape, np.concatenate(rows), col, np.concatenate(values))
