"""Puts a report into its folder. Nothing there changes until every new file is on the disk."""

from __future__ import annotations

import dataclasses
import os
import re
import tempfile
from pathlib import Path
from typing import Iterator, Sequence

from .document import Block, Figure, Page, Paragraph, Table, page_path
from .figures.canvas import render
from .latex import as_latex
from .markup import as_html
from .progress import progress
from .source import InputError
from .tables import as_csv
from .text import Slugs, printable

#: Lists the files of a report, so that the next one removes those and none of the user's.
MANIFEST = ".report-files"
_OURS = re.compile(r"(figures|tables|pages|cases|inputs)/[a-z0-9-]+\.[a-z]+")


def report_files(pages: Sequence[Page]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    figure_names, table_names = Slugs(), Slugs()
    figures = sum(isinstance(block, Figure) for page in pages for block in page.blocks)

    def written(block: Block) -> Iterator[Block]:
        """The block under the name that its files got, unless it is empty."""
        if isinstance(block, Figure):
            advance()
            if (axes := block.plot()) is not None:
                name = figure_names.claim(block.name)
                files.update({f"figures/{name}.{k}": data for k, data in render(axes).items()})
                yield dataclasses.replace(block, name=name)
        elif not isinstance(block, Table):
            if not isinstance(block, Paragraph) or any(block.text):
                yield block
        elif block.rows:
            name = table_names.claim(block.name)
            files[f"tables/{name}.csv"] = as_csv(block.columns, block.rows).encode()
            files[f"tables/{name}.tex"] = as_latex(block).encode()
            yield dataclasses.replace(block, name=name)

    with progress("Drawing", figures) as advance:
        pages = [dataclasses.replace(page, blocks=[w for b in page.blocks for w in written(b)])
                 for page in pages]
    for page in reversed(pages):  # The index is put in place after all that it links to.
        files.update({path: text.encode() for path, text in page.files.items()})
        files[page_path(page.name)] = as_html(page, pages).encode()
    return {MANIFEST: "".join(name + "\n" for name in sorted(files)).encode(), **files}


def _replace_files(folder: Path, files: dict[str, bytes]) -> None:
    manifest = folder / MANIFEST
    earlier = manifest.read_text("ascii", "replace").split() if manifest.is_file() else []
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if (folder / name).is_dir():
            raise InputError(f"{printable(str(folder / name))}:1: a folder is in the way")
    with tempfile.TemporaryDirectory(prefix=".report-", dir=folder) as staging:
        for index, data in enumerate(files.values()):
            Path(staging, str(index)).write_bytes(data)
        for index, name in enumerate(files):
            os.replace(Path(staging, str(index)), folder / name)
    for name in earlier:
        if name not in files and _OURS.fullmatch(name):
            (folder / name).unlink(missing_ok=True)


def write_report(folder: Path, files: dict[str, bytes]) -> None:
    try:
        _replace_files(folder, files)
    except OSError as error:
        raise InputError(
            f"{printable(str(folder))}:1: cannot write the report: {error.strerror}") from error
