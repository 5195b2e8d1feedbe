"""Finds rows and columns by their names, for pins and for partitions."""

from __future__ import annotations

import numbers
from collections import Counter
from typing import Any, Hashable, Iterable, Mapping, NamedTuple, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, notify
from ._matrices import Names

Pins = Optional[Union[ArrayLike, Iterable[Sequence[Hashable]]]]


def _texts(names: Iterable[Hashable]) -> list[str]:
    """A file's names are text, where a DataFrame of the same data may have numbers."""
    return [str(name) for name in names]


class AllPins(NamedTuple):
    """The keywords for pins. Each that joins is followed by the one that parts."""

    together: Pins = None
    apart: Pins = None
    rows_together: Pins = None
    rows_apart: Pins = None
    cols_together: Pins = None
    cols_apart: Pins = None

    @property
    def are_given(self) -> bool:
        return any(pairs is not None for pairs in self)


def sides_of(what: str) -> tuple[str, str]:
    """Those of the two ends of a pair in that keyword of AllPins."""
    return "column" if what.startswith("cols") else "row", (
        "row" if what.startswith("rows") else "column")


def pairs_wanted(what: str) -> str:
    return "{} must be a list of ({}, {}) pairs of indices".format(what, *sides_of(what))


def _places(given: Sequence[Any], names: Mapping[str, Names], side: str, what: str) -> list[int]:
    texts = _texts(names[side] or ())
    place = {text: index for index, text in enumerate(texts)}
    uses = Counter(texts)
    opposite, kind = "column" if side == "row" else "row", what.rpartition("_")[2]

    def find(end: Any) -> int:
        if isinstance(end, numbers.Integral) and not isinstance(end, bool):
            return int(end)
        if uses[str(end)] == 1:
            return place[str(end)]
        if uses[str(end)] == 0 and str(end) in _texts(names[opposite] or ()):
            raise ArgumentError(f"{what} holds {end!r}, which is a {opposite}, not a {side}; "
                                f"{kind} takes a row and then a column, rows_{kind} two rows, and "
                                f"cols_{kind} two columns")
        if names[side] is None:
            raise ArgumentError(f"{pairs_wanted(what)}, as the {side}s have no names: it holds "
                                f"{end!r}")
        raise ArgumentError(f"{what} holds {end!r}, but "
                            f"{'more than one' if uses[str(end)] else 'no'} {side} has that name")

    return [find(end) for end in given]


def pins_as_indices(pins: Any, row_names: Names, col_names: Names, what: str) -> Any:
    """An integer is always an index, and anything else is a name."""
    if pins is None or (isinstance(pins, np.ndarray) and pins.dtype.kind in "iu"):
        return pins
    try:
        pairs = list(pins.itertuples(index=False) if hasattr(pins, "itertuples") else pins)
        well_formed = all(len(pair) == 2 and not isinstance(pair, str) for pair in pairs)
    except TypeError:
        well_formed = False
    if not well_formed:
        raise ArgumentError(f"{pairs_wanted(what)} or names")
    names = {"row": row_names, "column": col_names}
    return list(zip(*(_places([pair[end] for pair in pairs], names, side, what)
                      for end, side in enumerate(sides_of(what)))))


def aligned(clusters: NDArray[Any], own_names: Names, names: Names, side: str) -> NDArray[Any]:
    """Puts clusters that go with `own_names` in the order of `names`."""
    if own_names is None or names is None or own_names is names:
        return clusters
    own, wanted = _texts(own_names), _texts(names)
    if own == wanted:
        return clusters
    place = {text: index for index, text in enumerate(own)}
    unknown = [text for text in wanted if text not in place]
    # A DataFrame that was given no names counts from 0.
    counted = _texts(range(len(wanted)))
    if len(unknown) == len(wanted) or (unknown and counted in (own, wanted)):
        notify(f"the partition's {side}s have other names, so they were matched by position")
        return clusters
    if unknown:
        raise ArgumentError(f"the partition has no {side} {unknown[0]!r}; to match by position, "
                            "pass (row_clusters, col_clusters)")
    if len(set(wanted)) < len(wanted):
        raise ArgumentError(f"the {side}s are in another order, and cannot be matched by name, as "
                            "some share one")
    return clusters[[place[text] for text in wanted]]
