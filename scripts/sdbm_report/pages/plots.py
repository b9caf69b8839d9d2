"""The figures of one workload."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from functools import partial
from typing import Iterator

from ..document import Figure
from ..figures.cases import cactus_plot, scatter_plot
from ..figures.curves import Point, growth_plot
from ..figures.ratios import ratio_plot
from ..text import duration, share
from ..timings import Workload
from .ratios import FOUND_EMPTY_NOTE, mark_of

#: The cases of one size that make a median worth drawing.
_LEAST_IN_BIN = 5


def _found_empty_note(workload: Workload) -> str:
    return f" {FOUND_EMPTY_NOTE}" * workload.may_be_found_empty


def scatter_figure(workload: Workload) -> Figure:
    groups: dict[str, list[tuple[float, float]]] = {
        "SDBM as written": [], "other cases": [], "found empty while building": []}
    for case in workload.cases:
        if case.ours and (theirs := case.ns.get(workload.baseline)):
            group = "SDBM as written" if case.in_domain else "other cases"
            if workload.baseline in case.found_empty:
                group = "found empty while building"
            groups[group].append((theirs, case.ours))
    return Figure(
        f"cases-{workload.slug}",
        "One point for each case, from ready rows. The diagonals are speed-ups, and isl is faster "
        "above the dashed one." + _found_empty_note(workload),
        partial(scatter_plot, (workload.describe(workload.baseline), "sdbm"), groups))


def _series(workload: Workload) -> dict[str, str]:
    """Each backend that is drawn, by its name in the legend. Our variants would lie on one line."""
    names = sorted(workload.details["cases"]["ns"].fields())
    return {"sdbm": "hybrid" if "hybrid" in names else "sdbm",
            **{name: name for name in names
               if name not in ("sdbm", "hybrid", "bridge", "bridge-small", "mlir-header")}}


def _cactus(workload: Workload) -> Figure:
    curves = {}
    for name, backend in _series(workload).items():
        tally = workload.details["backends"][backend]
        answered = share(tally["ok"].optional(), tally["tried"].optional())
        curves[name] = [c.ns[backend] for c in workload.cases if backend in c.ns], answered or 1
    return Figure(
        f"cactus-{workload.slug}",
        "The share of cases that each backend answers within a time. Lower and further right is "
        "better; a curve ends early where a backend leaves cases unanswered."
        + _found_empty_note(workload),
        partial(cactus_plot, curves))


def _by_size(workload: Workload, backend: str) -> Iterator[Point]:
    bins = defaultdict(list)
    for case in workload.cases:
        if case.variables and backend in case.ns:
            bins[round(3 * math.log2(case.variables))].append(case)
    for cases in bins.values():
        if len(cases) >= _LEAST_IN_BIN:
            middle = statistics.median(case.ns[backend] for case in cases)
            yield Point(statistics.median(case.variables for case in cases), middle, middle, middle)


def case_figures(workload: Workload) -> Iterator[Figure]:
    yield _cactus(workload)
    curves = {name: list(_by_size(workload, key)) for name, key in _series(workload).items()}
    yield Figure(f"sizes-{workload.slug}",
                 "The median time of the cases of about one size that each backend answers."
                 + _found_empty_note(workload),
                 partial(growth_plot, ("Variables", "Time for one case"), duration, curves))
    kernels = [ratio for ratio in workload.ratios["breakdown"]
               if (ratio.node["by"].text(), ratio.baseline, ratio.in_domain)
               == ("kernel", workload.baseline, False)]
    if len(kernels) > 1:
        marks = [mark_of(ratio, "", ratio.node["name"].text())
                 for ratio in sorted(kernels, key=lambda ratio: -ratio.total)]
        yield Figure(
            f"kernels-{workload.slug}",
            "Speed-up for each kernel, from ready rows, with 95% intervals.",
            partial(ratio_plot, f"Speed-up over {workload.describe(workload.baseline)}", marks))
