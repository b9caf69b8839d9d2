"""A page as HTML. It runs no script, and loads only the report's own figures."""

from __future__ import annotations

import itertools
from html import escape
from pathlib import Path
from typing import Sequence

from .document import (Answer, Block, Cell, Column, Figure, Heading, Link, Listing, Page, Strong,
                       Table, Text, link_to, page_path)

_POLICY = "default-src 'none'; img-src 'self' file:; style-src 'unsafe-inline'"
_CREDIT = ("Strided difference bound matrices (SDBMs) are due to Pitchanathan, Cohen, Zinenko and "
           "Grosser (CAV 2024). Drawn by <code>sdbm report</code>.")
#: On a phone, each row of a table with more columns becomes a card.
_MOST_PHONE_COLUMNS = 3


def _folding(summary: str, body: str, folded: bool) -> str:
    return f"<details{'' if folded else ' open'}><summary>{summary}</summary>\n{body}</details>"


class _Writer:
    def __init__(self, page: Page) -> None:
        self.root = "../" * page_path(page.name).count("/")

    def span(self, span: str | Link | Strong) -> str:
        if isinstance(span, Link):
            return f'<a href="{self.root}{escape(span.path)}">{escape(span.text)}</a>'
        return escape(span) if isinstance(span, str) else f"<strong>{escape(span.text)}</strong>"

    def text(self, text: Text) -> str:
        return "".join(map(self.span, text))

    def downloads(self, stem: str, *kinds: str) -> str:
        links = " ".join(self.span(Link(kind.upper(), f"{stem}.{kind}")) for kind in kinds)
        return f'<span class="files">{links}</span>'

    def cell(self, column: Column, cell: Cell) -> str:
        loses = isinstance(cell, (int, float)) and column.is_loss and column.is_loss(cell)
        kinds = {"number": column.style, "prose": column.prose, "loss": loses,
                 "blank": cell in (None, "")}
        return (f'<td class="{" ".join(kind for kind, holds in kinds.items() if holds)}" '
                f'data-title="{escape(column.title)}">'
                f"{self.span(cell if isinstance(cell, Link) else column.show(cell))}</td>")

    def table(self, table: Table) -> str:
        shown = table.filled_columns
        head = "".join(f'<th class="{"number" if column.style else ""}">{escape(column.title)}</th>'
                       for _, column in shown)
        rows = "\n".join(f"<tr>{''.join(self.cell(column, row[at]) for at, column in shown)}</tr>"
                         for row in table.rows)
        return _folding(
            escape(table.title),
            f'<div class="scroll"><table class="{"wide" * (len(shown) > _MOST_PHONE_COLUMNS)}">'
            f"<thead><tr>{head}</tr></thead><tbody>\n{rows}\n</tbody></table></div>\n"
            f'<p class="note">{escape(table.note)} '
            f"{self.downloads('tables/' + table.name, 'csv', 'tex')}</p>", table.folded)

    def block(self, block: Block) -> str:
        if isinstance(block, Table):
            return self.table(block)
        if isinstance(block, Figure):
            stem, caption = f"figures/{block.name}", escape(block.caption)
            return (f'<figure><img alt="{caption}" src="{self.root}{stem}.svg">\n<figcaption>'
                    f"{caption} {self.downloads(stem, 'pdf', 'svg', 'png')}</figcaption></figure>")
        if isinstance(block, Answer):
            facts = "".join(f"<p>{self.text(fact)}</p>" for fact in [*block.facts, [block.more]])
            return (f'<section class="{"alarming" * block.alarming}">'
                    f"<h2>{escape(block.sentence)}</h2>{facts}</section>")
        if isinstance(block, Listing):
            return _folding(f"<span>{self.text(block.summary)}</span>", "".join(
                f'<p class="note">{escape(caption)}</p>' + (text and f"<pre>{escape(text)}</pre>")
                for caption, text in block.parts), block.folded)
        if isinstance(block, Heading):
            return f"<h2>{escape(block.text)}</h2>"
        return f'<p class="{"warning" * block.warning}">{self.text(block.text)}</p>'

    def blocks(self, blocks: Sequence[Block]) -> str:
        parts = []
        for kind, adjacent in itertools.groupby(blocks, type):
            run = list(adjacent)
            body = "\n".join(map(self.block, run))
            if answers := [block for block in run if isinstance(block, Answer)]:
                # A phone's first screen has room for the sentences, but not for their facts.
                parts.append('<ul class="brief">' + "".join(
                    f"<li>{self.span(Link(a.sentence, a.more.path))}</li>" for a in answers
                ) + "</ul>")
            group = {Figure: "figures", Answer: "answers", Listing: "listings"}.get(kind)
            parts.append(f'<div class="{group}">\n{body}\n</div>' if group else body)
        return "\n".join(parts)


def as_html(page: Page, pages: Sequence[Page]) -> str:
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    writer = _Writer(page)
    menu = writer.text([Strong(other.menu) if other is page else link_to(other.name, other.menu)
                        for other in pages if other.menu])
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(page.title)}</title>
<style>
{style}</style>
</head>
<body>
<nav>{menu}</nav>
<main>
<h1>{escape(page.title)}</h1>
{writer.blocks(page.blocks)}
</main>
<footer>{_CREDIT}</footer>
</body>
</html>
""".replace(' class=""', "")
