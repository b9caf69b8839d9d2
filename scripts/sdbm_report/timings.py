"""The contents of bench files, as docs/schema/bench.schema.json describes them."""

from __future__ import annotations

import statistics
from dataclasses import dataclass, field
from typing import Sequence

from .results import Results, by_preference
from .source import Node
from .text import share

_SCOPES = {"in_domain": "in the domain", "all": "whole workload"}
_ISL_INTEGERS = {"gmp": "GMP integers", "imath": "IMath integers", "small": "small integers"}


def isl_variant(run: Results) -> str:
    """Such as `isl 0.25, GMP integers`."""
    versions = run.root["versions"]
    number = versions["isl"].text("").removeprefix("isl-").split("-")[0]
    integers = _ISL_INTEGERS.get(versions["isl_integers"].text(""), "variant not recorded")
    return f"isl {number}".strip() + ", " + integers


def _mean(samples: Node) -> float | None:
    values = [sample.number() for sample in samples.items()]
    return statistics.fmean(values) if values else None


class Ratio:
    """How many times faster a backend is than a baseline."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.backend = node["backend"].text()
        self.baseline = node["baseline"].text()
        self.total = node["total"].number()
        self.low = node["low"].optional()
        self.high = node["high"].optional()
        self.geomean = node["geomean"].optional()
        self.cases = node["cases"].optional()
        self.calls = node["calls"].optional()
        self.backend_ns = _mean(node["backend_ns"])
        self.baseline_ns = _mean(node["baseline_ns"])
        self.construction_ns = node["construction_ns"].optional()

    @property
    def interval(self) -> tuple[float, float]:
        return min(self.total, self.low or self.total), max(self.total, self.high or self.total)

    @property
    def scope(self) -> str:
        scope = self.node["scope"].text()
        return _SCOPES.get(scope, scope)

    @property
    def in_domain(self) -> bool:
        return self.node["scope"].text() == "in_domain"


@dataclass
class Workload:
    """The cases of one operation in one corpus, in one run."""

    run: Results
    corpus: str
    op: str
    #: Null if the file has only speed-ups for it.
    details: Node
    speedups: list[Ratio] = field(default_factory=list)
    breakdown: list[Ratio] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.run.mark(f"{self.corpus}, {self.op}")

    @property
    def over_isl(self) -> list[Ratio]:
        """In the domain first."""
        ours = [r for r in self.speedups if r.baseline == "isl" and r.backend in ("sdbm", "hybrid")]
        return sorted(ours, key=lambda ratio: not ratio.in_domain)

    @property
    def weight(self) -> float:
        timed = max((ratio.calls or ratio.cases or 0 for ratio in self.speedups), default=0)
        return self.details["calls"].optional() or timed

    def routed(self, unit: str) -> float:
        """The lines or calls that the core was tried on: all, unless the time ran out."""
        return sum(route[unit].number() for route in self.details["routes"].fields().values())

    def route_share(self, route: str, unit: str) -> float | None:
        return share(self.details["routes"][route][unit].optional(), self.routed(unit))

    def columns(self) -> dict[str, list[float | None]]:
        """Each backend's time for each timed case."""
        backends = self.details["cases"]["ns"].fields()
        return {name: self.column(node) for name, node in backends.items()}

    def column(self, node: Node) -> list[float | None]:
        values = [item.optional() for item in node.items()]
        length = len(self.details["cases"]["in_domain"].items())
        if node and len(values) != length:
            node.refuse(f"has {len(values)} entries, and in_domain has {length}")
        return values


def workloads_of(run: Results) -> list[Workload]:
    found: dict[tuple[str, str], Workload] = {}

    def workload(node: Node) -> Workload:
        key = (node["corpus"].text(), node["op"].text())
        return found.setdefault(key, Workload(run, *key, Node(None, node.source)))

    for node in run.root["workloads"].items():
        workload(node).details = node
    for node in run.root["speedups"].items():
        workload(node).speedups.append(Ratio(node))
    for node in run.root["breakdown"].items():
        workload(node).breakdown.append(Ratio(node))
    return list(found.values())


def current_workloads(runs: Sequence[Results]) -> list[Workload]:
    """Each from the best file that has it. Corpora keep their order, busiest operation first."""
    chosen: dict[tuple[str, str], Workload] = {}
    for run in by_preference(runs):
        for workload in workloads_of(run):
            chosen.setdefault((workload.corpus, workload.op), workload)
    corpora = {name: place for place, name in enumerate(dict.fromkeys(c for c, _ in chosen))}
    return sorted(chosen.values(), key=lambda w: (corpora[w.corpus], -w.weight))


def main_workloads(workloads: Sequence[Workload]) -> list[Workload]:
    """The busiest operation of each corpus."""
    first: dict[str, Workload] = {}
    for workload in workloads:
        first.setdefault(workload.corpus, workload)
    return list(first.values())
