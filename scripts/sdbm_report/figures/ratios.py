"""Ratios with their intervals, one row for each name, on a logarithmic axis."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

from ..text import times
from .canvas import (GREY, MOST_ROWS, Axes, drawable, label, legend, log_ticks, looks, name_rows,
                     new_axes)


@dataclass(frozen=True)
class Mark:
    #: A heading over adjacent rows; may be empty.
    group: str
    row: str
    series: str
    value: float
    low: float
    high: float
    geomean: float | None


def _rows(marks: Sequence[Mark]) -> dict[tuple[str, str | None], int]:
    """The place of each row, and of each heading, whose row is None."""
    places: dict[tuple[str, str | None], int] = {}
    for mark in sorted(marks, key=lambda mark: [m.group for m in marks].index(mark.group)):
        if len(places) < MOST_ROWS:
            if mark.group:
                places.setdefault((mark.group, None), len(places))
            places.setdefault((mark.group, mark.row), len(places))
    return places


def ratio_plot(x_label: str, marks: Sequence[Mark]) -> Axes:
    """Rows come in the order of their first marks. Each series has its own level in a row."""
    marks = [m for m in marks if drawable(m.low) and drawable(m.high)]
    if not marks:
        return None
    rows = _rows(marks)
    if left_out := len({(m.group, m.row) for m in marks if (m.group, m.row) not in rows}):
        x_label += f"; {left_out} rows left out"
    marks = [mark for mark in marks if (mark.group, mark.row) in rows]
    styles = looks(list(dict.fromkeys(mark.series for mark in marks)))
    axes = new_axes(min(8.5, 0.75 + (0.05 + 0.082 * len(styles)) * len(rows)))
    axes.set_xscale("log")

    handles = {}
    for place, (series, style) in enumerate(styles.items()):
        own = [mark for mark in marks if mark.series == series]
        offset = 0.86 / len(styles) * (place - (len(styles) - 1) / 2)
        ys = [rows[mark.group, mark.row] + offset for mark in own]
        axes.hlines(ys, [m.low for m in own], [m.high for m in own], color=style["color"], lw=0.9)
        handles[series], = axes.plot([m.value for m in own], ys, linestyle="none", **style)
        axes.plot([m.geomean if drawable(m.geomean) else None for m in own], ys, "|",
                  color="black", markersize=5.5)
        for mark, y in zip(own, ys):
            axes.annotate(times(mark.value), (1, y), (3, 0), axes.get_yaxis_transform(),
                          "offset points", va="center_baseline", fontsize=6, color=style["color"])
    geomeans = [m.geomean for m in marks if m.geomean and drawable(m.geomean)]
    if geomeans:
        handles["geometric mean"], = axes.plot([], [], "|", color="black", markersize=5.5)

    least = min(1, *geomeans, *(mark.low for mark in marks))
    most = max(1.2, *geomeans, *(mark.high for mark in marks))
    margin = (most / least) ** 0.05
    axes.set_xlim(least / margin, most * margin)
    axes.axvline(1, color=GREY, linewidth=0.7, linestyle="--", zorder=1.8)
    log_ticks(axes.xaxis, times, crowded=True)
    name_rows(axes, x_label, [row or "" for _, row in rows])
    axes.spines["left"].set_visible(False)
    for (group, row), place in rows.items():
        axes.axhspan(place - 0.5, place + 0.5, linewidth=0, zorder=2 if row is None else 0,
                     color="white" if row is None or place % 2 else "#F4F4F4")
        if row is None:
            axes.annotate(label(group, 50), (0.012, place), xycoords=("figure fraction", "data"),
                          va="center_baseline", fontsize=6.5, fontweight="bold", in_layout=False)
    if len(handles) > 1:
        legend(axes, handles, handlelength=0.9)
    return axes
