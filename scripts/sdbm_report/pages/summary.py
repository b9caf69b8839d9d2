"""The first page: the answers in sentences, and the warnings that go with them."""

from __future__ import annotations

from typing import Iterator

from ..document import Block, Page, Paragraph
from ..glossary import explained
from ..report import Report
from ..results import Results
from ..text import counted
from . import checks, compiles, losses, study, workloads

_COMMANDS = {"check": "a cross-check (sdbm check)",
             "accelerate": "whole compiles (sdbm accelerate --compare)",
             "bench": "timings of queries (sdbm bench)"}


def _caveats(results: Results) -> Iterator[str]:
    root = results.root
    # The answer on the checks says where an option let the output differ.
    if root["same_output"].value is not False or root["differences"].items():
        yield from (note.text() for note in root["notes"].items())
    if results.gap and not root["stopped_by"]:
        yield "This is not a whole run."
    if results.kind == "bench" and not root["settings"]["method"]:
        yield "The time that was allowed chose the timed cases, so another run may time others."
        if root["build"]["optimized"].value is False:
            yield "This is not a release build."
    for dataset in root["not_measured"].items():
        yield f"{dataset['name'].text()}: Not measured. {dataset['cause'].text()}"


def _when_and_where(report: Report) -> Iterator[Paragraph]:
    days = sorted({results.created[:10] for results in report.files if results.created})
    machines = dict.fromkeys(
        f"{machine['cpu'].text()}, {counted(machine['cores'].number(), 'core')}"
        for results in report.files if (machine := results.root["machine"])["cores"])
    parts = [" to ".join(dict.fromkeys(days[:1] + days[-1:])), "; ".join(machines)]
    if any(parts):
        yield Paragraph([f"Measured {', '.join(f'on {part}' for part in parts if part)}."])


def _blocks(report: Report) -> Iterator[Block]:
    yield from _when_and_where(report)
    used = [*(w.run for w in report.workloads), *(run.results for run in report.compiles)]
    for results in report.files:
        superseded = used and results.kind in ("bench", "accelerate") and results not in used
        if not superseded and (caveats := " ".join(_caveats(results))):
            yield Paragraph([f"{results.name}: {caveats}"], warning=True)
    for topic in (checks.answer, compiles.answer, workloads.answer, losses.answer, study.answer):
        yield from topic(report)
    yield compiles.figure("summary-compiles", report)
    yield workloads.figure("summary-queries", report.leading)
    yield Paragraph([explained([*(w.title for w in report.leading),
                                *(run.label for run in report.compiles)])])
    yield workloads.solver_table("summary-solvers", report)
    yield workloads.speedup_table(
        report, "summary", "In each corpus, the operation that costs isl most", report.leading)
    if missing := [what for kind, what in _COMMANDS.items() if not report.of_kind(kind)]:
        yield Paragraph([f"Not in this report: {', '.join(missing)}."])


def pages(report: Report) -> Iterator[Page]:
    yield Page("index", "sdbm against isl", list(_blocks(report)), "Summary")
