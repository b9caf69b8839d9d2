"""sdbm check and sdbm merge."""

import json
import os
import pty
import shlex
import signal
import subprocess

import pytest

from program import KNOWN, ROOT, SDBM, run, validator

WRONG = {"id": "a'b", "op": "is_empty", "args": ["{ [i] : i > 5 }"], "expect": True}


def check(path, *arguments, status=0):
    run("check", "--out", path, *arguments, status=status, cwd=path.parent)
    results = json.loads(path.read_text())
    validator("check").validate(results)
    return results


@pytest.mark.parametrize("options", [[], ["--backend", "hybrid"], ["--strides", "substituted"],
                                     ["--target", "portable"]])
def test_the_known_cases_agree(tmp_path, options):
    summary = check(tmp_path / "out.json", KNOWN, *options)["summary"]
    assert summary["agreed"] == summary["cases"] == len(KNOWN.read_text().splitlines())


def test_routes_and_calls_are_kept_apart(tmp_path):
    gemm = ROOT / "corpora/ppcg-polybench/queries/gemm.jsonl.gz"
    (row,) = check(tmp_path / "out.json", gemm, "--op", "is_empty")["totals"]
    assert (row["corpus"], row["op"], row["wrong"]) == ("gemm", "is_empty", 0)
    assert row["as_written"] > row["reduced"] > 0
    assert row["agreed"] == row["as_written"] + row["reduced"] + row["searched"] < row["calls"]


def test_a_campaign_does_not_depend_on_the_jobs(tmp_path):
    runs = [check(tmp_path / "out.json", "--generate", "tiny", "--op", "is_equal,join", "--count",
                  200, "--jobs", jobs) for jobs in (1, 3)]
    assert runs[0]["totals"] == runs[1]["totals"]
    assert [row["op"] for row in runs[0]["totals"]] == ["is_equal", "join"]
    assert runs[0]["summary"]["agreed"] == 200


def test_a_campaign_can_run_for_a_time(tmp_path):
    results = check(tmp_path / "out.json", "--seconds", 0.3)
    assert results["summary"]["cases"] > 0 and not results["partial"]


def test_a_fault_of_isl_is_no_failure_and_is_listed_apart(tmp_path):
    hull = {"id": "hull", "op": "affine_hull", "args": [
        "{ [x,y,z] : (x = 2y and x = 2z + 1) or (x = 5 and y = 0 and z = 0) }"]}
    (tmp_path / "cases.jsonl").write_text(json.dumps(hull))
    results = check(tmp_path / "out.json", "cases.jsonl")
    if results["summary"]["agreed"]:
        pytest.skip("this isl has mended the fault")
    assert (results["summary"]["isl_wrong"], results["failures"]) == (1, [])
    assert "should not have the point" in results["isl_faults"][0]["detail"]


@pytest.mark.parametrize("name, fault", [("last-write", "no_source should not have"),
                                         ("tie", "may should not have")])
def test_a_write_that_isl_overlooks_is_its_own_fault(tmp_path, name, fault):
    results = check(tmp_path / "out.json", ROOT / f"harness/tests/isl_faults/{name}.jsonl")
    if results["summary"]["agreed"]:
        pytest.skip("this isl has mended the fault")
    assert (results["summary"]["isl_wrong"], results["failures"]) == (1, [])
    assert fault in results["isl_faults"][0]["detail"]


def test_a_crash_of_isl_alone_is_no_failure_and_is_listed_apart(tmp_path):
    results = check(tmp_path / "out.json", ROOT / "harness/tests/isl_faults/crash.jsonl")
    if results["summary"]["agreed"]:
        pytest.skip("this isl has mended the fault")
    assert (results["summary"]["unchecked"], results["failures"]) == (1, [])
    assert results["isl_faults"][0]["detail"].startswith("isl crashed")


def test_a_disagreement_is_printed_saved_and_replayed(tmp_path):
    (tmp_path / "cases.jsonl").write_text("\n" + json.dumps(WRONG))
    done = run("check", "cases.jsonl", "--save", "my failures", "--budget", 99, status=1,
               cwd=tmp_path)
    assert done.stderr.startswith("cases.jsonl:2: a'b: is_empty: ")
    assert "{ [i] : i >= 6 }" in done.stderr and "1 wrong" in done.stdout
    replay = shlex.split(done.stderr.split("replay: ")[1])
    assert replay[0] == SDBM and "99" in replay
    assert "expect is true" in run(*replay[1:], status=1, cwd=tmp_path).stderr


