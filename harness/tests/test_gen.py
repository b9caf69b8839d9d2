"""`sdbm gen` as a user runs it."""

import gzip
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SDBM = os.environ.get("SDBM", str(ROOT / "build/bin/sdbm"))


def run(*words, text=None):
    return subprocess.run([SDBM, *map(str, words)], input=text, capture_output=True, text=True)


def test_a_run_can_be_resumed_at_any_case():
    whole = run("gen", "mixed", "--count", 30, "--seed", 4).stdout.splitlines()
    rest = run("gen", "mixed", "--count", 10, "--seed", 4, "--first", 20).stdout.splitlines()
    assert len(whole) == 30 and rest == whole[20:]


def test_options_shape_the_cases(tmp_path):
    out = tmp_path / "cases.jsonl.gz"
    done = run("gen", "hsdbm", "--variables", 5, "--strides", "2^70", "--unbounded", "--density", 2,
               "--op", "join,forget", "--count", 20, "--out", out)
    assert (done.returncode, done.stdout) == (0, "")
    cases = [json.loads(line) for line in gzip.open(out)]
    assert {case["op"] for case in cases} == {"join", "forget"}
    first = next(case for case in cases if case["op"] == "forget")["args"][0]
    assert (first["dims"], len(first["ineq"])) == (5, 10)
    assert all(str(-2**70) in row for row in first["eq"])
    assert all(sorted(row[1:6]) == [-1, 0, 0, 0, 1] for row in first["ineq"])


def test_cuts_of_a_corpus_have_both_answers_and_isl_confirms_them():
    cuts = run("gen", "cuts", ROOT / "corpora/ppcg-polybench/queries/gemm.jsonl.gz").stdout
    planned = [json.loads(line)["expect"] for line in cuts.splitlines()]
    answers = run("eval", "--backend", "isl", "-", text=cuts).stdout.splitlines()
    assert [json.loads(line)["result"] for line in answers] == planned
    assert 30 < sum(planned) < 70


@pytest.mark.parametrize("words, cause", [
    (["octagon"], "unknown generator"),
    (["cuts"], "needs a corpus"),
    (["cuts", "missing.jsonl"], "missing.jsonl:1:"),
    (["hsdbm", "--strides", "4,6"], "not harmonic"),
    (["hsdbm", "--variables", "2000"], "from 1 to 1024"),
    (["hsdbm", "--density", "many"], "--density"),
    (["hsdbm", "--magnitude", "2^99999999999"], "--magnitude"),
    (["hsdbm", "--bounded", "--unbounded"], "not both"),
    (["tiled", "--lcm", "6"], "takes no --lcm"),
    (["dense", "--variables", "500"], "too large"),
])
def test_bad_usage_is_explained_and_leaves_an_earlier_file(tmp_path, words, cause):
    out = tmp_path / "cases.jsonl"
    out.write_text("earlier")
    done = run("gen", *words, "--out", out)
    assert done.returncode == 2 and cause in done.stderr
    assert out.read_text() == "earlier"
