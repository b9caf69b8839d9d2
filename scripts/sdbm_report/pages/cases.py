"""The single cases of a workload: the losing and the slowest ones, and all of them as CSV."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Column, Heading, Listing, Paragraph, Strong
from ..glossary import ENCODINGS
from ..replay import replay_command
from ..tables import as_csv
from ..text import counted, duration, whole
from ..timings import ISLS, Case, Workload
from .ratios import FOUND_EMPTY_NOTE

#: Fewer than bench spells out, so that rounding cannot put a case without its sets among them.
_MOST_LISTED = 6


def cases_csv(workload: Workload) -> str:
    backends = sorted(workload.details["cases"]["ns"].fields())
    titles = ("Number", "Id", "Count", "Variables", "SDBM as written", "Chance of being sampled")
    finders = sorted(workload.details["found_empty"].fields())
    timed = [*backends, *(f"{name} found it empty while building" for name in finders)]
    return as_csv(
        [*map(Column, titles), *(Column(name, unit="ns") for name in timed)],
        ([c.number, c.id, c.count, c.variables, c.in_domain, c.chance or 1,
          *map(c.ns.get, backends), *map(c.found_empty.get, finders)] for c in workload.cases))


def _replay_words(program: str, workload: Workload) -> list[str]:
    """Left to itself, bench would choose the encodings anew for the one case."""
    backends = workload.details["backends"]
    encodings = [f"{name}={ENCODINGS.get(backends[name]['encoding'].text(''), 'existential')}"
                 for name in ISLS if backends[name]]
    return [program, "bench", "--quick", "--out", "/dev/null",
            *(["--strides", ",".join(encodings)] if encodings else [])]


def _time_of(case: Case, isl: str) -> str:
    text = f", {isl} {duration(case.ns[isl])}"
    if isl in case.found_empty:
        text += (" (found empty while building; "
                 f"{duration(case.ns[isl] + case.found_empty[isl])} with that)")
    return text


def _listings(program: str, workload: Workload, cases: Sequence[Case]) -> Iterator[Listing]:
    notable = {node["number"].number(): node for node in workload.details["notable"].items()}
    for place, case in enumerate(cases[:_MOST_LISTED]):
        if node := notable.get(case.number):
            sets = node["sets"].items()
            parts = [(f"Set {k + 1}:" if len(sets) > 1 else "The set:", text.text())
                     for k, text in enumerate(sets)]
            if node["answer"]:
                parts.append((f"The answer is {node['answer'].text()}.", ""))
            parts.append(("To check and time it again; a narrow margin can go either way:",
                          replay_command(_replay_words(program, workload), node["line"],
                                         workload.run.root["settings"])))
        else:
            parts = [(f"The results file does not hold this case's sets. It is case "
                      f"{whole(case.number + 1)} of this operation in {workload.title}.", "")]
        theirs = "".join(_time_of(case, isl) for isl in ISLS if isl in case.ns)
        yield Listing(
            [Strong(case.id or f"case {whole(case.number + 1)}"),
             f": sdbm {duration(case.ours or 0)}{theirs}; {counted(case.variables, 'variable')}, "
             f"asked {counted(case.count, 'time')}"], parts, folded=place > 0 or not node)


def case_blocks(program: str, workload: Workload) -> Iterator[Block]:
    timed = sorted((case for case in workload.cases if case.ours), key=lambda c: -(c.ours or 0))
    if not timed:
        return
    yield Heading("Losing cases")
    losing = len(workload.losing)
    yield Paragraph([f"From ready rows, an isl is faster on {whole(losing) if losing else 'none'} "
                     f"of the {counted(len(timed), 'timed case')}."])
    if workload.may_be_found_empty:
        spared = sum(case.is_lost_to_building for case in workload.losing)
        yield Paragraph([FOUND_EMPTY_NOTE, f" With that building included, {whole(spared)} of "
                         "these cases no longer lose." * bool(spared)])
    if losing > _MOST_LISTED:
        yield Paragraph(["These lose the most time:"])
    yield from _listings(program, workload, workload.losing)
    yield Heading("Slowest cases")
    yield from _listings(program, workload, timed)
