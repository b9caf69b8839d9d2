"""The speed-ups of all workloads, over isl and over the peers."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Cell, Column, Figure, Paragraph, Table
from ..figures.ratios import Mark, ratio_plot
from ..text import duration, percent, share, times, whole
from ..timings import Ratio, Workload, isl_variant

WORKLOAD_COLUMNS = [Column("Corpus"), Column("Operation")]
RATIO_COLUMNS = [Column("Cases", whole), Column("Speed-up", times), Column("Low", times),
                 Column("High", times), Column("Geomean", times)]
RATIO_NOTE = ("Speed-up is the ratio of summed times, weighted by how often each query was asked; "
              "low and high bound its 95% interval. Geomean is over the cases, unweighted.")
_ROUTES = {"as_written": "As written", "reduced": "Reduced", "searched": "Searched",
           "undecided": "Undecided"}


def workload_cells(workload: Workload) -> list[Cell]:
    return [workload.run.mark(workload.corpus), workload.op]


def ratio_cells(ratio: Ratio) -> list[Cell]:
    return [ratio.cases, ratio.total, ratio.low, ratio.high, ratio.geomean]


def mark_of(ratio: Ratio, row: str, series: str) -> Mark:
    return Mark(row, series, ratio.total, *ratio.interval)


def isl_axis(workloads: Sequence[Workload]) -> str:
    variants = {isl_variant(workload.run) for workload in workloads}
    return "Speed-up over " + (variants.pop() if len(variants) == 1 else "isl, mixed variants")


def _row_name(workload: Workload) -> str:
    return f"{workload.corpus}\n{workload.run.mark(workload.op)}"


def _over_isl(workloads: Sequence[Workload]) -> Iterator[Block]:
    pairs = [(workload, ratio) for workload in workloads for ratio in workload.over_isl]
    marks = [mark_of(ratio, _row_name(workload), ratio.scope) for workload, ratio in pairs]
    yield Figure("speedups", "Speed-up over isl for each corpus and operation, with 95% intervals.",
                 ratio_plot("Speed-up by workload", isl_axis(workloads), marks))
    peers = [(w, r) for w in workloads for r in w.speedups if r not in w.over_isl]
    closest: dict[tuple[str, str], Ratio] = {}
    for workload, ratio in peers:
        key = (_row_name(workload), ratio.baseline)
        closest[key] = min(ratio, closest.get(key, ratio), key=lambda r: r.total)
    yield Figure(
        "speedups-peers",
        "Speed-up over the other backends, on the cases that each answers. Where both scopes were "
        "timed, this is the smaller of the two.",
        ratio_plot("Speed-up over the other backends", "Speed-up",
                   [mark_of(ratio, *key) for key, ratio in closest.items()], values=False))
    yield Table(
        "speedups", "Speed-up over isl",
        [*WORKLOAD_COLUMNS, Column("Scope"), *RATIO_COLUMNS,
         *(Column(title, duration, "ns") for title in ("Ours", "isl", "isl's set-up"))],
        [[*workload_cells(w), r.scope, *ratio_cells(r),
          *(share(ns, r.calls) for ns in (r.backend_ns, r.baseline_ns, r.construction_ns))]
         for w, r in pairs],
        f"{isl_axis(workloads)}. {RATIO_NOTE} Times are means for one call. isl's set-up is the "
        "building and freeing of its objects, and is no part of any ratio.")
    yield Table(
        "speedups-peers", "Speed-up over the other backends",
        [*WORKLOAD_COLUMNS, Column("Scope"), Column("Backend"), Column("Over"), *RATIO_COLUMNS],
        [[*workload_cells(w), r.scope, r.backend, r.baseline, *ratio_cells(r)] for w, r in peers],
        RATIO_NOTE, folded=True)


def _coverage(workloads: Sequence[Workload]) -> Table:
    def row(workload: Workload) -> list[Cell]:
        details = workload.details
        return [*workload_cells(workload), details["lines"].optional(), details["calls"].optional(),
                details["in_domain_share_of_calls"].optional(),
                details["in_domain_share_of_isl_time"].optional(),
                *(workload.route_share(route, "calls") for route in _ROUTES),
                workload.route_share("undecided", "lines")]

    shares = ["Calls in the domain", "Their share of isl's time", *_ROUTES.values(),
              "Undecided cases"]
    return Table(
        "coverage", "How much the core decides alone",
        [*WORKLOAD_COLUMNS, Column("Cases", whole), Column("Calls", whole),
         *(Column(title, percent, "share") for title in shares)],
        [row(workload) for workload in workloads if workload.details],
        "As written, reduced, searched and undecided are shares of the calls that the core was "
        "tried on: SDBMs as they came, rewritten exactly into one, settled by a search, or left to "
        "isl.")


def _outcomes(workloads: Sequence[Workload]) -> Table:
    counts = {"tried": "Tried", "ok": "Answered", "outside": "Outside", "limit": "Limit",
              "error": "Error", "timed": "Timed"}
    return Table(
        "outcomes", "What each backend answered",
        [*WORKLOAD_COLUMNS, Column("Backend"), Column("Encoding"),
         *(Column(title, whole) for title in counts.values())],
        [[*workload_cells(workload), name, node["encoding"].text(""),
          *(node[key].optional() for key in counts)]
         for workload in workloads for name, node in workload.details["backends"].fields().items()],
        "A slow backend is tried on a seeded sample. Limit includes time-outs, and error includes "
        "crashes.", folded=True)


def speedup_blocks(workloads: Sequence[Workload]) -> Iterator[Block]:
    if not workloads:
        return
    yield Paragraph(
        "“In the domain” is the core on the cases that are SDBMs as written, recognition included. "
        "“Whole workload” is every case, with isl called for what the core leaves: it is what a "
        "compiler would gain on these queries.")
    yield from _over_isl(workloads)
    yield _coverage(workloads)
    yield _outcomes(workloads)
