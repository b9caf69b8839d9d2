"""A closer look at each corpus: its kernels, its stages and its single cases."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from typing import Iterator, Sequence

from ..document import Block, Column, Figure, Heading, Table, has_content
from ..figures.cases import cactus_plot, scatter_plot
from ..figures.curves import Curves, Point, growth_plot
from ..figures.ratios import ratio_plot
from ..text import duration, share
from ..timings import Workload, isl_variant, main_workloads
from .speedups import (RATIO_COLUMNS, RATIO_NOTE, WORKLOAD_COLUMNS, isl_axis, mark_of, ratio_cells,
                       workload_cells)

#: The tables have every corpus; only so many get figures of their own.
MOST_CORPORA_DRAWN = 12

Columns = dict[str, list["float | None"]]


def _parts(workload: Workload, by: str) -> Figure:
    ratios = [ratio for ratio in workload.breakdown if ratio.node["by"].text() == by]
    if by == "kernel":
        ratios.sort(key=lambda ratio: (not ratio.in_domain, -ratio.total))
    marks = [mark_of(ratio, ratio.node["name"].text(), ratio.scope) for ratio in ratios]
    rows = len({mark.row for mark in marks})
    if by == "stage" and rows < 2:
        marks = []
    return Figure(f"{by}s-{workload.corpus}",
                  f"{workload.title}: speed-up for each {by}, with 95% intervals.",
                  ratio_plot(workload.title, isl_axis([workload]), marks, values=rows <= 12))


def _scatter(workload: Workload, columns: Columns) -> Figure:
    inside = workload.column(workload.details["cases"]["in_domain"])
    absent = [None] * len(inside)
    groups: dict[str, list[tuple[float, float]]] = {"SDBM as written": [], "other cases": []}
    for is_inside, isl, core, hybrid in zip(
            inside, *(columns.get(name, absent) for name in ("isl", "sdbm", "hybrid"))):
        ours = (core or hybrid) if is_inside else (hybrid or core)
        if isl and ours:
            groups["SDBM as written" if is_inside else "other cases"].append((isl, ours))
    return Figure(
        f"cases-{workload.corpus}",
        f"{workload.title}: one point for each case. The diagonals are speed-ups, and isl is "
        "faster above the dashed one. Our time includes any call to isl.",
        scatter_plot(workload.title, (isl_variant(workload.run), "sdbm"), groups))


def _cactus(workload: Workload, columns: Columns) -> Figure:
    tallies = workload.details["backends"].fields()
    curves = {}
    for name, values in columns.items():
        timed = [value for value in values if value]
        answered = share(len(timed), len(values))
        if name in tallies:
            answered = share(tallies[name]["ok"].number(), tallies[name]["tried"].number())
        curves[name] = (timed, answered or 0)
    return Figure(
        f"cactus-{workload.corpus}",
        f"{workload.title}: the share of cases that each backend answers within a time. Lower and "
        "further right is better; a curve ends early where a backend leaves cases unanswered.",
        cactus_plot(workload.title, curves))


def _by_size(workload: Workload, columns: Columns) -> Figure:
    sizes = workload.column(workload.details["cases"]["variables"])
    curves: Curves = {}
    for name, values in columns.items():
        bins = defaultdict(list)
        for size, value in zip(sizes, values):
            if size and value:
                bins[round(3 * math.log2(size))].append((size, value))
        curves[name] = []
        for pairs in bins.values():
            ordered = sorted(value for _, value in pairs)
            quarter = (len(ordered) - 1) // 4
            curves[name].append(Point(statistics.median(size for size, _ in pairs),
                                      statistics.median(ordered),
                                      ordered[quarter], ordered[-1 - quarter]))
    return Figure(
        f"sizes-{workload.corpus}",
        f"{workload.title}: time against the number of variables, as the median and quartiles of "
        "the cases of about that size that each backend answers.",
        growth_plot(workload.title, ("Variables, n", "Time for one case"), duration, curves))


def _breakdown(workloads: Sequence[Workload], by: str) -> Table:
    return Table(
        f"speedups-by-{by}", f"Speed-up over isl by {by}",
        [*WORKLOAD_COLUMNS, Column(by.capitalize()), Column("Scope"), *RATIO_COLUMNS],
        [[*workload_cells(workload), ratio.node["name"].text(), ratio.scope, *ratio_cells(ratio)]
         for workload in workloads for ratio in workload.breakdown
         if ratio.node["by"].text() == by],
        RATIO_NOTE, folded=True)


def corpus_blocks(workloads: Sequence[Workload]) -> Iterator[Block]:
    for by in ("kernel", "stage", "route"):
        yield _breakdown(workloads, by)
    for workload in main_workloads(workloads)[:MOST_CORPORA_DRAWN]:
        columns = workload.columns()
        figures = [_parts(workload, "kernel"), _scatter(workload, columns),
                   _cactus(workload, columns), _by_size(workload, columns),
                   _parts(workload, "stage")]
        if any(map(has_content, figures)):
            yield Heading(workload.title)
            yield from figures