def test_a_failed_run_leaves_the_earlier_file(tmp_path):
    out = tmp_path / "out.json"
    out.write_text("earlier")
    run("check", "--out", out, KNOWN, "-", input="{", status=2)
    assert out.read_text() == "earlier" and os.listdir(tmp_path) == ["out.json"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_a_partial_file(tmp_path, number):
    terminal, other_end = pty.openpty()
    with subprocess.Popen([SDBM, "check", "--seconds", "60", "--out", tmp_path / "out.json"],
                          stdout=subprocess.PIPE, stderr=other_end,
                          start_new_session=True) as process:
        os.close(other_end)
        # The progress bar shows that some cases are done.
        while b"check [" not in os.read(terminal, 1000):
            pass
        os.killpg(process.pid, number)
        assert b"Partial" in process.communicate()[0] and process.returncode == 130
    os.close(terminal)
    results = json.loads((tmp_path / "out.json").read_text())
    validator("check").validate(results)
    assert results["partial"] and results["summary"]["cases"] > 0 and not results["failures"]


def shards(folder, *arguments):
    paths = [folder / f"{index}.json" for index in (1, 2, 3)]
    for index, path in enumerate(paths, 1):
        check(path, "--shard", f"{index}/3", *arguments)
    return paths


def test_merged_shards_equal_the_whole_run(tmp_path):
    arguments = [KNOWN, "--generate", "tiny", "--count", 100]
    merged = json.loads(run("merge", *reversed(shards(tmp_path, *arguments))).stdout)
    validator("check").validate(merged)
    whole = check(tmp_path / "whole.json", *arguments)
    for key in ("totals", "summary", "settings", "shard", "partial"):
        assert merged[key] == whole[key]


def test_merge_notices_what_does_not_belong(tmp_path):
    first, second, third = shards(tmp_path, KNOWN)
    assert "missing shard 2/3" in run("merge", first, third, status=2).stderr
    assert "2/3 is repeated" in run("merge", first, second, second, third, status=2).stderr
    assert run("merge", KNOWN, status=2).stderr.startswith(f"{KNOWN}:")

    check(third, "--shard", "3/3", "--budget", 12345, KNOWN)
    assert "other settings" in run("merge", first, second, third, status=2).stderr
    (tmp_path / KNOWN.name).write_text(json.dumps(WRONG))
    check(third, "--shard", "3/3", KNOWN.name)
    assert "other cases" in run("merge", first, second, third, status=2).stderr
    third.write_text(json.dumps({**json.loads(third.read_text()), "totals": [1], "partial": True}))
    assert run("merge", first, second, third, status=2).stderr.startswith(f"{third}:1: damaged")


def test_merge_keeps_a_shards_failure(tmp_path):
    (tmp_path / "cases.jsonl").write_text(json.dumps(WRONG))
    check(tmp_path / "1.json", "--shard", "1/2", "cases.jsonl", status=1)
    check(tmp_path / "2.json", "--shard", "2/2", "cases.jsonl")
    merged = json.loads(run("merge", "2.json", "1.json", status=1, cwd=tmp_path).stdout)
    assert merged["summary"]["wrong"] == 1 and merged["failures"][0]["id"] == "a'b"


def test_a_count_is_not_judged_by_isls_coalescing():
    evens_and_two = "{ [x] : (x mod 2 = 0 and 0 <= x <= 4) or 0 <= x <= 1 }"
    case = json.dumps({"op": "count", "args": [evens_and_two], "expect": 4})
    assert "1 agreed" in run("check", "-", input=case).stdout


@pytest.mark.parametrize("constant, status", [(4, 0), (5, 1)])
def test_a_formula_is_not_judged_by_isls_reading_alone(constant, status):
    # This is 4 for m = 6, where isl reads it as 5.
    formula = ("[m] -> { floor((m + 3*floor(m/4) + 4*floor((-m + floor(m/4) + 3)/4))/16) + "
               "floor((m + 3*floor(m/4) + 4*floor((-m + floor(m/4) + 1)/4) + 10)/16) + "
               f"{constant} : 5 <= m <= 6 }}")
    case = {"op": "count", "args": ["[m] -> { [x] : 0 <= x < 4 and 5 <= m <= 6 }"],
            "expect": formula}
    run("check", "--shrink", 0, "-", input=json.dumps(case), status=status)
