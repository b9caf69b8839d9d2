"""`sdbm report` as a user runs it."""

import html
import json
import os
import pty
import re
import struct
import subprocess
from xml.etree import ElementTree

from samples import bench, brief_bench

HOSTILE_CORPUS = "=../<script>&$\\frac{$"
HOSTILE_KERNEL = "_$x^$ --> 中"
SMALL_SURVEY = {"schema": 1, "stages": [{"stage": "a", "programs": 2, "programs_all_sdbm": 1}]}


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def svg_texts(data):
    return [element.text for element in ElementTree.fromstring(data).iterfind(".//{*}text")]


def commands(page):
    return [html.unescape(text) for text in re.findall("(?s)<pre>(/.*?)</pre>", page.decode())]


def shell(command, cwd):
    return subprocess.run(["sh", "-c", command], capture_output=True, text=True, cwd=cwd,
                          env={"PATH": ""}, executable="/bin/sh")


def test_names_stay_text(run_sdbm, save, tmp_path):
    results = bench(HOSTILE_CORPUS, HOSTILE_KERNEL)
    results["workloads"][0]["cases"]["ns"]["_peer"] = [5, 6, 7, 8]
    results["workloads"][0]["cases"]["id"][0] = "=1+1"
    done = run_sdbm("report", "--out", tmp_path / "out", save(results))
    assert (done.returncode, done.stderr) == (0, f"Wrote {tmp_path}/out/index.html\n")
    files = contents(tmp_path / "out")

    assert html.escape(HOSTILE_CORPUS) in files["index.html"].decode()
    assert not [name for name, data in files.items() if ".html" in name and b"<script" in data]
    assert "_$x^$ --> [U+4E2D]" in svg_texts(files["figures/kernels-script-frac-is-empty.svg"])
    assert "_peer" in svg_texts(files["figures/cactus-script-frac-is-empty.svg"])
    assert f"\n'{HOSTILE_CORPUS} is_empty," in files["tables/speedups.csv"].decode()
    assert b"\n0,'=1+1," in files["cases/script-frac-is-empty.csv"]
    assert rb"\$\textbackslash{}frac\{\$" in files["tables/speedups.tex"]

    assert struct.unpack(">I", files["figures/speedups.png"][16:20]) == (999,)
    assert b"/Type3" not in files["figures/speedups.pdf"]
    assert b"/MediaBox [ 0 0 239.76 " in files["figures/speedups.pdf"]


def test_the_commands_replay_their_cases(run_sdbm, tmp_path):
    case = {"id": "it's $(touch x) `touch y` \\ \nEND\n\u202e中", "op": "is_empty",
            "args": [{"dims": 1, "ineq": [[5, -1]]}]}
    (tmp_path / "one.jsonl").write_text(json.dumps(case))
    (tmp_path / "wrong.jsonl").write_text(json.dumps({**case, "expect": True}))
    run_sdbm("bench", "--quick", "--out", "bench.json", "one.jsonl", cwd=tmp_path)
    run_sdbm("check", "--out", "check.json", "wrong.jsonl", cwd=tmp_path)
    run_sdbm("report", "--out", ".", "bench.json", "check.json", cwd=tmp_path)
    files = contents(tmp_path)

    timing = commands(files["pages/workload-one-is-empty.html"])[0]
    assert json.loads(timing.splitlines()[1])["id"] == case["id"]
    timed = shell(timing, tmp_path)
    assert timed.returncode == 0 and "1 agreed" in timed.stdout
    assert "ns for this case" in timed.stdout
    checked = shell(*commands(files["pages/checks.html"]), tmp_path)
    assert checked.returncode == 1 and "1 wrong" in checked.stdout + checked.stderr
    assert not (tmp_path / "x").exists() and not (tmp_path / "y").exists()


def test_a_terminal_shows_progress_and_is_left_clean(program, save, tmp_path):
    screen, terminal = pty.openpty()
    subprocess.run([program, "report", "--out", tmp_path / "out", save(brief_bench(42))],
                   stderr=terminal, check=True)
    shown = os.read(screen, 4096).decode()
    os.close(screen)
    os.close(terminal)
    assert re.match(r"\rDrawing \[\.{30}\] 0/\d", shown) and "\r\033[KWrote " in shown


def test_the_bytes_depend_on_the_input_alone(run_sdbm, save, tmp_path):
    path = save(brief_bench(42))
    assert run_sdbm("report", "--out", tmp_path / "a", path, PYTHONHASHSEED="1").returncode == 0
    (tmp_path / "matplotlibrc").write_text("font.size: 20\naxes.facecolor: red\n")
    (tmp_path / "json.py").write_text("raise SystemExit(1)\n")
    done = run_sdbm("report", "--out", "b", "results.json", cwd=tmp_path, PYTHONHASHSEED="2",
                    SOURCE_DATE_EPOCH="0", LC_ALL="C", TZ="Asia/Tokyo", MPLBACKEND="absent")
    assert done.returncode == 0, done.stderr
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_a_new_report_replaces_only_the_old_one(run_sdbm, save, tmp_path):
    out = tmp_path / "out"
    assert run_sdbm("report", "--out", out, save(brief_bench(42))).returncode == 0
    (out / "figures/mine.png").write_text("mine")
    before = contents(out)

    failed = run_sdbm("report", "--out", out, save(SMALL_SURVEY), save(b"{", "bad.json"))
    assert failed.returncode == 2
    assert failed.stderr == f"{tmp_path}/bad.json:1: the JSON is cut off\n"
    assert contents(out) == before

    assert run_sdbm("report", "--out", out, save(SMALL_SURVEY)).returncode == 0
    assert [path.name for path in (out / "figures").iterdir()] == ["mine.png"]
    assert sorted(path.name for path in (out / "pages").iterdir()) == ["setup.html", "study.html"]
    assert (out / "tables/survey-stages.csv").read_text().endswith("\na,2,1\n")


def test_a_file_in_place_of_the_folder_is_refused(run_sdbm, save):
    path = save(SMALL_SURVEY)
    done = run_sdbm("report", "--out", path, path)
    assert done.returncode == 2 and done.stderr.startswith(f"{path}:1: cannot write the report")


def test_without_a_working_python_it_says_what_to_install(run_sdbm, save, tmp_path):
    for python in ("false", "true", str(tmp_path / "absent")):
        done = run_sdbm("report", "--out", tmp_path, save(SMALL_SURVEY), SDBM_PYTHON=python)
        assert done.returncode == 2 and "python3-matplotlib" in done.stderr


def test_bundled_corpora_have_names(run_sdbm, tmp_path):
    listed = dict(line.split("\t") for line in run_sdbm("corpora").stdout.splitlines())
    assert {"@known", "@ppcg-polybench/queries"} <= set(listed)
    by_name = run_sdbm("eval", "@known", cwd=tmp_path)
    assert by_name.stdout and by_name.stdout == run_sdbm("eval", listed["@known"]).stdout
