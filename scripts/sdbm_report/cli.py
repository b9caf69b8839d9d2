"""The entry point. `sdbm report` parses the command line and calls main()."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Sequence

from .document import Page
from .output import report_files, write_report
from .pages import checks, compiles, experiments, history, losses, setup, study, summary, workloads
from .report import Report
from .results import load_results
from .source import InputError
from .text import printable

#: In the order of the menu.
_PARTS = (summary.pages, checks.pages, compiles.pages, workloads.pages, losses.pages,
          experiments.pages, history.pages, study.pages, setup.pages)


def build_pages(files: Sequence[str], program: str = "sdbm") -> list[Page]:
    report = Report(load_results(files), program)
    return [page for part in _PARTS for page in part(report)]


def main(arguments: Sequence[str], program: str = "sdbm") -> int:
    """Takes the folder and then the files, and the path of sdbm. Returns the exit status."""
    folder, *files = arguments
    try:
        if not folder:
            raise InputError("--out names no folder")
        write_report(Path(folder), report_files(build_pages(files, program)))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    print(f"Wrote {printable(str(Path(folder, 'index.html')))}", file=sys.stderr)
    return 0
