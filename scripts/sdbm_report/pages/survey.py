"""The page of one dataset of a survey."""

from __future__ import annotations

from functools import partial
from typing import Iterator, Sequence

from ..document import Block, Cell, Column, Figure, Paragraph, Table
from ..figures.bars import class_plot
from ..source import Node
from ..text import percent, share, whole

_CLASSES = {"dbm": "DBM", "harmonic": "Harmonic", "general": "General", "outside": "Outside"}
_LEVELS = ("constraints", "sets", "requested_constraints", "requested_sets", "unions", "calls",
           "programs")


def share_of(percentage: Node) -> float | None:
    return share(percentage.optional(), 100)


def _levels(name: str, total: Node, note: str) -> Table:
    def row(level: str) -> list[Cell]:
        node = total[level]
        return [level.replace("_", " "),
                *(node[key].optional() for key in ("total", *_CLASSES)),
                *(share_of(node[key]) for key in ("percent", "mean", "deviation")),
                *(share(node[key].optional(), node["total"].optional())
                  for key in ("reduced", "decided"))]

    shares = ("SDBM", "Mean", "± Deviation", "After reduction", "After search")
    return Table(
        f"survey-{name}", "Classes",
        [Column("Level"), *(Column(title, whole) for title in ("Total", *_CLASSES.values())),
         *(Column(title, percent, "share") for title in shares)],
        [row(level) for level in _LEVELS if total[level]["total"].optional()],
        "SDBM is the first three classes, by the paper's definition; mean and deviation are over "
        f"the programs. The last two columns are what the library decides. {note}".strip())


def _parts(name: str, key: str, title: str, parts: Sequence[Node]) -> Table:
    """A row for each stage or each program."""
    def row(part: Node) -> list[Cell]:
        programs, sets = part["programs"], part["sets"]
        total = programs["total"].number()
        counts: list[Cell] = [total, total - programs["outside"].number()]
        return [part[key].text(), *(counts if key == "stage" else []),
                part["constraints"]["total"].number(), share_of(part["constraints"]["percent"]),
                sets["total"].number(), share_of(sets["percent"]),
                share(sets["reduced"].optional(), sets["total"].number())]

    counts = [Column("Programs", whole), Column("Wholly SDBM", whole)] if key == "stage" else []
    return Table(
        f"survey-{name}-by-{key}", f"By {title}",
        [Column(title.capitalize()), *counts, Column("Constraints", whole),
         Column("SDBM constraints", percent, "share"), Column("Sets", whole),
         Column("SDBM sets", percent, "share"), Column("After reduction", percent, "share")],
        [row(part) for part in parts], folded=len(parts) > 10)


def _problems(name: str, dataset: Node) -> Table:
    return Table(
        f"survey-{name}-problems", "What MLIR did not get through",
        [Column("File", prose=True), Column("Line", whole), Column("Outcome"),
         Column("Cause", prose=True)],
        [[p["file"].text(), p["line"].number(), p["outcome"].text().replace("_", " "),
          p["cause"].text()] for p in dataset["mlir"]["problems"].items()], folded=True)


def dataset_blocks(dataset: Node) -> Iterator[Block]:
    name = dataset["name"].text()
    if dataset["cause"]:
        yield Paragraph([f"Not measured. {dataset['cause'].text()}"], warning=True)
        yield _problems(name, dataset)
        return
    stage, program = {"tosa": ("pass", "model"), "passes": ("pass", "case")}.get(
        dataset["kind"].text(), ("stage", "program"))
    notes = " ".join(note.text() for note in dataset["notes"].items())
    stages, programs = dataset["stages"].items(), dataset["programs"].items()
    if not programs:
        yield Paragraph([f"There are none. {notes}".strip()])
    key, title, parts = ("stage", stage, stages) if len(stages) > 1 else (
        "program", program, programs)
    yield _levels(name, dataset["total"], notes)
    yield Figure(
        f"survey-{name}", f"The classes of the convex sets of each {title}.",
        partial(class_plot, "Share of convex sets", list(_CLASSES.values()),
                {part[key].text(): [part["sets"][c].number() for c in _CLASSES] for part in parts}))
    yield _parts(name, "stage", stage, stages)
    yield _parts(name, "program", program, programs)
    yield Table(
        f"survey-{name}-reasons", "Why constraints are outside",
        [Column("Reason", prose=True), Column("Constraints", whole), Column("Example", prose=True),
         Column("Where", prose=True)],
        [[r["reason"].text(), r["constraints"].number(), r["example"].text(""), r["where"].text("")]
         for r in dataset["reasons"].items()])
    yield _problems(name, dataset)
