"""The cross-checks: those of check files, and those that bench makes before it times."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Cell, Column, Table
from ..results import Results
from ..source import Node
from ..text import whole

_VERDICTS = ("cases", "agreed", "outside", "limit", "unchecked", "wrong")
_VERDICT_COLUMNS = [Column(verdict.capitalize(), whole) for verdict in _VERDICTS]


def _totals(results: Results) -> Node:
    return results.root["totals" if results.kind == "check" else "check"]


def _counts(tally: Node) -> list[Cell]:
    return [tally[verdict].optional() for verdict in _VERDICTS]


def total_of(files: Sequence[Results], verdict: str) -> float:
    return sum(_totals(results)[verdict].optional() or 0 for results in files)


def check_blocks(files: Sequence[Results]) -> Iterator[Block]:
    yield Table(
        "checks", "Totals", [Column("File"), Column("Command"), *_VERDICT_COLUMNS],
        [[results.name, results.kind, *_counts(_totals(results))]
         for results in files if _totals(results)],
        "Outside and limit are cases that the core declined.")
