"""Draws the library's picture with matplotlib, which is imported only when a plot is asked for."""

from __future__ import annotations

from collections import defaultdict
from importlib import import_module
from typing import Any

import numpy as np

from ._matrices import Names

_LARGEST_FONT = 9.0
_NAME_CHARACTERS = 36
_MARKERS = {"+": "+", "-": "_"}
# In points: an outline round anything thinner would only hide it.
_THINNEST = 2


class _Drawing:
    """The format "drawing": lines of fields, by their first field."""

    def __init__(self, text: str) -> None:
        self.lines: dict[str, list[list[str]]] = defaultdict(list)
        for line in text.split("\n"):
            kind, *fields = line.split("\t")
            self.lines[kind].append(fields)
        self.inks = self.lines["inks"][0]
        self.rows, self.cols, self.rows_per_mark, self.cols_per_mark = self.numbers("size")[0]

    def text(self, kind: str) -> str:
        return self.lines[kind][0][0]

    def numbers(self, kind: str) -> list[list[int]]:
        return [[int(field) for field in fields] for fields in self.lines[kind]]


def _matplotlib(part: str) -> Any:
    try:
        return import_module("matplotlib." + part)
    except ImportError as error:
        raise ImportError('plot() needs matplotlib; write("picture.svg") does not') from error


def _labels(order: list[int], names: Names) -> list[str]:
    """Without names they count from 1, as in the summary. A dollar would start a formula."""
    texts = [" ".join(str(at + 1 if names is None else names[at]).split()) for at in order]
    return [(text if len(text) <= _NAME_CHARACTERS else text[:_NAME_CHARACTERS - 1] + "\u2026")
            .replace("$", r"\$") for text in texts]


def _new_axes(drawing: _Drawing) -> Any:
    inches = [min(max(0.14 * count, least), 16) if drawing.numbers(side)[0] else 6.5
              for side, count, least in (("cols", drawing.cols, 5), ("rows", drawing.rows, 2.5))]
    figure = _matplotlib("pyplot").figure(figsize=(inches[0] + 2.5, inches[1] + 3),
                                          constrained_layout=True)
    return figure.add_subplot()


def _draw_marks(ax: Any, drawing: _Drawing, cell_points: float) -> None:
    marks = np.array([list(line.encode()) for line, in drawing.lines["marks"]], int) - ord("a")
    if marks.size:
        colours = _matplotlib("colors").to_rgba_array(drawing.inks)
        ax.imshow(colours[marks], interpolation="nearest", aspect="auto",
                  extent=(0, marks.shape[1] * drawing.cols_per_mark,
                          marks.shape[0] * drawing.rows_per_mark, 0))
    if drawing.numbers("rows")[0] and drawing.numbers("cols")[0]:
        ax.hlines(range(1, drawing.rows), 0, drawing.cols, "white", linewidth=0.5)
        ax.vlines(range(1, drawing.cols), 0, drawing.rows, "white", linewidth=0.5)
    for sign, marker in _MARKERS.items():
        cells = [(int(x) + 0.5, int(y) + 0.5) for y, x, own in drawing.lines["sign"] if own == sign]
        if cells:
            ax.plot(*zip(*cells), linestyle="none", marker=marker, color="black",
                    markersize=min(0.5 * cell_points, 8))


def _draw_blocks(ax: Any, drawing: _Drawing, row_points: float, col_points: float) -> None:
    blocks = [block for block in drawing.numbers("block")
              if min(block[3] * row_points, block[4] * col_points) >= _THINNEST]
    for _, top, left, rows, cols in blocks:
        ax.add_patch(_matplotlib("patches").Rectangle((left, top), cols, rows, fill=False,
                                                      linewidth=1.3, clip_on=False, zorder=3))
    digit_points = 0.7 * _LARGEST_FONT
    for axis, first, points in ((ax.secondary_yaxis("right").yaxis, 1, row_points),
                                (ax.secondary_xaxis("bottom").xaxis, 2, col_points)):
        places: list[float] = []
        numbers: list[str] = []
        for block in blocks:
            middle, number = block[first] + block[first + 2] / 2, str(block[0])
            room = _LARGEST_FONT if first == 1 else digit_points * (len(number) + 0.5)
            if not places or (middle - places[-1]) * points >= room:
                places.append(middle)
                numbers.append(number)
        axis.set_ticks(places)
        axis.set_ticklabels(numbers, fontsize=_LARGEST_FONT, fontweight="bold")


def _draw_legend(ax: Any, drawing: _Drawing, width: float) -> None:
    handles = []
    for ink, sign, label in drawing.lines["key"]:
        swatch = _matplotlib("patches").Patch(color=drawing.inks[int(ink)], linewidth=0)
        mark = _matplotlib("lines").Line2D([], [], linestyle="none", color="black",
                                           marker=_MARKERS.get(sign, ""))
        handles.append(((swatch, mark), label))
    if handles:
        each = 0.6 * _LARGEST_FONT * (max(len(label) for _, label in handles) + 5)
        ax.legend(*zip(*handles), loc="upper left", bbox_to_anchor=(0, 0), borderaxespad=2.2,
                  ncol=max(1, int(width // each)), frameon=False, fontsize=_LARGEST_FONT,
                  handlelength=1.2, handleheight=1.2, columnspacing=1,
                  title=drawing.text("note") or None, title_fontsize=_LARGEST_FONT)


def draw(text: str, row_names: Names, col_names: Names, ax: Any) -> Any:
    drawing = _Drawing(text)
    ax = _new_axes(drawing) if ax is None else ax
    box = ax.get_position()
    width, height = 72 * ax.figure.get_size_inches() * (box.width, box.height)
    # Names and the legend will take some of the room.
    row_points = 0.8 * height / max(drawing.rows, 1)
    col_points = 0.85 * width / max(drawing.cols, 1)

    _draw_marks(ax, drawing, min(row_points, col_points))
    ax.set(xlim=(0, max(drawing.cols, 1)), ylim=(max(drawing.rows, 1), 0))
    ax.xaxis.tick_top()
    ax.xaxis.set_label_position("top")
    for axis, side, names, points in ((ax.yaxis, "rows", row_names, row_points),
                                      (ax.xaxis, "cols", col_names, col_points)):
        labels = _labels(drawing.numbers(side)[0], names)
        axis.set_ticks(np.arange(len(labels)) + 0.5)
        axis.set_ticklabels(labels, fontsize=min(max(0.9 * points, 1), _LARGEST_FONT),
                            rotation=90 if side == "cols" else 0)
    ax.tick_params(length=0)
    _draw_blocks(ax, drawing, row_points, col_points)
    _draw_legend(ax, drawing, width)
    ax.set_title(f"{drawing.text('title')}\n{drawing.text('settings')}".replace("$", r"\$"),
                 fontsize=_LARGEST_FONT + 1)
    return ax
