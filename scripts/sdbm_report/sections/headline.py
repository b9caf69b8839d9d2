"""The few figures at the top of the page, and the warnings that go with them."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Paragraph, Tile
from ..results import Results
from ..text import percent, share, times, whole
from ..timings import Ratio, Workload, isl_variant, main_workloads
from .checks import total_of
from .study import paper_figures, status_of

MOST_OTHER_CORPORA = 2


def _warnings(files: Sequence[Results]) -> Iterator[Paragraph]:
    if incomplete := [results.name for results in files if results.gap]:
        yield Paragraph("Not whole runs, and marked so wherever they are used: "
                        f"{', '.join(incomplete)}.", warning=True)
    for results in files:
        if results.kind == "bench" and results.root["build"]["optimized"].value is False:
            yield Paragraph(f"{results.name} comes from a build without optimization, so its "
                            "timings say little.", warning=True)


def _speedup_tile(workload: Workload, ratio: Ratio) -> Tile:
    interval = ""
    if ratio.low is not None and ratio.high is not None:
        interval = f" ({times(ratio.low)} to {times(ratio.high)})"
    return Tile(times(ratio.total), f"isl's speed, {ratio.scope}",
                f"{workload.title}{interval}. Against {isl_variant(workload.run)}.")


def _timing_tiles(workload: Workload) -> Iterator[Tile]:
    for ratio in workload.over_isl:
        yield _speedup_tile(workload, ratio)
    details = workload.details
    undecided = share(details["routes"]["undecided"]["calls"].optional(),
                      details["calls"].optional())
    inside = details["in_domain_share_of_calls"].optional()
    if undecided is not None and inside is not None:
        yield Tile(percent(1 - undecided), "of calls decided without isl",
                   f"{workload.title}. {percent(inside)} are SDBMs as written.")


def _check_tile(files: Sequence[Results]) -> Iterator[Tile]:
    if cases := total_of(files, "cases"):
        wrong, lost = total_of(files, "wrong"), total_of(files, "crashed") + total_of(files, "hung")
        yield Tile(whole(wrong), "wrong answer" if wrong == 1 else "wrong answers",
                   f"In {whole(cases)} cross-checks, of which {whole(total_of(files, 'agreed'))} "
                   f"agreed{f' and {whole(lost)} crashed or hung' if lost else ''}.",
                   alarming=wrong + lost > 0)


def _survey_tiles(surveys: Sequence[Results]) -> Iterator[Tile]:
    datasets = [(survey, node) for survey in surveys for node in survey.root["datasets"].items()]
    for survey, dataset in datasets[:1]:
        sets = dataset["total"]["sets"]
        if (inside := share(sets["percent"].optional(), 100)) is not None:
            yield Tile(percent(inside), "of convex sets are SDBMs",
                       f"Of {whole(sets['total'].number())} in "
                       f"{survey.mark(dataset['name'].text())}, by the paper's definition.")
    statuses = [status_of(figure) for figure in paper_figures(surveys)]
    reproduced, approximated = statuses.count("reproduced"), statuses.count("approximated")
    if reproduced or approximated:
        yield Tile(f"{reproduced} of {len(statuses)}", "of the paper's figures reproduced",
                   f"{approximated} are approximated, and "
                   f"{len(statuses) - reproduced - approximated} need your own inputs.")


def headline_blocks(files: Sequence[Results], workloads: Sequence[Workload]) -> Iterator[Block]:
    """The first corpus that was timed leads, in both scopes."""
    yield from _warnings(files)
    leading = [workload for workload in main_workloads(workloads) if workload.over_isl]
    if leading:
        yield from _timing_tiles(leading[0])
    yield from _check_tile(files)
    for workload in leading[1:1 + MOST_OTHER_CORPORA]:
        yield _speedup_tile(workload, workload.over_isl[-1])
    yield from _survey_tiles([results for results in files if results.kind == "survey"])
