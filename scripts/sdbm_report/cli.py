"""The entry point. `sdbm report` parses the command line and calls main()."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Sequence

from .document import Section
from .output import report_files, write_report
from .results import Results, load_results
from .sections.checks import check_blocks
from .sections.corpora import corpus_blocks
from .sections.experiments import experiment_blocks
from .sections.headline import headline_blocks
from .sections.history import history_blocks
from .sections.setup import setup_blocks
from .sections.speedups import speedup_blocks
from .sections.study import census_blocks, paper_blocks
from .source import InputError
from .text import printable
from .timings import current_workloads


def build_sections(files: Sequence[Results]) -> list[Section]:
    runs = [results for results in files if results.kind == "bench"]
    surveys = [results for results in files if results.kind == "survey"]
    workloads = current_workloads(runs)
    parts = {
        "Summary": headline_blocks(files, workloads),
        "Speed-ups": speedup_blocks(workloads),
        "History": history_blocks(runs),
        "Corpora": corpus_blocks(workloads),
        "Experiments": experiment_blocks(runs),
        "Cross-checks": check_blocks(files),
        "The paper's study": paper_blocks(surveys),
        "Survey": census_blocks(surveys),
        "Machine and versions": setup_blocks(files, [workload.run for workload in workloads]),
    }
    return [Section(title, list(blocks)) for title, blocks in parts.items()]


def main(arguments: Sequence[str]) -> int:
    """Takes the folder and then the files, and returns the exit status."""
    folder, *files = arguments
    try:
        if not folder:
            raise InputError("--out names no folder")
        write_report(Path(folder), report_files(build_sections(load_results(files))))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    print(f"Wrote {printable(str(Path(folder, 'index.html')))}", file=sys.stderr)
    return 0
