"""A measure against a size, or against a sequence of runs."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Sequence

from ..text import brief, times
from .canvas import (Axes, Files, Style, drawable, label, legend, log_ticks, looks, new_axes,
                     render)

MOST_SERIES = 12
MOST_RUN_LABELS = 16


@dataclass(frozen=True, order=True)
class Point:
    x: float
    y: float
    low: float
    high: float
    hollow: bool = False


Curves = dict[str, list[Point]]


def _drawable_curves(curves: Curves) -> Curves:
    kept = [(name, sorted(p for p in points if drawable(p.x) and drawable(p.y)))
            for name, points in curves.items()]
    return dict([(name, points) for name, points in kept if points][:MOST_SERIES])


def _draw(axes: Axes, curves: Curves) -> dict[str, Any]:
    axes.set_yscale("log")
    handles = {}
    for name, style in looks(list(curves)).items():
        points = curves[name]
        handles[name], = axes.plot([p.x for p in points], [p.y for p in points], **style)
        ranged = [p for p in points if drawable(p.low) and drawable(p.high)]
        axes.vlines([p.x for p in ranged], [p.low for p in ranged], [p.high for p in ranged],
                    color=style["color"], linewidth=0.7)
        hollow = [p for p in points if p.hollow]
        axes.plot([p.x for p in hollow], [p.y for p in hollow], linestyle="none",
                  markerfacecolor="white", markersize=4.2, **style)
    return handles


def growth_plot(title: str, labels: tuple[str, str], style: Style, curves: Curves) -> Files:
    """Both axes are logarithmic, so a power is a straight line."""
    curves = _drawable_curves(curves)
    if not curves:
        return {}
    axes = new_axes(title, 2.6)
    xs = [point.x for points in curves.values() for point in points]
    base = 2 if max(xs) <= 2048 and all(x >= 1 for x in xs) else 10
    axes.set_xscale("log", base=base)
    axes.set_xlim(min(xs) / 1.2, max(xs) * 1.2)
    legend(axes, _draw(axes, curves))
    log_ticks(axes.xaxis, lambda x: f"{x:,.0f}" if 1 <= x < 1e7 else brief(x), base, base == 10)
    if len(set(xs)) <= 5 and max(xs) < 1000:
        axes.set_xticks(sorted(set(xs)))
    log_ticks(axes.yaxis, style)
    axes.set(xlabel=label(labels[0], 50), ylabel=label(labels[1], 40))
    return render(axes)


def history_plot(title: str, runs: Sequence[str], curves: Curves) -> Files:
    """A point's x is the number of its run, from 1."""
    curves = _drawable_curves(curves)
    if not curves:
        return {}
    axes = new_axes(title, 3.0)
    legend(axes, _draw(axes, curves))
    shown = range(len(runs), 0, -math.ceil(len(runs) / MOST_RUN_LABELS))
    axes.set_xticks(shown, [label(runs[number - 1], 22) for number in shown],
                    rotation=45, ha="right", rotation_mode="anchor")
    low, high = axes.get_ylim()
    axes.set(xlim=(0.5, len(runs) + 0.5), ylim=(low / 1.15, high * 1.15),
             ylabel="Speed-up over isl")
    log_ticks(axes.yaxis, times)
    return render(axes)
