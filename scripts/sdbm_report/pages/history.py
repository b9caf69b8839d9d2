"""How the speed-ups changed from one bench file to the next."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import partial
from typing import Callable, Iterator, Sequence

from ..document import Block, Column, Figure, Page, Paragraph, Table
from ..figures.curves import Curves, Point, history_plot
from ..report import Report
from ..results import Results
from ..timings import Workload
from .ratios import RATIO_COLUMNS, RATIO_NOTE, mark_of, ratio_cells

_MOST_OPERATIONS_DRAWN = 4
#: What can move a workload's speed-up, other than the code.
_CONDITIONS: dict[str, Callable[[Workload], object]] = {
    "processor": lambda w: w.run.root["machine"]["cpu"].text(""),
    "isl": lambda w: w.describe(w.baseline),
    "cases": lambda w: w.details["digest"].text(""),
    "method": lambda w: w.run.root["settings"]["method"].optional(),
    "choice of --quick": lambda w: w.run.root["settings"]["quick"].flag(),
    "choice of --sample": lambda w: w.run.root["settings"]["sample"].optional(),
}


def _run_name(run: Results) -> str:
    return run.mark(run.root["label"].text("") or run.root.source.name.removesuffix(".json"))


def _figure(workloads: Sequence[Workload]) -> Figure:
    runs = list(dict.fromkeys(workload.run for workload in workloads))
    curves: Curves = defaultdict(list)
    for workload in sorted(workloads, key=lambda w: -w.isl_ns):
        if workload.ready and (workload.op in curves or len(curves) < _MOST_OPERATIONS_DRAWN):
            mark = mark_of(workload.ready, "", "")
            curves[workload.op].append(Point(runs.index(workload.run) + 1, mark.value, mark.low,
                                             mark.high, filled=bool(workload.run.gap)))
    title = workloads[-1].title
    return Figure(
        f"history-{title}",
        f"{title}: the speed-up from ready rows in each run, oldest first. A filled mark is a "
        "partial run or a shard.", partial(history_plot, list(map(_run_name, runs)), curves))


def _blocks(workloads: Sequence[Workload]) -> Iterator[Block]:
    keys = {workload.key for workload in workloads}
    if changes := [name for name, condition in _CONDITIONS.items()
                   if len({(w.key, condition(w)) for w in workloads}) > len(keys)]:
        yield Paragraph([f"These runs differ in their {', '.join(changes)}, so a change from one "
                         "to the next need not come from the code."], warning=True)
    for corpus in dict.fromkeys(w.corpus for w in workloads):
        yield _figure([w for w in workloads if w.corpus == corpus])
    yield Table(
        "history", "Speed-up from ready rows in each run",
        [Column("Workload"), Column("Run"), Column("Date"), Column("Against"), *RATIO_COLUMNS],
        [[f"{w.title} {w.op}", _run_name(w.run), w.run.created, w.baseline, *ratio_cells(w.ready)]
         for w in workloads if w.ready], RATIO_NOTE, folded=True)


def pages(report: Report) -> Iterator[Page]:
    rated = [w for run in report.runs.values() for w in run if w.ready and not w.too_small]
    appearances = Counter(workload.key for workload in rated)
    if repeated := [workload for workload in rated if appearances[workload.key] > 1]:
        yield Page("history", "From run to run", list(_blocks(repeated)), "History")
