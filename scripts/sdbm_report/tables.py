"""A table as CSV."""

from __future__ import annotations

import csv
import io
from typing import Iterable, Sequence

from .document import Cell, Column, Link
from .text import csv_text


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, (int, float)):
        return str(int(cell)) if cell == int(cell) else f"{cell:.8g}"
    return csv_text(cell.text if isinstance(cell, Link) else cell or "")


def as_csv(columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(csv_text(c.title + (f" ({c.unit})" if c.unit else "")) for c in columns)
    writer.writerows(map(_csv_cell, row) for row in rows)
    return out.getvalue()
