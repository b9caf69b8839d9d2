"""The contents of bench files, as docs/schema/bench.schema.json describes them."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Callable, TypeVar

from .results import Results, isl_name
from .source import Node
from .text import share

#: For files without `too_small`. The same as kLeastLines in harness/src/results/bench_file.h.
LEAST_CASES = 100
TOO_SMALL = f"under {LEAST_CASES} cases (30 of a whole job)"
ISLS = ("isl", "isl-small")
_LISTS = ("speedups", "bridge", "breakdown", "solvers")

_Value = TypeVar("_Value")


class Estimate:
    """A speed-up in total time."""

    def __init__(self, node: Node) -> None:
        self.total = node["total"].number()
        self.low = node["low"].optional()
        self.high = node["high"].optional()
        self.geomean = node["geomean"].optional()


class Ratio(Estimate):
    """Two backends on the cases that both were timed on."""

    def __init__(self, node: Node) -> None:
        super().__init__(node)
        self.node = node
        self.backend = node["backend"].text()
        self.baseline = node["baseline"].text()
        self.in_domain = node["scope"].text("") == "in_domain"
        self.cases = node["cases"].optional()
        self.calls = node["calls"].optional()
        self.backend_ns = node["backend_ns"].mean()
        self.baseline_ns = node["baseline_ns"].mean()
        self.rows = node["backend_rows"].optional(), node["baseline_rows"].optional()
        #: The rows of our results over those of the baseline's.
        self.size = share(*self.rows)
        self.construction_ns = node["construction_ns"].optional()


@dataclass(frozen=True)
class Case:
    number: float
    id: str
    count: float
    variables: float
    in_domain: bool
    chance: float | None
    #: By backend, where it was timed.
    ns: dict[str, float]
    #: For each isl that found a set empty while building it, the time of that.
    found_empty: dict[str, float]

    @property
    def ours(self) -> float | None:
        return self.ns.get("hybrid", self.ns.get("sdbm"))

    @property
    def behind(self) -> float:
        """By how much the isl that is faster on this case beats us."""
        theirs = [self.ns[name] for name in ISLS if name in self.ns]
        return self.ours - min(theirs) if theirs and self.ours else 0

    @property
    def is_lost_to_building(self) -> bool:
        """Whether it loses only because isl had the answer before its clock started."""
        theirs = [self.ns[name] + self.found_empty.get(name, 0) for name in ISLS if name in self.ns]
        return self.behind > 0 and min(theirs) >= (self.ours or 0)


class Workload:
    """The cases of one operation in one corpus, in one run."""

    def __init__(self, run: Results, corpus: str, op: str) -> None:
        self.run, self.corpus, self.op = run, corpus, op
        self.key = corpus, op
        #: Null if the file has only speed-ups for it.
        self.details = Node(None, run.root.source)
        self.ratios: dict[str, list[Ratio]] = {key: [] for key in _LISTS}
        #: For its page and files, once the report has chosen it.
        self.slug = ""

    @property
    def title(self) -> str:
        return self.details["title"].text(self.corpus)

    @property
    def name(self) -> str:
        return self.run.mark(f"{self.title} {self.op}")

    @property
    def baseline(self) -> str:
        return self.details["fastest_isl"].text("isl")

    def describe(self, backend: str) -> str:
        if backend not in ISLS:
            return backend
        version = self.run.root["versions"][backend] or self.run.root["backends"][backend]
        return isl_name(version.text("").split(",")[0])

    def over(self, baseline: str, start: str = "speedups") -> Ratio | None:
        """On all cases, if those were timed."""
        ratios = [ratio for ratio in self.ratios[start] if ratio.baseline == baseline]
        return min(ratios, key=lambda ratio: ratio.in_domain) if ratios else None

    @property
    def ready(self) -> Ratio | None:
        return self.over(self.baseline)

    @property
    def bridge(self) -> Ratio | None:
        return self.over(self.baseline, "bridge")

    @property
    def with_building(self) -> float | None:
        """The total if isl's clock starts at the matrix too, where building can find the answer.
        isl gets the build and the encoding that are then the fastest."""
        totals = []
        for isl in ISLS if self.op == "is_empty" else ():
            if (ratio := self.over(isl)) and ratio.construction_ns and ratio.baseline_ns:
                other = self.details["backends"][isl]["other_encoding_with_building"].optional()
                totals.append(ratio.total * (1 + ratio.construction_ns / ratio.baseline_ns)
                              * min(1, other or 1))
        return min(totals, default=None)

    @property
    def may_be_found_empty(self) -> bool:
        """Older files do not say in which cases."""
        found = self.details["found_empty"]
        return bool(found.fields()) if found else self.op == "is_empty"

    @property
    def peers(self) -> list[Ratio]:
        names = dict.fromkeys(r.baseline for r in self.ratios["speedups"] if r.baseline not in ISLS)
        return [ratio for ratio in map(self.over, names) if ratio]

    @property
    def size(self) -> float:
        timed = [ratio.cases or 0 for ratio in self.ratios["speedups"]]
        return self.details["lines"].optional() or max([0, *timed])

    @property
    def too_small(self) -> bool:
        stated = self.details["too_small"]
        return stated.flag() if stated else self.size < LEAST_CASES

    @property
    def isl_ns(self) -> float:
        return self.ready and self.ready.baseline_ns or 0

    @functools.cached_property
    def cases(self) -> list[Case]:
        """The timed ones."""
        table = self.details["cases"]
        length = len(table["id"].items())

        def column(node: Node, read: Callable[[Node], _Value]) -> list[_Value]:
            items = node.items() if node else [node] * length
            if len(items) != length:
                node.refuse(f"has {len(items)} entries, and id has {length}")
            return [read(item) for item in items]

        ns = {name: column(node, Node.optional) for name, node in table["ns"].fields().items()}
        numbers = column(table["number"], Node.number)
        found = {name: dict(zip(map(Node.number, node["number"].items()),
                                map(Node.number, node["construction_ns"].items())))
                 for name, node in self.details["found_empty"].fields().items()}
        return list(map(
            Case, numbers, column(table["id"], Node.text),
            column(table["count"], Node.number), column(table["variables"], Node.number),
            column(table["in_domain"], Node.flag), column(table["chance"], Node.optional),
            ({name: time for name in ns if (time := ns[name][at]) is not None}
             for at in range(length)),
            ({name: found[name][number] for name in found if number in found[name]}
             for number in numbers)))

    @functools.cached_property
    def losing(self) -> list[Case]:
        """The one that loses most time first."""
        return sorted((case for case in self.cases if case.behind > 0), key=lambda c: -c.behind)


def workloads_of(run: Results) -> list[Workload]:
    found: dict[tuple[str, str], Workload] = {}

    def workload(node: Node) -> Workload:
        key = (node["corpus"].text(), node["op"].text())
        return found.setdefault(key, Workload(run, *key))

    for node in run.root["workloads"].items():
        workload(node).details = node
    for key in _LISTS:
        for node in run.root[key].items():
            workload(node).ratios[key].append(Ratio(node))
    return list(found.values())
