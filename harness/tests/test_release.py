"""What versions 0.1.0 (commit bc3abc8) and 0.2.0 (35ac382) wrote and accepted still works."""

import gzip
import json
import re
from pathlib import Path

import pytest
from program import answers, run, validator

RELEASES = [Path(__file__).with_name(f"version-{version}") for version in ("0.1.0", "0.2.0")]
#: These may give any point, or any spelling.
NOT_UNIQUE = {"sample", "add_constraints", "counterexample", "print", "gist"}


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def released(request):
    return request.param


def lines_of(path):
    with gzip.open(path, "rt") as file:
        return [json.loads(line) for line in file]


def test_every_operation_gives_its_released_result(released):
    cases, old = lines_of(released / "cases.jsonl.gz"), lines_of(released / "answers.jsonl.gz")
    new = answers(released / "cases.jsonl.gz")
    assert len({case["op"] for case in cases}) >= 27 and len(old) == len(new) == len(cases)
    sets = []
    for case, before, after in zip(cases, old, new):
        validator("case").validate(case)
        validator("answer").validate(before)
        if before["status"] != "ok" or case["op"] in NOT_UNIQUE:
            continue
        if isinstance(before["result"], dict) and "union" in before["result"]:
            sets.append({"op": "is_equal", "args": [before["result"], after["result"]]})
        else:
            assert after["result"] == before["result"], case["id"]
    if sets:
        equal = answers("--backend", "isl", "-", input=json.dumps(sets))
        assert [answer["result"] for answer in equal] == [True] * len(sets)


def test_a_released_recording_is_checked_whole(released):
    count = len(lines_of(released / "recorded.jsonl.gz"))
    assert run("check", released / "recorded.jsonl.gz").stdout.startswith(
        f"{count} cases: {count} agreed")


@pytest.mark.parametrize("kind, totals", [("check", "summary"), ("bench", "check")])
def test_released_shards_merge(tmp_path, released, kind, totals):
    shards = sorted(released.glob(f"{kind}-*.json.gz"))
    cases = 0
    for shard in shards:
        content = json.loads(gzip.decompress(shard.read_bytes()))
        validator(kind).validate(content)
        cases += content[totals]["cases"]
    run("merge", "--out", tmp_path / "whole.json", *shards)
    whole = json.loads((tmp_path / "whole.json").read_text())
    validator(kind).validate(whole)
    assert whole[totals]["cases"] == whole[totals]["agreed"] == cases > 100


def test_released_timings_are_judged(tmp_path, released):
    run("merge", "--out", tmp_path / "whole.json", *released.glob("bench-*.json.gz"))
    verdict = json.loads(run("compare", "--format", "json", *[tmp_path / "whole.json"] * 2).stdout)
    assert {row["verdict"] for row in verdict["benchmarks"]} == {"same"}


def test_a_released_compile_is_judged_and_drawn_with_the_rest(tmp_path):
    compile_file = RELEASES[1] / "compile.json.gz"
    validator("accelerate").validate(json.loads(gzip.decompress(compile_file.read_bytes())))
    assert "within" in run("compare", compile_file, compile_file).stdout
    run("report", "--out", tmp_path, *RELEASES[1].glob("*.json.gz"))
    assert "pipeline" in (tmp_path / "index.html").read_text()


def test_released_flags_remain(released):
    for line in (released / "flags.txt").read_text().splitlines():
        command, *flags = line.split()
        assert set(flags) <= set(re.findall(r"--[a-z-]+", run(command, "--help").stdout)), command
