"""Which of the files' workloads and compiles the report shows, and which belong together."""

from __future__ import annotations

from typing import Sequence

from .compiles import Compile
from .results import Results, by_preference
from .text import Slugs
from .timings import Workload, workloads_of


class Report:
    def __init__(self, files: Sequence[Results], program: str) -> None:
        self.files = files
        #: What the commands on the pages start with.
        self.program = program
        #: Of every bench file, oldest first.
        self.runs = {run: workloads_of(run) for run in self.of_kind("bench")}
        self.workloads = self._current_workloads()
        #: Those that are large enough for a figure, and have one.
        self.rated = [w for w in self.workloads if w.ready and not w.too_small]
        self.all_compiles = [Compile(results) for results in self.of_kind("accelerate")]
        #: The newest run of each command on each isl, under each promise.
        self.compiles = list({(c.label, c.command, c.isl, c.flag): c
                              for c in self.all_compiles}.values())
        for run in self.all_compiles:
            if len({c.command for c in self.compiles
                    if (c.label, c.isl) == (run.label, run.isl)}) > 1:
                run.title = run.command

    def of_kind(self, kind: str) -> list[Results]:
        return [results for results in self.files if results.kind == kind]

    def _current_workloads(self) -> list[Workload]:
        """Each from the best file that timed it. Corpora keep their order, costliest first."""
        chosen: dict[tuple[str, str], Workload] = {}
        for run in by_preference(list(self.runs)):
            for workload in self.runs[run]:
                if not chosen.setdefault(workload.key, workload).ready and workload.ready:
                    chosen[workload.key] = workload
        corpora = list(dict.fromkeys(corpus for corpus, _ in chosen))
        ordered = sorted(chosen.values(), key=lambda w: (corpora.index(w.corpus), -w.isl_ns))
        slugs = Slugs()
        for workload in ordered:
            workload.slug = slugs.claim(f"{workload.title} {workload.op}")
        return ordered

    @property
    def leading(self) -> list[Workload]:
        """Of each corpus, the operation in which isl spends most time."""
        first: dict[str, Workload] = {}
        for workload in self.rated:
            first.setdefault(workload.corpus, workload)
        return list(first.values())

    def compile_of(self, workload: Workload) -> Compile | None:
        """The compile that is labelled with the corpus's name, on its isl if there is one."""
        named = [c for c in self.compiles if c.speedup and not c.flag
                 and c.label in (workload.corpus, workload.title)]
        isl = workload.describe(workload.baseline)
        return max(named, key=lambda c: c.isl == isl) if named else None
