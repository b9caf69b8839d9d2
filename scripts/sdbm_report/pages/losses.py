"""Where isl, or another backend, does better."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Iterator, Sequence

from ..compiles import Compile
from ..document import Answer, Column, Link, Page, Table, Text, link_to
from ..report import Report
from ..text import counted, duration, percent, times, whole
from ..timings import TOO_SMALL, Workload
from .ratios import FOUND_EMPTY_NOTE, MOST_SIZE, SIZE_NOTE, workload_link


@dataclass(frozen=True)
class _Loss:
    subject: Link
    ratio: float


def _losses(workloads: Sequence[Workload],
            runs: Sequence[Compile] = ()) -> dict[str, list[_Loss]]:
    """By kind, the worst first."""
    slower = {"Slower as a whole compile": [_Loss(link_to("compiles", run.name), run.speedup.total)
                                            for run in runs if run.speedup]}
    for start, ratios in (("from ready rows", [(w, w.ready) for w in workloads]),
                          ("through the bridge", [(w, w.bridge) for w in workloads])):
        slower[f"Slower in total, {start}"] = [
            _Loss(workload_link(w), r.total) for w, r in ratios if r]
        slower[f"Slower as a geometric mean, {start}"] = [
            _Loss(workload_link(w), r.geomean) for w, r in ratios if r and r.geomean]
    for workload in workloads:
        for peer in workload.peers:
            slower.setdefault(f"Slower than {peer.baseline}, where it answers", []).append(
                _Loss(workload_link(workload), peer.total))
    losses = {kind: sorted((loss for loss in found if loss.ratio < 1), key=lambda loss: loss.ratio)
              for kind, found in slower.items()}
    losses["Longer results than isl's"] = sorted(
        (_Loss(workload_link(w), w.ready.size) for w in workloads
         if w.ready and w.ready.size and w.ready.size > MOST_SIZE), key=lambda loss: -loss.ratio)
    return {kind: found for kind, found in losses.items() if found}


def _small(report: Report) -> list[Workload]:
    return [workload for workload in report.workloads if workload.ready and workload.too_small]


def _by_losing_share(workloads: Sequence[Workload]) -> list[Workload]:
    return sorted((w for w in workloads if w.cases),
                  key=lambda w: (len(w.losing) / len(w.cases), len(w.losing)), reverse=True)


def _single_cases(report: Report) -> Iterator[Text]:
    timed = sum(len(workload.cases) for workload in report.rated)
    losing = [case for workload in report.rated for case in workload.losing]
    if not timed:
        return
    text: list[str | Link] = [f"An isl is faster on {whole(len(losing))} of the "
                              f"{counted(timed, 'timed case')} ({percent(len(losing) / timed)})"]
    if losing:
        text += [", most often in ", workload_link(max(report.rated, key=lambda w: len(w.losing)))]
    if spared := sum(case.is_lost_to_building for case in losing):
        text += [f". In {whole(spared)} it found the set empty while building it, and is slower "
                 "with that included"]
    yield [*text, "."]


def _left_out(small: Sequence[Workload]) -> Iterator[Text]:
    text: list[str | Link] = [f"That leaves out {counted(len(small), 'small workload')}."]
    if slower := [(kind, worst) for kind, (worst, *_) in _losses(small).items() if worst.ratio < 1]:
        kind, worst = min(slower, key=lambda pair: pair[1].ratio)
        text += [" The worst of those is ", worst.subject,
                 f": {kind[0].lower()}{kind[1:]} ({times(worst.ratio)})."]
    if small:
        yield text


def answer(report: Report) -> Iterator[Answer]:
    losses = _losses(report.rated, report.compiles)
    if not (report.rated or losses):
        return
    facts: list[Text] = [
        [f"{kind}: ", worst.subject, f" ({times(worst.ratio)})",
         f" and {len(rest)} more." if rest else "."] for kind, (worst, *rest) in losses.items()]
    facts += _single_cases(report)
    facts += _left_out(_small(report))
    lost = sum(any(ratio and ratio.total < 1 for ratio in (w.ready, w.bridge))
               for w in report.rated)
    sentence = (f"In total time, we lose to isl on {lost or 'none'} of "
                f"{counted(len(report.rated), 'workload')}.")
    yield Answer(sentence if report.rated else "We lose on a compile.", facts,
                 link_to("losses", "All losses"))


def _table(name: str, title: str, losses: dict[str, list[_Loss]], note: str) -> Table:
    return Table(
        name, title,
        [Column("Where", prose=True), Column("How", prose=True), Column("Ratio", times)],
        [[loss.subject, kind, loss.ratio] for kind in losses for loss in losses[kind]], note)


def _cases_table(workloads: Sequence[Workload]) -> Table:
    return Table(
        "losing-cases", "Cases on which an isl is faster, from ready rows",
        [Column("Workload"), Column("Losing cases", whole),
         Column("Of those timed", percent, "share"), Column("Only without building", whole),
         Column("Largest loss", duration, "ns")],
        [[workload_link(w), len(w.losing), len(w.losing) / len(w.cases),
          sum(case.is_lost_to_building for case in w.losing) or None,
          w.losing[0].behind if w.losing else None] for w in _by_losing_share(workloads)],
        "Small workloads are included. Each workload's page lists the cases that lose most. "
        f"{FOUND_EMPTY_NOTE} Some cases lose only while that building is left out.")


def pages(report: Report) -> Iterator[Page]:
    losses = _losses(report.rated, report.compiles)
    if not (report.rated or losses):
        return
    yield Page("losses", "Where do we lose?", [
        _table("losses", "Workloads and compiles that lose", losses,
               f"A speed-up under 1× is a loss, and so is a result size over {times(MOST_SIZE)}. "
               f"{SIZE_NOTE}"),
        _table("losses-small", "Small workloads that lose", _losses(_small(report)),
               f"With {TOO_SMALL}, a ratio says more about the cases than about a backend."),
        _cases_table([*report.rated, *_small(report)]),
    ], "Losses")
