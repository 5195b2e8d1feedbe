"""One view of the data frames of pandas, polars and Arrow."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Hashable

import numpy as np
from numpy.typing import NDArray

from ._context import Context
from ._errors import ArgumentError
from ._matrices import Names, reals


@dataclass(frozen=True)
class Column:
    heading: Hashable
    known: NDArray[np.bool_]
    cells: NDArray[Any]  # only the known ones
    is_category: bool = False

    @property
    def holds_labels(self) -> bool:
        """Whether its type says that it holds names, even if they look like numbers."""
        return self.is_category or (self.cells.dtype.kind == "O" and len(self.cells) > 0
                                    and isinstance(self.cells[0], str))

    def numbers(self, context: Context) -> NDArray[np.float64] | None:
        """A missing cell is NaN. None if it holds anything but numbers."""
        values = np.full(len(self.known), np.nan)
        try:
            values[self.known] = reals(context, self.cells)
        except ArgumentError:
            return None
        return values


def pandas_column(heading: Hashable, series: Any) -> Column:
    known = ~series.isna().to_numpy(bool)
    # Only without NA does a nullable column give its own type, which matters for float32.
    series = series if known.all() else series[known]
    cells = series.to_numpy(getattr(series.dtype, "numpy_dtype", None))
    if cells.dtype.kind not in "biufO":
        cells = series.astype(object).to_numpy()
    return Column(heading, known, cells, series.dtype.name == "category")


def _arrow_column(heading: str, is_null: Any, rest: Any, is_category: bool) -> Column:
    """Arrow tells null from NaN, but both are missing."""
    known, cells = ~np.array(is_null, bool), np.asarray(rest)
    if cells.dtype.kind == "f":
        known[known] = ~np.isnan(cells)
        cells = cells[~np.isnan(cells)]
    elif cells.dtype.kind not in "biu":
        values = rest.to_pylist() if hasattr(rest, "to_pylist") else rest.to_list()
        cells = np.empty(len(values), object)
        cells[:] = values
    return Column(heading, known, cells, is_category)


class Frame:
    """A table of polars or Arrow, which has no index."""

    def __init__(self, columns: list[Column]) -> None:
        self._columns = columns
        self.headings: list[Hashable] = [column.heading for column in columns]
        self.length = len(columns[0].known) if columns else 0
        self.has_names = False  # the index does more than count the lines

    @cached_property
    def index(self) -> Names:
        return None

    def column(self, place: int) -> Column:
        return self._columns[place]

    @cached_property
    def columns(self) -> list[Column]:
        return [self.column(place) for place in range(len(self.headings))]

    def with_index(self) -> list[Column]:
        return self.columns

    def cells(self, context: Context) -> NDArray[Any] | None:
        """None if a column holds anything but numbers."""
        values = np.empty((self.length, len(self.headings)), order="F")
        for place in range(len(self.headings)):
            if (numbers := self.column(place).numbers(context)) is None:
                return None
            values[:, place] = numbers
        return values


class PandasFrame(Frame):
    def __init__(self, frame: Any) -> None:
        self._frame = frame
        self.headings, self.length = list(frame.columns), len(frame)
        self.has_names = frame.index.dtype.kind not in "iu" or frame.index.name is not None

    @cached_property
    def index(self) -> Names:
        return list(self._frame.index)

    def column(self, place: int) -> Column:
        return pandas_column(self.headings[place], self._frame.iloc[:, place])

    def with_index(self) -> list[Column]:
        index = self._frame.index.to_flat_index()
        return [pandas_column(index.name or "", index.to_series()), *self.columns]

    def cells(self, context: Context) -> NDArray[Any] | None:
        kinds = set(self._frame.dtypes)
        plain = all(isinstance(kind, np.dtype) and kind.kind in "biuf" for kind in kinds)
        if plain and (len(kinds) == 1 or np.dtype(np.float32) not in kinds):
            return np.asarray(self._frame.to_numpy())
        return super().cells(context)


def arrow_frame(data: object) -> Frame | None:
    """None for anything but a frame of polars or a table of Arrow."""
    polars, arrow = sys.modules.get("polars"), sys.modules.get("pyarrow")
    if polars and isinstance(data, polars.DataFrame):
        return Frame([_arrow_column(series.name, series.is_null(), series.drop_nulls(), False)
                      for series in data.get_columns()])
    if arrow and isinstance(data, (arrow.Table, arrow.RecordBatch)):
        return Frame([_arrow_column(heading, array.is_null(), array.drop_null(),
                                    arrow.types.is_dictionary(array.type))
                      for heading, array in zip(data.schema.names, data.columns)])
    return None
