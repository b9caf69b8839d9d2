"""The cross-checks: those of check files, and those that bench makes before it times."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Cell, Column, Table
from ..results import Results
from ..source import Node
from ..text import whole

VERDICTS = ("cases", "agreed", "outside", "limit", "unchecked", "wrong", "crashed", "hung")
_ROUTES = ("as_written", "reduced", "searched")


def _summary(results: Results) -> Node:
    return results.root["summary" if results.kind == "check" else "check"]


def _columns(keys: Sequence[str]) -> list[Column]:
    return [Column(key.replace("_", " ").capitalize(), whole) for key in keys]


def _counts(tally: Node, keys: Sequence[str]) -> list[Cell]:
    return [tally[key].optional() for key in keys]


def total_of(files: Sequence[Results], verdict: str) -> float:
    return sum(_summary(results)[verdict].optional() or 0 for results in files)


def check_blocks(files: Sequence[Results]) -> Iterator[Block]:
    yield Table(
        "checks", "Totals", [Column("File"), Column("Command"), *_columns(VERDICTS)],
        [[results.name, results.kind, *_counts(_summary(results), VERDICTS)]
         for results in files if _summary(results)],
        "Outside and limit are cases that the backend declined. Unchecked ones it answered, and no "
        "oracle did. Only check counts crashes and hangs on their own.")
    checks = [results for results in files if results.kind == "check"]
    parts = [[results.mark(tally["corpus"].text()), tally["op"].text(),
              results.root["settings"]["backend"].text(""), *_counts(tally, VERDICTS + _ROUTES)]
             for results in checks for tally in results.root["totals"].items()]
    yield Table(
        "checks-by-corpus", "By corpus and operation",
        [Column("Corpus"), Column("Operation"), Column("Backend"), *_columns(VERDICTS + _ROUTES)],
        parts, "The last three columns split the agreed cases by how the core decided them.",
        folded=len(parts) > 12)
