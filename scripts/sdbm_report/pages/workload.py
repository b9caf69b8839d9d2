"""The page of one workload."""

from __future__ import annotations

from typing import Iterator

from ..compiles import Compile
from ..document import Block, Cell, Column, Heading, Link, Page, Paragraph, Strong, Table, Text
from ..glossary import ENCODING_NOTE, ENCODINGS, explained
from ..report import Report
from ..text import counted, duration, percent, share, times, whole
from ..timings import TOO_SMALL, Ratio, Workload
from .cases import case_blocks, cases_csv
from .plots import case_figures, scatter_figure
from .ratios import (BRIDGE_CLOCK, BUILDING_CLOCK, COMPILE_CLOCK, RATIO_COLUMNS, RATIO_NOTE,
                     READY_CLOCK, ratio_cells, scope_of)

_STARTS = {"speedups": "ready rows", "bridge": "bridge"}
_ROUTES = {"as_written": "an SDBM as written", "reduced": "rewritten exactly into an SDBM",
           "searched": "settled by a search", "undecided": "left to isl"}
_OUTCOMES = {"tried": "Tried", "ok": "Answered", "outside": "Outside", "limit": "Limit",
             "error": "Error", "timed": "Timed"}


def figure_facts(workload: Workload, run: Compile | None) -> Iterator[Text]:
    """The figures, each with its clock."""
    for ratio, start, clock in ((workload.ready, "from ready rows", READY_CLOCK),
                                (workload.bridge, "through the bridge", BRIDGE_CLOCK)):
        if ratio:
            mean = f", {times(ratio.geomean)} as a geometric mean" if ratio.geomean else ""
            scope = ", on the SDBMs as written" * ratio.in_domain
            yield [Strong(f"{times(ratio.total)} {start}"), f" in total{mean}{scope}; {clock}."]
    if workload.with_building:
        yield [Strong(f"{times(workload.with_building)} with building included"),
               f", in total; {BUILDING_CLOCK}."]
    if run and run.speedup:
        yield [Strong(f"{times(run.speedup.total)} for the whole compile"),
               f", on {run.isl}; {COMPILE_CLOCK}."]


def _speedups(workload: Workload) -> Table:
    def row(start: str, ratio: Ratio) -> list[Cell]:
        ns = ratio.backend_ns, ratio.baseline_ns, ratio.construction_ns or None
        origin = "MLIR's objects" if ratio.backend == "mlir-header" else _STARTS[start]
        return [ratio.baseline, origin, scope_of(ratio), *ratio_cells(ratio),
                *(share(total, ratio.calls) for total in ns), *ratio.rows]

    return Table(
        f"speedups-{workload.slug}", "Against each backend",
        [Column("Against"), Column("From"), Column("Cases"), *RATIO_COLUMNS,
         *(Column(title, duration, "ns") for title in ("Our time", "Its time", "Its building")),
         Column("Our rows", whole), Column("Its rows", whole)],
        [row(start, ratio) for start in _STARTS for ratio in workload.ratios[start]],
        f"{RATIO_NOTE} Times are means for one call. Building is the making and freeing of the "
        "backend's objects, and is no part of these ratios. Rows are those of the results, summed.",
        folded=True)


def _breakdown(workload: Workload, by: str) -> Table:
    return Table(
        f"by-{by}-{workload.slug}", f"By {by}, against {workload.baseline}",
        [Column(by.capitalize()), Column("Cases"), *RATIO_COLUMNS],
        [[ratio.node["name"].text(), scope_of(ratio), *ratio_cells(ratio)]
         for ratio in workload.ratios["breakdown"]
         if ratio.node["by"].text() == by and ratio.baseline == workload.baseline],
        f"From ready rows. {RATIO_NOTE}", folded=True)


def _routes(workload: Workload) -> Table:
    routes = workload.details["routes"]
    calls = sum(route["calls"].number() for route in routes.fields().values())
    of_time = workload.details["in_domain_share_of_isl_time"].optional()
    return Table(
        f"routes-{workload.slug}", "How the library decides the cases",
        [Column("Route"), Column("Cases", whole), Column("Of the calls", percent, "share")],
        [[f"{route}: {words}", routes[route]["lines"].number(),
          share(routes[route]["calls"].number(), calls)]
         for route, words in _ROUTES.items() if routes],
        f"The SDBMs as written take {percent(of_time)} of isl's time." if of_time else "",
        folded=True)


def _outcomes(workload: Workload) -> Table:
    return Table(
        f"outcomes-{workload.slug}", "What each backend answered",
        [Column("Backend"), Column("Strides"), *(Column(t, whole) for t in _OUTCOMES.values())],
        [[name, ENCODINGS.get(node["encoding"].text("")) if node["scaled_over_as_given"] else None,
          *(node[key].optional() for key in _OUTCOMES)]
         for name, node in workload.details["backends"].fields().items()],
        "A slow backend is tried on a seeded sample. Limit includes time-outs, and error includes "
        f"crashes. {ENCODING_NOTE}", folded=True)


def _blocks(report: Report, workload: Workload, csv: str) -> Iterator[Block]:
    calls, timed = workload.details["calls"].optional(), len(workload.cases)
    opening: list[str | Link] = [counted(workload.size, "case")]
    opening += [f", asked {counted(calls, 'time')}. " if calls else ". "]
    opening += [Link(f"CSV of the {counted(timed, 'timed case')}", csv), "."] if timed else []
    yield Paragraph([*opening, " ", explained([workload.title])])
    if workload.too_small:
        yield Paragraph([f"With {TOO_SMALL}, a speed-up says more about the cases than about a "
                         "backend. This workload gets no figure."], warning=True)
    elif ready := workload.ready:
        yield Heading(f"Against {workload.describe(workload.baseline)}")
        yield from map(Paragraph, figure_facts(workload, report.compile_of(workload)))
        if ready.size:
            yield Paragraph(["Our results have ", Strong(f"{times(ready.size)} the rows"),
                             " of isl's."])
    yield from case_blocks(report.program, workload)
    yield Heading("Details")
    if workload in report.rated:
        yield scatter_figure(workload)
    if workload in report.leading:
        yield from case_figures(workload)
    yield _speedups(workload)
    yield _routes(workload)
    for by in ("route", "kernel", "stage"):
        yield _breakdown(workload, by)
    yield _outcomes(workload)


def workload_page(report: Report, workload: Workload) -> Page:
    csv = f"cases/{workload.slug}.csv"
    return Page(f"workload-{workload.slug}", workload.name, list(_blocks(report, workload, csv)),
                files={csv: cases_csv(workload)} if workload.cases else {})
