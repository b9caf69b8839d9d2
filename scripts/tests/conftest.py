import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))


@pytest.fixture(scope="session")
def run_sdbm():
    program = os.path.abspath(os.environ.get("SDBM", ROOT / "build/bin/sdbm"))

    def run(*arguments, cwd=None, **environment):
        return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True,
                              cwd=cwd, env={**os.environ, **environment})
    return run


@pytest.fixture
def save(tmp_path):
    def write(content, name="results.json"):
        path = tmp_path / name
        data = content if isinstance(content, bytes) else json.dumps(content, indent=1).encode()
        path.write_bytes(data)
        return str(path)
    return write


@pytest.fixture
def drawn(monkeypatch):
    """Skips the slow rendering, and collects the axes of each figure."""
    from sdbm_report.figures import bars, cases, curves, ratios
    figures = []

    def keep(axes):
        figures.append(axes)
        return {"svg": str(len(figures) - 1).encode()}

    for module in (bars, cases, curves, ratios):
        monkeypatch.setattr(module, "render", keep)
    return figures


@pytest.fixture
def report_of(save, drawn):
    """The files of a report, with matplotlib's axes in place of each figure."""
    from sdbm_report.cli import build_sections
    from sdbm_report.output import report_files
    from sdbm_report.results import load_results

    def report(*contents):
        paths = [save(content, f"file{index}.json") for index, content in enumerate(contents)]
        files = report_files(build_sections(load_results(paths)))
        return {name: drawn[int(data)] if name.endswith(".svg") else data.decode()
                for name, data in files.items()}
    return report
