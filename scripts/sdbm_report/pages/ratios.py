"""How the pages show a speed-up, and the words that say what it means."""

from __future__ import annotations

from ..document import Cell, Column, Link, link_to
from ..figures.ratios import Mark
from ..text import times, whole
from ..timings import Estimate, Ratio, Workload

READY_CLOCK = "the clock starts when we hold the constraints as a matrix, and isl as its objects"
BRIDGE_CLOCK = "both clocks start at isl's objects, and ours includes converting them"
COMPILE_CLOCK = "the clock runs from the program's start to its end"
BUILDING_CLOCK = "both clocks start at the matrix, and isl's includes building and freeing its set"
FOUND_EMPTY_NOTE = ("isl simplifies a set while it builds it, before its clock starts, and finds "
                    "some sets empty then. Its query only reads that off, in next to no time.")
RATIO_NOTE = ("Total is the ratio of the summed times, with each case as often as it was asked; "
              "low and high bound its 95% interval. The geometric mean counts each case once.")


def speedup_column(title: str, is_detail: bool = False) -> Column:
    return Column(title, times, is_loss=lambda ratio: ratio < 1, is_detail=is_detail)


#: A result may have a fifth more rows than isl's before its length counts as a loss.
MOST_SIZE = 1.2
SIZE_COLUMN = Column("Result size", times, is_loss=lambda size: size > MOST_SIZE, is_detail=True)
SIZE_NOTE = "Result size is the rows of our results over those of isl's; less is better."
ESTIMATE_COLUMNS = [speedup_column("Total"), Column("Low", times), Column("High", times)]
RATIO_COLUMNS = [Column("Timed cases", whole), *ESTIMATE_COLUMNS, speedup_column("Geometric mean")]


def estimate_cells(estimate: Estimate | None) -> list[Cell]:
    return [estimate.total, estimate.low, estimate.high] if estimate else [None] * 3


def ratio_cells(ratio: Ratio) -> list[Cell]:
    return [ratio.cases, *estimate_cells(ratio), ratio.geomean]


def scope_of(ratio: Ratio) -> str:
    return "SDBMs as written" if ratio.in_domain else "all"


def mark_of(estimate: Estimate, group: str, row: str, series: str = "total") -> Mark:
    total = estimate.total
    return Mark(group, row, series, total, min(total, estimate.low or total),
                max(total, estimate.high or total), estimate.geomean)


def workload_link(workload: Workload) -> Link:
    return link_to(f"workload-{workload.slug}", workload.name)
