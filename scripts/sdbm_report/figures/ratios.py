"""Ratios with their intervals, one row for each name, on a logarithmic axis."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

from ..text import times
from .canvas import (GREY, MOST_ROWS, Files, drawable, legend, log_ticks, looks, name_rows,
                     new_axes, render)


@dataclass(frozen=True)
class Mark:
    row: str
    series: str
    value: float
    low: float
    high: float


def ratio_plot(title: str, x_label: str, marks: Sequence[Mark], values: bool = True) -> Files:
    """Rows come in the order of their first marks. `values` writes each ratio beside its mark."""
    marks = [m for m in marks if drawable(m.value) and drawable(m.high)]
    if not marks:
        return {}
    names = list(dict.fromkeys(mark.row for mark in marks))
    rows = {name: index for index, name in enumerate(names[:MOST_ROWS])}
    if len(names) > len(rows):
        title += f" ({len(rows)} of {len(names)})"
    marks = [mark for mark in marks if mark.row in rows]
    styles = looks(list(dict.fromkeys(mark.series for mark in marks)))
    text_lines = max(1 + name.count("\n") for name in rows)
    row_inches = max(0.125 * text_lines, 0.05 + 0.095 * len(styles) if values else 0)
    axes = new_axes(title, min(9, 0.9 + row_inches * len(rows)))
    axes.set_xscale("log")

    handles = {}
    step = (0.8 if values or text_lines > 1 else 0.5) / len(styles)
    for place, (series, style) in enumerate(styles.items()):
        own = [mark for mark in marks if mark.series == series]
        ys = [rows[mark.row] + step * (place - (len(styles) - 1) / 2) for mark in own]
        axes.hlines(ys, [m.low for m in own], [m.high for m in own], color=style["color"], lw=0.9)
        handles[series], = axes.plot([m.value for m in own], ys, linestyle="none", **style)
        for mark, y in zip(own, ys) if values else ():
            axes.annotate(times(mark.value), (mark.high, y), (3.5, 0), textcoords="offset points",
                          va="center_baseline", fontsize=6, color=GREY)

    least = min(1, *(m.low if drawable(m.low) else m.value for m in marks))
    most = max(1.5, *(mark.high for mark in marks))
    span = most / least
    axes.set_xlim(least / span ** 0.05, most * span ** (0.26 if values else 0.05))
    axes.axvline(1, color=GREY, linewidth=0.7, linestyle="--", zorder=1.8)
    log_ticks(axes.xaxis, times, crowded=True)
    name_rows(axes, x_label, list(rows))
    for row in range(0, len(rows), 2):
        axes.axhspan(row - 0.5, row + 0.5, color="#F4F4F4", linewidth=0, zorder=0)
    if any(handles):
        legend(axes, handles)
    return render(axes)
