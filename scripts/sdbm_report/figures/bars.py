"""Horizontal bars, for the study's counts and shares."""

from __future__ import annotations

from typing import Mapping, Sequence

from matplotlib import ticker

from ..text import whole
from .canvas import COLOURS, GREY, MOST_ROWS, Files, legend, name_rows, new_axes, render

#: Blues for the three kinds of SDBM, lighter as they get more general, and grey for the rest.
_CLASS_COLOURS = ["#004C77", "#2B93CF", "#A5D5F0", "#D9D9D9"]


def paired_plot(title: str, x_label: str, series: tuple[str, str],
                rows: Mapping[str, tuple[float, float]]) -> Files:
    """Two counts side by side in each row."""
    names = list(rows)[:MOST_ROWS]
    if not names:
        return {}
    axes = new_axes(title, 0.9 + 0.24 * len(names))
    handles = {}
    for side, colour in enumerate(("#B5B5B5", COLOURS[0])):
        counts = [rows[name][side] for name in names]
        bars = axes.barh([row + 0.38 * side - 0.19 for row in range(len(names))],
                         [float(count) for count in counts], 0.38, color=colour)
        axes.bar_label(bars, [whole(count) for count in counts], padding=2, fontsize=6, color=GREY)
        handles[series[side]] = bars
    axes.margins(x=0.1)
    axes.xaxis.set_major_locator(ticker.MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    name_rows(axes, x_label, names)
    legend(axes, handles, handlelength=0.9)
    return render(axes)


def class_plot(title: str, x_label: str, classes: Sequence[str],
               rows: Mapping[str, Sequence[float]]) -> Files:
    """Each row is split into the shares of four classes."""
    names = [name for name, counts in rows.items() if sum(counts) > 0][:MOST_ROWS]
    if not names:
        return {}
    axes = new_axes(title, 0.9 + 0.16 * len(names))
    handles = {}
    for place, (kind, colour) in enumerate(zip(classes, _CLASS_COLOURS)):
        handles[kind] = axes.barh(
            range(len(names)), [rows[name][place] / sum(rows[name]) for name in names], 0.72,
            [sum(rows[name][:place]) / sum(rows[name]) for name in names], color=colour)
    axes.set_xlim(0, 1)
    axes.xaxis.set_major_formatter(ticker.PercentFormatter(1))
    name_rows(axes, x_label, names)
    legend(axes, handles, handlelength=0.9)
    return render(axes)
