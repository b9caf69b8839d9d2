"""Where the numbers come from: the files, machines and versions."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..document import Block, Cell, Column, Table
from ..results import Results
from ..source import Node

_GROUPS = ("machine", "build", "versions", "backends", "settings")


def _plain(node: Node) -> str:
    if isinstance(node.value, bool):
        return "yes" if node.value else "no"
    if isinstance(node.value, list):
        return ", ".join(map(_plain, node.items()))
    if isinstance(node.value, dict):
        return ", ".join(f"{key} {_plain(value)}" for key, value in node.fields().items())
    if isinstance(node.value, float):
        return f"{node.value:.6g}"
    return str(node.value) if isinstance(node.value, int) else node.text("")


def setup_blocks(files: Sequence[Results], shown: Sequence[Results]) -> Iterator[Block]:
    """`shown` are the runs that the timing figures come from."""
    yield Table(
        "files", "Files",
        [Column("File"), Column("Kind"), Column("Label"), Column("Date"), Column("Extent")],
        [[f.root.source.name, f.kind, f.root["label"].text("") or None, f.created or None,
          f.gap or "whole"] for f in files])
    for results in files:
        rows: list[list[Cell]] = [
            [group, key.replace("_", " "), _plain(value)] for group in _GROUPS
            if isinstance(results.root[group].value, dict)
            for key, value in results.root[group].fields().items()]
        yield Table(f"setup-{results.root.source.name.removesuffix('.json')}",
                    f"Machine and versions of {results.name}",
                    [Column("Part"), Column("Item"), Column("Value", prose=True)], rows,
                    folded=bool(shown) and results not in shown)
