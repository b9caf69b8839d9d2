"""`sdbm report` as a user runs it."""

import base64
import html
import re
import struct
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


def test_names_stay_text_and_the_page_stands_alone(run_sdbm, save, tmp_path):
    results = bench(HOSTILE_CORPUS, HOSTILE_KERNEL)
    results["workloads"][0]["cases"]["ns"]["_peer"] = [5, 6, 7, 8]
    done = run_sdbm("report", "--out", tmp_path / "out", save(results))
    assert (done.returncode, done.stderr) == (0, f"Wrote {tmp_path}/out/index.html\n")
    files = contents(tmp_path / "out")

    page = files["index.html"].decode()
    assert "<script" not in page and html.escape(HOSTILE_CORPUS) in page
    assert all(link.startswith(("#", "data:")) for link in re.findall('(?:src|href)="(.*?)"', page))
    kernels = files["figures/kernels-script-frac.svg"]
    assert base64.b64encode(kernels).decode() in page
    assert "_$x^$ --> [U+4E2D]" in svg_texts(kernels)
    assert "_peer" in svg_texts(files["figures/cactus-script-frac.svg"])
    assert f"\n'{HOSTILE_CORPUS}," in files["tables/speedups.csv"].decode()
    assert rb"\$\textbackslash{}frac\{\$" in files["tables/speedups.tex"]

    assert struct.unpack(">I", files["figures/speedups.png"][16:20]) == (999,)
    assert b"/Type3" not in files["figures/speedups.pdf"]
    assert b"/MediaBox [ 0 0 239.76 " in files["figures/speedups.pdf"]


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
