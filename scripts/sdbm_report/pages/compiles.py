"""Whole compiles, with and without the accelerator."""

from __future__ import annotations

from functools import partial
from typing import Iterator, Sequence

from ..compiles import Compile
from ..document import (Answer, Block, Column, Figure, Heading, Page, Paragraph, Strong, Table,
                        Text, link_to)
from ..figures.bars import paired_plot
from ..figures.ratios import ratio_plot
from ..glossary import explained
from ..report import Report
from ..text import counted, duration, percent, share, times, whole
from .ratios import COMPILE_CLOCK, ESTIMATE_COLUMNS, estimate_cells, mark_of

_MOST_DRAWN = 10
_TIME_COLUMNS = [Column("Before", duration, "ns"), Column("After", duration, "ns")]


def _gains(runs: Sequence[Compile]) -> Text:
    """Of one program, under each promise."""
    first, *others = runs
    if first.speedup is None:
        text: list[str | Strong] = [f"{first.name}: no figure, because the output changed"]
    else:
        total = first.speedup.total
        low, high = (times(end or total) for end in (first.speedup.low, first.speedup.high))
        text = [Strong(times(total)), f" ({low} to {high}) for {first.name}"]
    for run in others:
        text += ["; ", Strong(times(run.speedup.total)) if run.speedup else "no figure",
                 f" with --{run.promise}"]
    return [*text, "."]


def answer(report: Report) -> Iterator[Answer]:
    if not report.compiles:
        return
    programs: dict[tuple[str, str], list[Compile]] = {}
    for run in sorted(report.compiles, key=lambda run: bool(run.flag)):
        programs.setdefault((run.title, run.isl), []).append(run)
    totals = sorted(run.speedup.total for run in report.compiles if run.speedup)
    ends = " to ".join(dict.fromkeys(map(times, totals[:1] + totals[-1:])))
    yield Answer(
        f"A whole compile runs {ends} as fast." if totals else "No compile has a figure.",
        [[f"With the accelerator against without; {COMPILE_CLOCK}. In brackets, the 95% interval."],
         *map(_gains, list(programs.values())[:_MOST_DRAWN])],
        link_to("compiles", f"{counted(len(report.compiles), 'compile')}, function by function"))


def figure(name: str, report: Report) -> Figure:
    marks = [mark_of(run.speedup, run.title, run.isl.replace(" with ", ", "), run.promise)
             for run in sorted(report.compiles, key=lambda run: bool(run.flag)) if run.speedup]
    return Figure(name, "Speed-up of whole compiles, with 95% intervals.",
                  partial(ratio_plot, "Speed-up, start to finish", marks))


def _functions(run: Compile) -> Iterator[Block]:
    yield Heading(run.name)
    yield Paragraph([f"Command: {run.as_run}" if run.as_run else
                     f"Command: {run.command} (its file keeps no folders)"])
    for sentence in run.differences + run.notes:
        yield Paragraph([sentence], warning=True)
    if run.differences:
        return
    ns = {f["name"].text(): (1e9 * f["isl_seconds"].number(),
                             1e9 * f["accelerated_seconds"].number()) for f in run.functions}
    yield Table(
        f"functions-{run.name}", "The functions that the accelerator takes over",
        [Column("Function"), Column("Calls", whole), Column("Answered", percent, "share"),
         *_TIME_COLUMNS],
        [[f["name"].text(), f["calls"].number(),
          share(f["answered"].number(), f["calls"].number()), *ns[f["name"].text()]]
         for f in run.functions],
        "Answered is the share of calls that a stand-in finished; the original did the rest, and "
        "the time after includes that. A call inside another of these functions counts towards "
        "that one. The times come from two further runs.")
    yield Figure(f"functions-{run.name}", f"Time in the costliest functions, for {run.name}.",
                 partial(paired_plot, "Time in the function", ("before", "after"),
                         {name.removeprefix("isl_"): ns[name] for name in list(ns)[:_MOST_DRAWN]}))


def _blocks(report: Report) -> Iterator[Block]:
    yield Paragraph(["Each program ran unchanged, in turns with and without the accelerator, which "
                     f"answers inside the program's own isl or MLIR; {COMPILE_CLOCK}. Its "
                     "output stays identical. With --equivalent or --exact, it may differ. ",
                     explained(run.label for run in report.compiles)])
    yield Table(
        "compiles", "Speed-up from start to finish",
        [Column("Compile", prose=True), Column("Date", is_detail=True),
         Column("Pairs of runs", whole, is_detail=True), *_TIME_COLUMNS, *ESTIMATE_COLUMNS],
        [[run.name, run.results.created[:10], run.pairs,
          *((run.plain_ns, run.accelerated_ns) if run.speedup else (None, None)),
          *estimate_cells(run.speedup)] for run in report.all_compiles],
        "Times are means. Low and high bound the 95% interval.")
    yield figure("compiles", report)
    for run in report.compiles:
        yield from _functions(run)


def pages(report: Report) -> Iterator[Page]:
    if report.compiles:
        yield Page("compiles", "What does a compile gain?", list(_blocks(report)), "Compiles")
