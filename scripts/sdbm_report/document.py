"""What a report is made of, apart from how it is written out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Sequence, Union

Cell = Union[str, float, None]


@dataclass(frozen=True)
class Column:
    title: str
    #: How a person reads the column's numbers; CSV gets them raw. None for a column of text.
    style: Callable[[float], str] | None = None
    #: The unit of the raw numbers, for the heading in CSV.
    unit: str = ""
    #: Sentences, which may wrap.
    prose: bool = False

    def show(self, cell: Cell) -> str:
        if cell is None:
            return "–"
        return cell if isinstance(cell, str) else (self.style or str)(cell)


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    #: Closed on the page until the reader opens it.
    folded: bool = False


@dataclass(frozen=True)
class Figure:
    name: str
    caption: str
    #: The file's bytes for each of pdf, svg and png; empty if there was nothing to draw.
    files: dict[str, bytes]


@dataclass(frozen=True)
class Tile:
    """A headline figure."""

    value: str
    title: str
    facts: Sequence[str]
    alarming: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Heading:
    text: str


Block = Union[Table, Figure, Tile, Paragraph, Heading]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


def has_content(block: Block) -> bool:
    if isinstance(block, Table):
        return bool(block.rows)
    return bool(block.files) if isinstance(block, Figure) else True
