"""A table as LaTeX that fits the page of a paper, with no package."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterator, Sequence

from .document import Table
from .text import latex_text

# In points at \footnotesize, for the 347 by 549 of LNCS and the 345 by 550 of `article`.
_PAGE_WIDTH = 340
_COLUMN_GAP = 6
#: Leaves room for a caption.
_MOST_LINES = 50
#: A word that is wider may break anywhere.
_WIDEST_WORD = 70
_PADDING = 1


def _width(text: str) -> float:
    """A little more than Computer Modern takes."""
    def of(character: str) -> float:
        if character in " .,:;'()[]iljfrst-":
            return 3.2
        if character.isascii() and character not in "mw%&#@<>=+" and not character.isupper():
            return 4.5
        if character in "×µ":
            return 6.7
        return 8.5 if character.isascii() or character in "–…" else 40

    return sum(map(of, text))


def _words(text: str) -> list[str]:
    """The pieces between which a line may break. Each keeps its trailing blank."""
    words = []
    for word in re.findall(r".+?(?:[ /_]|(?<=\w)-|$)", text):
        words += list(word) if _width(word) > _WIDEST_WORD else [word]
    return words


def _lines(text: str, width: float) -> list[str]:
    lines = [""]
    for word in _words(text):
        if lines[-1] and _width(lines[-1] + word.rstrip()) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


@dataclass
class _Column:
    #: The heading, and then the cells.
    texts: Sequence[str]
    is_number: bool
    width: float = 0

    @property
    def least_width(self) -> float:
        whole = self.texts[1:] if self.is_number else []
        pieces = [word.rstrip() for text in self.texts for word in _words(text)]
        return _PADDING + max(map(_width, [*whole, *pieces]), default=0)

    @property
    def best_width(self) -> float:
        return max(self.least_width, _PADDING + max(map(_width, self.texts[1:])))

    @property
    def alignment(self) -> str:
        return "r" if self.is_number else "l"

    def cell(self, row: int) -> str:
        lines = [latex_text(line) for line in _lines(self.texts[row], self.width)]
        if len(lines) == 1:
            return lines[0]
        # A heading stands on the rule below it, and a cell starts on its row's first line.
        return (rf"\begin{{tabular}}[{'t' if row else 'b'}]{{@{{}}{self.alignment}@{{}}}}"
                + r"\\".join(lines) + r"\end{tabular}")


def _spare(columns: Sequence[_Column]) -> float:
    return _PAGE_WIDTH - sum(column.width + _COLUMN_GAP for column in columns)


def _panels(columns: Sequence[_Column]) -> Iterator[list[_Column]]:
    """As many columns as fit side by side, each time after the first, which names the rows."""
    for column in columns:
        column.width = max(column.least_width, min(column.best_width, _WIDEST_WORD))
    first, *rest = columns
    narrow = first.width
    while True:
        first.width, panel = narrow, [first]
        while rest and (len(panel) == 1 or _spare([*panel, rest[0]]) >= 0):
            panel.append(rest.pop(0))
        wanted = sum(column.best_width - column.width for column in panel)
        granted = min(1, max(0, _spare(panel)) / wanted) if wanted else 0
        for column in panel:
            column.width += granted * (column.best_width - column.width)
        yield panel
        if not rest:
            return


def _tabulars(panel: Sequence[_Column]) -> Iterator[str]:
    """A long table comes in pieces, between which a page may break."""
    def line(row: int) -> str:
        return " & ".join(column.cell(row) for column in panel) + r" \\"

    pieces: list[list[int]] = [[]]
    height = 0
    for row in range(1, len(panel[0].texts)):
        lines = max(len(_lines(column.texts[row], column.width)) for column in panel)
        if pieces[-1] and height + lines > _MOST_LINES:
            pieces.append([])
            height = 0
        pieces[-1].append(row)
        height += lines
    for rows in pieces:
        yield "\n".join([
            r"\noindent\begin{tabular}{" + "".join(column.alignment for column in panel) + "}",
            r"\hline", line(0), r"\hline", *map(line, rows), r"\hline", r"\end{tabular}"])


def as_latex(table: Table) -> str:
    """Bare tabulars to \\input, so that the paper chooses the float and the caption."""
    columns = [_Column([column.title, *(column.show(row[place]) for row in table.rows)],
                       column.style is not None)
               for place, column in table.filled_columns if not column.is_detail]
    tabulars = [tabular for panel in _panels(columns) for tabular in _tabulars(panel)]
    return "\n".join([
        *(f"% {latex_text(text)}" for text in (table.title, table.note) if text),
        rf"{{\footnotesize\setlength{{\tabcolsep}}{{{_COLUMN_GAP // 2}pt}}%",
        "\\par\\medskip\n".join(tabulars) + "}"]) + "\n"
