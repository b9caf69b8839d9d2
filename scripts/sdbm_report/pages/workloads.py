"""The speed-ups of all workloads side by side, over isl and over the peers."""

from __future__ import annotations

import statistics
from functools import partial
from typing import Iterator, Sequence

from ..document import Answer, Block, Cell, Column, Figure, Page, Paragraph, Strong, Table, link_to
from ..figures.ratios import ratio_plot
from ..glossary import explained
from ..report import Report
from ..text import times, whole
from ..timings import ISLS, LEAST_CASES, TOO_SMALL, Ratio, Workload
from .ratios import (BRIDGE_CLOCK, BUILDING_CLOCK, COMPILE_CLOCK, RATIO_COLUMNS, RATIO_NOTE,
                     READY_CLOCK, SIZE_COLUMN, SIZE_NOTE, mark_of, ratio_cells, speedup_column,
                     workload_link)
from .workload import figure_facts, workload_page

_CLOCKS = {"solver": "its own", "harness": "the harness's", "both": "its own in part"}
_MLIR_TESTS = {"mlir-isempty": "isEmpty", "mlir": "isIntegerEmpty"}


def _against(workloads: Sequence[Workload]) -> str:
    if all(workload.over(isl) for workload in workloads for isl in ISLS):
        return "the faster of two builds of isl"
    names = {workload.describe(workload.baseline) for workload in workloads}
    return names.pop() if len(names) == 1 else "the fastest isl of each run"


def answer(report: Report) -> Iterator[Answer]:
    more = link_to("workloads", "All workloads")
    if not report.rated:
        if report.workloads:
            yield Answer("No workload has a figure.", [
                [f"That takes {LEAST_CASES} cases of one operation, timed against isl."]], more)
        return
    totals = sorted(workload.ready.total for workload in report.rated if workload.ready)
    lead = max(report.leading, key=lambda workload: report.compile_of(workload) is not None)
    spread = (f"{len(totals)} workloads range from {times(totals[0])} to {times(totals[-1])} in "
              f"total time, against {_against(report.rated)}. ") * (len(totals) > 1)
    yield Answer(
        f"Queries run {'a median ' * bool(spread)}{times(statistics.median(totals))} as fast from "
        "ready rows.",
        [[f"{spread}On ", workload_link(lead), f", against {lead.describe(lead.baseline)}:"],
         *figure_facts(lead, report.compile_of(lead))], more)


def speedup_table(report: Report, name: str, title: str, workloads: Sequence[Workload]) -> Table:
    def means(ratio: Ratio | None) -> list[Cell]:
        return [ratio.total, ratio.geomean] if ratio else [None, None]

    def row(workload: Workload) -> list[Cell]:
        ready, run = workload.ready, report.compile_of(workload)
        return [workload_link(workload), *means(ready), workload.with_building,
                *means(workload.bridge), workload.baseline,
                run.speedup.total if run and run.speedup else None, ready.size if ready else None,
                workload.size]

    builds = sorted({f"“{w.baseline}” is {w.describe(w.baseline)}. " for w in workloads})
    compiles = sorted({run.name for run in map(report.compile_of, workloads) if run})
    return Table(
        name, title,
        [Column("Workload"), speedup_column("Ready rows, total"),
         speedup_column("Ready rows, geomean"), speedup_column("With building, total"),
         speedup_column("Bridge, total"), speedup_column("Bridge, geomean"),
         Column("Against", is_detail=True), speedup_column("Whole compile", is_detail=True),
         SIZE_COLUMN, Column("Cases", whole, is_detail=True)],
        list(map(row, workloads)),
        "Geomean is the geometric mean over the cases. " + "".join(builds) +
        f"With building, {BUILDING_CLOCK}. " * any(w.with_building for w in workloads) +
        f"Whole compile: {'; '.join(compiles)}. " * bool(compiles) +
        SIZE_NOTE * any(w.ready and w.ready.size for w in workloads))


def figure(name: str, workloads: Sequence[Workload]) -> Figure:
    marks = [mark_of(ratio, w.run.mark(w.title), w.op, series) for w in workloads
             for series, ratio in (("ready rows", w.ready), ("bridge", w.bridge)) if ratio]
    against = _against(workloads)
    return Figure(name, f"Speed-up in total time over {against}, with 95% intervals.",
                  partial(ratio_plot, f"Speed-up over {against}", marks))


def solver_table(name: str, report: Report) -> Table:
    return Table(
        name, "Your solvers' speed-up over the faster isl",
        [Column("Workload"), Column("Solver"), Column("Clock"), *RATIO_COLUMNS],
        [[workload_link(w), r.backend,
          _CLOCKS.get(w.details["backends"][r.backend]["clock"].text("")), *ratio_cells(r)]
         for w in report.workloads for r in w.ratios["solvers"] if r.baseline == w.baseline],
        "On the cases that each answers. The harness's clock runs from writing a case to reading "
        f"its answer, and so includes the pipes and JSON. {RATIO_NOTE}")


def _mlir_table(report: Report) -> Table:
    return Table(
        "speedups-mlir", "Speed-up of <sdbm/mlir.h> over MLIR's tests of emptiness",
        [Column("Workload"), Column("Against"), *RATIO_COLUMNS],
        [[workload_link(w), test, *ratio_cells(ratio)] for w in report.rated
         for backend, test in _MLIR_TESTS.items() if (ratio := w.over(backend, "bridge"))],
        "Both clocks start at MLIR's object. Passes call isEmpty, which is not exact.")


def _blocks(report: Report) -> Iterator[Block]:
    yield Paragraph([
        "A workload is the cases of one operation in one corpus. Our times include calling isl for "
        "what the library leaves undecided. From ", Strong("ready rows"), f", {READY_CLOCK}. "
        "Through the ", Strong("bridge"), f", {BRIDGE_CLOCK}. For a ", Strong("whole compile"),
        f", {COMPILE_CLOCK}."])
    yield Paragraph([explained(workload.title for workload in report.workloads)])
    yield speedup_table(report, "speedups", f"Speed-up over {_against(report.rated)}", report.rated)
    yield figure("speedups", report.rated)
    yield solver_table("solvers", report)
    yield _mlir_table(report)
    yield Table(
        "speedups-peers", "Speed-up over the other backends, from ready rows",
        [Column("Workload"), Column("Against"), *RATIO_COLUMNS],
        [[workload_link(w), r.baseline, *ratio_cells(r)] for w in report.rated for r in w.peers],
        f"On the cases that each answers. {RATIO_NOTE}", folded=True)
    yield Table(
        "workloads-without-figures", "Workloads without a figure",
        [Column("Workload"), Column("Cases", whole), Column("Why")],
        [[workload_link(w), w.size, TOO_SMALL if w.too_small else "not timed"]
         for w in report.workloads if w not in report.rated], folded=bool(report.rated))
    yield Table(
        "instructions", "The library's instructions",
        [Column("Workload"), Column("File"), Column("Scope"), Column("Cases", whole),
         Column("Instructions", whole)],
        [[f"{row['corpus'].text()} {row['op'].text()}", run.name,
          row["scope"].text().replace("_", " "), row["cases"].number(), row["count"].number()]
         for run in report.runs for row in run.root["instructions"].items()])


def pages(report: Report) -> Iterator[Page]:
    if report.workloads:
        yield Page("workloads", "What does a query gain?", list(_blocks(report)), "Workloads")
    for workload in report.workloads:
        yield workload_page(report, workload)
