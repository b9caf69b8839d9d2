"""Puts a report into its folder. Nothing there changes until every new file is on the disk."""

from __future__ import annotations

import dataclasses
import os
import re
import tempfile
from pathlib import Path
from typing import Sequence

from .document import Block, Figure, Section, Table, has_content
from .page import as_html
from .source import InputError
from .tables import as_csv, as_latex
from .text import printable, slug

#: Lists the files of a report, so that the next one removes those and none of the user's.
MANIFEST = ".report-files"
_OURS = re.compile(r"figures/[a-z0-9-]+\.(pdf|svg|png)|tables/[a-z0-9-]+\.(csv|tex)")


def _named(sections: Sequence[Section]) -> list[Section]:
    """Drops what is empty, and gives each figure and table a file name of its own."""
    taken: set[tuple[type, str]] = set()

    def rename(block: Block) -> Block:
        if not isinstance(block, (Figure, Table)):
            return block
        name, copies = slug(block.name), 1
        while (type(block), name) in taken:
            copies += 1
            name = f"{slug(block.name)}-{copies}"
        taken.add((type(block), name))
        return dataclasses.replace(block, name=name)

    kept = [Section(s.title, [rename(b) for b in s.blocks if has_content(b)]) for s in sections]
    return [section for section in kept if section.blocks]


def report_files(sections: Sequence[Section]) -> dict[str, bytes]:
    sections = _named(sections)
    files = {}
    for block in (block for section in sections for block in section.blocks):
        if isinstance(block, Figure):
            files.update({f"figures/{block.name}.{k}": data for k, data in block.files.items()})
        elif isinstance(block, Table):
            files[f"tables/{block.name}.csv"] = as_csv(block).encode()
            files[f"tables/{block.name}.tex"] = as_latex(block).encode()
    files[MANIFEST] = "".join(name + "\n" for name in sorted(files)).encode()
    files["index.html"] = as_html(sections).encode()
    return files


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
