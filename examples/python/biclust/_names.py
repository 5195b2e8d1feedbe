"""Finds rows and columns by their names, for pins and for partitions."""

from __future__ import annotations

import numbers
from collections import Counter
from typing import Any, Hashable, Iterable, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, notify
from ._matrices import Names

Pins = Optional[Union[ArrayLike, Iterable[Sequence[Hashable]]]]


def _texts(names: Iterable[Hashable]) -> list[str]:
    """A file's names are text, where a DataFrame of the same data may have numbers."""
    return [str(name) for name in names]


def _places(given: Sequence[Any], names: Names, side: str, what: str) -> list[int]:
    texts = _texts(names or ())
    place = {text: index for index, text in enumerate(texts)}
    uses = Counter(texts)

    def find(end: Any) -> int:
        if isinstance(end, numbers.Integral) and not isinstance(end, bool):
            return int(end)
        if names is None:
            raise ArgumentError(f"{what} must be a list of (row, column) pairs of indices, as the "
                                f"{side}s have no names: it holds {end!r}")
        if uses[str(end)] != 1:
            raise ArgumentError(f"{what} holds {end!r}, but "
                                f"{'more than one' if uses[str(end)] else 'no'} {side} has that "
                                "name; a pair is a row and then a column")
        return place[str(end)]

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
        raise ArgumentError(f"{what} must be a list of (row, column) pairs of indices or names")
    return list(zip(_places([pair[0] for pair in pairs], row_names, "row", what),
                    _places([pair[1] for pair in pairs], col_names, "column", what)))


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
