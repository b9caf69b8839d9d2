"""The cross-checks: those of check files, those that bench makes before it times, and the
comparison of each compile's output."""

from __future__ import annotations

from collections import Counter
from typing import Iterator, Sequence

from ..compiles import Compile
from ..document import (Answer, Block, Cell, Column, Heading, Listing, Page, Strong, Table, Text,
                        link_to)
from ..replay import replay_command
from ..report import Report
from ..results import Results
from ..source import Node
from ..text import counted, excerpt, whole

_FAILURES = ("wrong", "crashed", "hung")
_VERDICTS = ("cases", "agreed", "outside", "limit", "unchecked", *_FAILURES)
_ROUTES = ("as_written", "reduced", "searched")
_MOST_OPEN_ROWS = 12
_MOST_NAMED = 3


def _summary(results: Results) -> Node:
    return results.root["summary" if results.kind == "check" else "check"]


def _columns(keys: Sequence[str]) -> list[Column]:
    return [Column(key.replace("_", " ").capitalize(), whole,
                   is_loss=bool if key in _FAILURES else None) for key in keys]


def _counts(tally: Node, keys: Sequence[str]) -> list[Cell]:
    return [tally[key].optional() for key in keys]


def _totals(files: Sequence[Results]) -> Counter[str]:
    return Counter({key: int(sum(_summary(results)[key].optional() or 0 for results in files))
                    for key in _VERDICTS})


def _fact(files: Sequence[Results], opening: str) -> Iterator[Text]:
    totals = _totals(files)
    others = {**{key: totals[key] for key in _FAILURES},
              "declined": totals["outside"] + totals["limit"], "unchecked": totals["unchecked"]}
    rest = "".join(f", {whole(count)} {word}" for word, count in others.items() if count)
    if any(totals.values()):
        yield [f"{opening} {counted(totals['cases'], 'case')}: ",
               Strong(f"{whole(totals['agreed'])} agreed"), f"{rest}."]


def _unchecked(report: Report) -> list[tuple[str, str, str]]:
    """The workload, the id and the cause of each."""
    return [(results.mark(f"{case['corpus'].text()} {case['op'].text('')}".strip()),
             case["id"].text(), case["detail"].text("isl gave no answer"))
            for results in report.files if results.kind in ("check", "bench")
            for case in results.root["unchecked"].items()]


def answer(report: Report) -> Iterator[Answer]:
    totals = _totals(report.files)
    failures = sum(totals[key] for key in _FAILURES)
    changed = sum(bool(run.differences) for run in report.all_compiles)
    checks: dict[str, list[Results]] = {}
    for results in report.of_kind("check"):
        checks.setdefault(results.root["settings"]["backend"].text("sdbm"), []).append(results)
    facts = [fact for backend, files in checks.items()
             for fact in _fact(files, f"The cross-check compared {backend} with isl on")]
    facts += _fact(report.of_kind("bench"), "Before timing, the benchmark checked")
    if ids := list(dict.fromkeys(excerpt(name, 60) for _, name, _ in _unchecked(report))):
        more = len(ids) - _MOST_NAMED
        facts.append([f"Unchecked, since isl did not finish: {', '.join(ids[:_MOST_NAMED])}",
                      f" and {more} more." if more > 0 else "."])
    if compiles := len(report.all_compiles):
        allowed = sum(run.has_other_output for run in report.all_compiles)
        facts.append([f"With the accelerator, {compiles - changed - allowed} of "
                      f"{counted(compiles, 'compile')} kept the same output and status.",
                      f" In {allowed}, an option let the output differ." * bool(allowed)])
    faults = [f"{counted(failures, 'case')} failed"] * bool(failures)
    faults += [f"{counted(changed, 'compile')} changed"] * bool(changed)
    sentence = "The answers agree." if totals["agreed"] or compiles else "No answer was confirmed."
    if facts:
        yield Answer(f"The answers do not agree: {' and '.join(faults)}." if faults else sentence,
                     facts, link_to("checks", "All checks"), alarming=bool(faults))


def _listed(report: Report, key: str) -> Iterator[Listing]:
    for results in report.of_kind("check"):
        for failure in results.root[key].items():
            parts = [(failure["detail"].text(), "")]
            if failure["case"]:
                parts.append(("To check it again:", replay_command(
                    [report.program, "check"], failure["case"], results.root["settings"])))
            yield Listing([Strong(failure["id"].text()),
                           f" in {failure['corpus'].text()}: {failure['verdict'].text()}"], parts)


def _failures(report: Report) -> Iterator[Listing]:
    yield from _listed(report, "failures")
    for run in report.all_compiles:
        if run.differences:
            yield Listing([Strong(run.name), ": changed"], [(d, "") for d in run.differences])


def _outcome(run: Compile) -> str:
    if run.has_other_output:
        return f"other output, as --{run.promise} allows"
    return "changed" if run.differences else "the same"


def _blocks(report: Report) -> Iterator[Block]:
    yield Table(
        "checks", "Cases, by file",
        [Column("File"), Column("Command"), *_columns(_VERDICTS), Column("Unread lines", whole)],
        [[results.name, results.kind, *_counts(_summary(results), _VERDICTS),
          results.root["input_errors"].optional() or None]
         for results in report.files if _summary(results)],
        "A backend declines a case that is outside what it handles, or that reaches its limit on "
        "work. An unchecked case it answered, and neither isl nor the corpus did.")
    yield Table(
        "checks-of-compiles", "Compiles, with and without the accelerator",
        [Column("Compile", prose=True), Column("Runs", whole), Column("Output and status")],
        [[run.name, 2 * run.pairs, _outcome(run)] for run in report.all_compiles])
    parts = [[results.mark(f"{tally['corpus'].text()} {tally['op'].text()}"),
              results.root["settings"]["backend"].text(""), *_counts(tally, _VERDICTS + _ROUTES)]
             for results in report.of_kind("check") for tally in results.root["totals"].items()]
    yield Table(
        "checks-by-corpus", "Cases, by workload",
        [Column("Workload"), Column("Backend"), *_columns(_VERDICTS + _ROUTES)], parts,
        "The last three columns split the agreed cases by how the library decided them.",
        folded=len(parts) > _MOST_OPEN_ROWS)
    if failures := list(_failures(report)):
        yield Heading("Failures")
        yield from failures
    if faults := list(_listed(report, "isl_faults")):
        yield Heading("Where a point shows isl wrong")
        yield from faults
    unchecked = _unchecked(report)
    yield Table("checks-unchecked", "The unchecked cases",
                [Column("Workload"), Column("Case"), Column("Cause", prose=True)], unchecked,
                "A results file names the first 100.", folded=len(unchecked) > _MOST_OPEN_ROWS)


def pages(report: Report) -> Iterator[Page]:
    if report.all_compiles or any(map(_summary, report.files)):
        yield Page("checks", "Do the answers agree?", list(_blocks(report)), "Checks")
