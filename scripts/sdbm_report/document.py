"""What a report is made of, apart from how it is written out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable, Mapping, Sequence, Union


@dataclass(frozen=True)
class Link:
    text: str
    #: From the report's folder.
    path: str


def page_path(name: str) -> str:
    return "index.html" if name == "index" else f"pages/{name}.html"


def link_to(page: str, text: str) -> Link:
    return Link(text, page_path(page))


@dataclass(frozen=True)
class Strong:
    text: str


Text = Sequence[Union[str, Link, Strong]]
Cell = Union[str, float, Link, None]


@dataclass(frozen=True)
class Column:
    title: str
    #: How a person reads the column's numbers; CSV gets them raw. None for a column of text.
    style: Callable[[float], str] | None = None
    #: The unit of the raw numbers, for the heading in CSV.
    unit: str = ""
    #: Sentences, which may wrap.
    prose: bool = False
    #: Which numbers mean that we lose.
    is_loss: Callable[[float], bool] | None = None
    #: Left out of LaTeX, so that the others fit side by side.
    is_detail: bool = False

    def show(self, cell: Cell) -> str:
        if cell is None:
            return "–"
        if isinstance(cell, Link):
            return cell.text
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

    @property
    def filled_columns(self) -> list[tuple[int, Column]]:
        """With their places."""
        return [(place, column) for place, column in enumerate(self.columns)
                if any(row[place] not in (None, "") for row in self.rows)]


@dataclass(frozen=True)
class Figure:
    name: str
    caption: str
    #: Gives matplotlib's axes, or None if they would show nothing. Slow, so it is called last.
    plot: Callable[[], Any]


@dataclass(frozen=True)
class Answer:
    """One of the sentences that the report opens with, and what it rests on."""

    sentence: str
    facts: Sequence[Text]
    more: Link
    alarming: bool = False


@dataclass(frozen=True)
class Listing:
    """One case, which opens to show texts that a reader copies."""

    summary: Text
    #: Pairs of a caption and a text, which may be empty.
    parts: Sequence[tuple[str, str]]
    folded: bool = True


@dataclass(frozen=True)
class Paragraph:
    text: Text
    warning: bool = False


@dataclass(frozen=True)
class Heading:
    text: str


Block = Union[Table, Figure, Answer, Listing, Paragraph, Heading]


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    blocks: Sequence[Block]
    #: Its entry in the menu of every page, if it has one.
    menu: str = ""
    #: Further files that it links to, by path.
    files: Mapping[str, str] = field(default_factory=dict)
