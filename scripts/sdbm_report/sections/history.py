"""How the speed-ups changed from one bench file to the next."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import Iterator, Sequence

from ..document import Block, Column, Figure, Paragraph, Table
from ..figures.curves import Curves, Point, history_plot
from ..results import Results
from ..timings import Workload, isl_variant, workloads_of
from .corpora import MOST_CORPORA_DRAWN
from .speedups import RATIO_COLUMNS, RATIO_NOTE, WORKLOAD_COLUMNS, ratio_cells

MOST_OPERATIONS_DRAWN = 3


def _run_name(run: Results) -> str:
    return run.mark(run.root["label"].text("") or run.root.source.name.removesuffix(".json"))


def _figure(corpus: str, workloads: Sequence[Workload]) -> Figure:
    runs = list(dict.fromkeys(workload.run for workload in workloads))
    busiest = dict.fromkeys(w.op for w in sorted(workloads, key=lambda w: -w.weight))
    curves: Curves = defaultdict(list)
    for op in list(busiest)[:MOST_OPERATIONS_DRAWN]:
        for workload in (w for w in workloads if w.op == op):
            for ratio in workload.over_isl:
                curves[f"{op}, {'domain' if ratio.in_domain else 'all'}"].append(Point(
                    runs.index(workload.run) + 1, ratio.total, *ratio.interval,
                    hollow=bool(workload.run.gap)))
    return Figure(
        f"history-{corpus}",
        f"{corpus}: the speed-up over isl in each run, oldest first, in the domain and on all "
        "cases. A hollow mark is a partial run or a shard.",
        history_plot(corpus, [_run_name(run) for run in runs], curves))


def _changes(workloads: Sequence[Workload]) -> Iterator[str]:
    if len({w.run.root["machine"]["cpu"].text("") for w in workloads}) > 1:
        yield "processor"
    if len({isl_variant(w.run) for w in workloads}) > 1:
        yield "isl"
    contents = {(w.corpus, w.op, w.details["digest"].text("")) for w in workloads if not w.run.gap}
    if len(contents) > len({content[:2] for content in contents}):
        yield "cases"


def history_blocks(runs: Sequence[Results]) -> Iterator[Block]:
    everything = [workload for run in runs for workload in workloads_of(run) if workload.over_isl]
    appearances = Counter((w.corpus, w.op) for w in everything)
    workloads = [w for w in everything if appearances[w.corpus, w.op] > 1]
    if changes := list(_changes(workloads)):
        yield Paragraph(f"These runs differ in their {' and '.join(changes)}, so a change from one "
                        "to the next need not come from the code.", warning=True)
    for corpus in list(dict.fromkeys(w.corpus for w in workloads))[:MOST_CORPORA_DRAWN]:
        yield _figure(corpus, [w for w in workloads if w.corpus == corpus])
    yield Table(
        "history", "Speed-up over isl in each run",
        [Column("Run"), Column("Date"), *WORKLOAD_COLUMNS, Column("Scope"), *RATIO_COLUMNS],
        [[_run_name(w.run), w.run.created, w.corpus, w.op, ratio.scope, *ratio_cells(ratio)]
         for w in workloads for ratio in w.over_isl],
        RATIO_NOTE, folded=True)
