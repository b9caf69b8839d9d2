"""Where the numbers come from: the files, machines and versions."""

from __future__ import annotations

import re
from typing import Iterator

from ..document import Block, Cell, Column, Link, Page, Paragraph, Table
from ..glossary import ENCODING_NOTE
from ..report import Report
from ..source import Node
from ..text import Slugs

_GROUPS = ("machine", "build", "versions", "backends", "settings", "environment")


def _plain(node: Node) -> str:
    if isinstance(node.value, bool):
        return "yes" if node.value else "no"
    if isinstance(node.value, list):
        return ", ".join(map(_plain, node.items()))
    if isinstance(node.value, dict):
        return ", ".join(f"{key} {_plain(value)}" for key, value in node.fields().items())
    if isinstance(node.value, float):
        return f"{node.value:.6g}"
    if isinstance(node.value, int):
        return str(node.value)
    # A backend's description has the encoding that it starts with, before bench has chosen one.
    return re.sub("[,;] strides as existentials", "", node.text(""))


def pages(report: Report) -> Iterator[Page]:
    slugs = Slugs()
    names = {f: slugs.claim(f.root.source.name.removesuffix(".gz").removesuffix(".json"))
             for f in report.files}
    blocks: list[Block] = [Table(
        "files", "Results files",
        [Column("File"), Column("Kind"), Column("Label"), Column("Date"), Column("Extent")],
        [[Link(f.root.source.name, f"inputs/{name}.json"), f.kind, f.root["label"].text(""),
          f.created, f.gap or "whole"] for f, name in names.items()],
        "The links lead to copies, from which sdbm report draws these pages again.")]
    if report.workloads:
        blocks.append(Paragraph([ENCODING_NOTE, " Each workload's page says which they got."]))
    for results, name in names.items():
        rows: list[list[Cell]] = [
            [f"{group}: {key.replace('_', ' ')}", _plain(value)] for group in _GROUPS
            if isinstance(results.root[group].value, dict)
            for key, value in results.root[group].fields().items()]
        blocks.append(Table(f"setup-{name}", f"Machine and versions of {results.name}",
                            [Column("Item"), Column("Value", prose=True)], rows, folded=True))
    yield Page("setup", "Files, machines and versions", blocks, "Set-up",
               {f"inputs/{name}.json": f.root.source.text for f, name in names.items()})
