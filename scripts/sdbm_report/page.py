"""The HTML page. It loads nothing and runs no script."""

from __future__ import annotations

import base64
import itertools
from html import escape
from pathlib import Path
from typing import Sequence

from .document import Block, Column, Figure, Heading, Section, Table, Tile
from .text import slug

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_CREDIT = ("Strided difference bound matrices are due to Pitchanathan, Cohen, Zinenko and "
           "Grosser (CAV 2024). Drawn by <code>sdbm report</code>.")


def _files(stem: str, extensions: str) -> str:
    # Names and not links, which would break when the page is passed on alone.
    return f'<code class="files">{stem}.{{{extensions}}}</code>'


def _cell(tag: str, column: Column, text: str) -> str:
    kind = ' class="number"' if column.style else ' class="prose"' if column.prose else ""
    return f"<{tag}{kind}>{escape(text)}</{tag}>"


def _table(table: Table) -> str:
    head = "".join(_cell("th", column, column.title) for column in table.columns)
    rows = "\n".join(
        "<tr>" + "".join(_cell("td", c, c.show(v)) for c, v in zip(table.columns, row)) + "</tr>"
        for row in table.rows)
    return (f"<details{'' if table.folded else ' open'}><summary>{escape(table.title)}</summary>\n"
            f'<div class="scroll"><table><thead><tr>{head}</tr></thead><tbody>\n{rows}\n'
            f'</tbody></table></div>\n<p class="note">{escape(table.note)} '
            f"{_files('tables/' + table.name, 'csv,tex')}</p></details>")


def _figure(figure: Figure) -> str:
    data = base64.b64encode(figure.files["svg"]).decode()
    caption = escape(figure.caption)
    return (f'<figure><img alt="{caption}" src="data:image/svg+xml;base64,{data}">\n'
            f"<figcaption>{caption} {_files('figures/' + figure.name, 'pdf,svg,png')}"
            "</figcaption></figure>")


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, Figure):
        return _figure(block)
    if isinstance(block, Tile):
        facts = "".join(f"<small>{escape(fact)}</small>" for fact in block.facts)
        return (f'<div class="tile{" alarming" if block.alarming else ""}">'
                f"<strong>{escape(block.value)}</strong><span>{escape(block.title)}</span>"
                f"{facts}</div>")
    if isinstance(block, Heading):
        return f"<h3>{escape(block.text)}</h3>"
    opening = '<p class="warning">' if block.warning else "<p>"
    return f"{opening}{escape(block.text)}</p>"


def _section(section: Section) -> str:
    parts = [f'<section id="{slug(section.title)}"><h2>{escape(section.title)}</h2>']
    for kind, blocks in itertools.groupby(section.blocks, type):
        body = "\n".join(map(_block, blocks))
        grid = {Figure: "figures", Tile: "tiles"}.get(kind)
        parts.append(f'<div class="{grid}">\n{body}\n</div>' if grid else body)
    return "\n".join(parts) + "\n</section>"


def as_html(sections: Sequence[Section]) -> str:
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    links = "".join(f'<a href="#{slug(s.title)}">{escape(s.title)}</a>' for s in sections)
    body = "\n".join(map(_section, sections))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>sdbm report</title>
<style>
{style}</style>
</head>
<body>
<header><h1>sdbm report</h1><nav>{links}</nav></header>
<main>
{body}
</main>
<footer>{_CREDIT}</footer>
</body>
</html>
"""
