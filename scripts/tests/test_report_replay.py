"""Commands and tables that a reader takes from a report of real results."""

import html
import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# isl sees while it builds this that it is empty, if the strides are substituted.
CASES = [{"id": f"odd/{k}", "op": "is_empty",
          "args": [{"dims": 2, "locals": 2, "eq": [[0, 1, 0, -4, 0], [0, 0, 1, 0, -4]],
                    "ineq": [[-4 * k - 1, 1, -1, 0, 0], [4 * k + 3, -1, 1, 0, 0]]}]}
         for k in range(100)]
LIAR = """while read -r line; do echo '{"status": "ok", "result": false}'; done"""


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "odd.jsonl").write_text("".join(json.dumps(case) + "\n" for case in CASES))
    return tmp_path / "odd.jsonl"


@pytest.fixture
def page_of(run_sdbm, tmp_path):
    def draw(page, *command):
        run_sdbm(command[0], "--out", "results.json", *command[1:], cwd=tmp_path)
        assert run_sdbm("report", "--out", "report", "results.json", cwd=tmp_path).returncode == 0
        return html.unescape((tmp_path / "report" / page).read_text())
    return draw


def pasted(command, folder):
    return subprocess.run(["/bin/sh", "-c", command], capture_output=True, text=True, cwd=folder,
                          env={"PATH": "/usr/bin:/bin"})


def first_command(page):
    return next(text for text in re.findall("<pre>(.*?)</pre>", page, re.DOTALL) if "<<" in text)


@pytest.mark.parametrize("strides", ["existential", "substituted"])
def test_a_case_replays_with_its_encoding_and_answer(page_of, corpus, strides):
    page = page_of("pages/workload-odd-is-empty.html", "bench", "--quick", "--strides", strides,
                   corpus)
    done = pasted(first_command(page), "/")
    assert done.returncode == 0 and "Answer: true" in done.stdout
    (row,) = [line for line in done.stdout.splitlines() if line.startswith("  isl ")]
    assert strides in row
    for text in (row, page):
        assert ("empty while building" in text) == (strides == "substituted")
    assert "with building included" in page


def test_a_solvers_failure_replays(page_of, corpus, tmp_path):
    backend = "mine=cmd:" + shlex.join(["sh", "-c", LIAR])
    page = page_of("pages/checks.html", "check", "--shrink", 1, "--backend", backend, corpus)
    done = pasted(first_command(page), tmp_path)
    assert done.returncode == 1 and "the answer is false" in done.stdout + done.stderr


def test_a_solver_is_shown_with_its_clock(page_of, tmp_path):
    backend = "mine=cmd:" + shlex.join([sys.executable, str(ROOT / "harness/examples/solver.py")])
    corpus = tmp_path / "bands.isl"
    corpus.write_text("".join(f"{{ [x, y] : x < y < x + {k} }}\n" for k in range(100)))
    summary = page_of("index.html", "bench", "--quick", "--backend", backend, corpus)
    assert ">mine<" in summary and ">its own<" in summary


def test_a_compile_shows_the_command_that_ran(page_of, tmp_path):
    script = tmp_path / "my tools/cc"
    script.parent.mkdir()
    script.write_text('#!/bin/sh\necho "$@"\n')
    script.chmod(0o755)
    page = page_of("pages/compiles.html", "accelerate", "--compare", "--repetitions", 2, "--",
                   script, "src/a b.c")
    (command,) = re.findall("Command: (.*?)</p>", page)
    assert pasted(command, tmp_path).stdout == "src/a b.c\n" and str(tmp_path) not in command


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs texlive-latex-base")
def test_every_table_of_the_baseline_fits_a_page(report_of, tmp_path):
    files = report_of(*(ROOT / "results").glob("*.json"))
    tables = [text for name, text in files.items() if name.endswith(".tex")]
    floats = [rf"\begin{{table}}{files[f'tables/{name}.tex']}\caption{{A}}\end{{table}}\clearpage"
              for name in ("summary", "speedups", "compiles", "losses")]
    (tmp_path / "paper.tex").write_text("\n\n".join(
        [r"\documentclass{article}\begin{document}", *floats, *tables, r"\end{document}"]))
    log = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", "paper.tex"], cwd=tmp_path,
                         capture_output=True, text=True, errors="replace", check=True).stdout
    assert len(tables) > 50 and "Overfull" not in log and "too large" not in log
