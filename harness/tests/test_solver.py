"""--backend cmd:, a solver of the user's."""

import json
import shlex
import sys

import pytest

from program import KNOWN, ROOT, SDBM, answers, run, validator

EXAMPLE = "mine=cmd:" + shlex.join([sys.executable, str(ROOT / "harness/examples/solver.py")])
FAULTS = {"crash": "was killed by signal 6", "hang": "gave no answer within 1 s",
          "nonsense": "printed 'no idea'", "mistyped": "must be true or false",
          "muddled": "its id is not 'odd'"}


def moody(mood):
    return "mine=cmd:" + shlex.join(
        [sys.executable, str(ROOT / "harness/tests/moody_solver.py"), mood])


@pytest.fixture
def corpus(tmp_path):
    cases = [{"id": "odd" if k == 3 else k, "op": "is_empty", "expect": True,
              "args": [{"dims": 2, "ineq": [[-k - 1, 1, -1], [0, -1, 1]]}]} for k in range(100)]
    (tmp_path / "cases.jsonl").write_text("".join(json.dumps(case) + "\n" for case in cases))
    return tmp_path / "cases.jsonl"


def checked(*arguments, status=0):
    done = run("check", "--shrink", 0, "--out", "-", *arguments, status=status)
    return json.loads(done.stdout)["summary"], done.stderr


def test_eval_is_itself_a_solver_for_every_operation():
    backend = f"cmd:{shlex.quote(SDBM)} eval -"
    summary, _ = checked("--backend", backend, "--count", 600, KNOWN)
    assert summary["agreed"] > 550


def test_the_example_decides_differences_and_declines_the_rest():
    summary, _ = checked("--backend", EXAMPLE, "@mlir-affine", "--op", "is_empty")
    assert summary["agreed"] > 100 and summary["outside"] > 100


@pytest.mark.parametrize("mood", FAULTS)
def test_a_fault_costs_one_case_in_check(corpus, mood):
    summary, messages = checked("--backend", moody(mood), "--timeout", 1, corpus,
                                status=0 if mood == "hang" else 1)
    assert summary["agreed"] == 99
    assert "cases.jsonl:4: odd" in messages and FAULTS[mood] in messages


@pytest.mark.parametrize("mood", FAULTS)
def test_a_fault_costs_one_case_in_bench(corpus, mood):
    results = json.loads(run("bench", "--quick", "--repetitions", 2, "--timeout", 1, "--backend",
                             moody(mood), "--out", "-", corpus).stdout)
    assert {row["cases"] for row in results["solvers"]} == {99}
    assert FAULTS[mood] in " ".join(results["notes"])


def test_a_wrong_solver_is_not_timed(corpus, tmp_path):
    done = run("bench", "--backend", moody("wrong"), "--out", tmp_path / "a.json", corpus, status=1)
    assert "mine: the answer is false" in done.stdout + done.stderr
    assert not (tmp_path / "a.json").exists()


def test_the_results_say_whose_clock_it_was_and_compare_minds_it(corpus, tmp_path):
    for clock, backend in (("solver", EXAMPLE), ("harness", moody("calm"))):
        run("bench", "--quick", "--backend", backend, "--out", tmp_path / clock, corpus)
        results = json.loads((tmp_path / clock).read_text())
        validator("bench").validate(results)
        assert results["workloads"][0]["backends"]["mine"]["clock"] == clock
    same = json.loads(run("compare", "--format", "json", *[tmp_path / "solver"] * 2).stdout)
    validator("compare").validate(same)
    assert any(row["name"].endswith("by mine") for row in same["benchmarks"])
    mixed = run("compare", tmp_path / "solver", tmp_path / "harness", status=2)
    assert "clock of mine" in mixed.stdout + mixed.stderr


def test_no_shell_sees_the_text(corpus, tmp_path):
    backend = moody("calm") + " ; touch made $(touch made)"
    assert len(answers("--backend", backend, corpus, cwd=tmp_path)) == 100
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize("backend, cause", [
    ("cmd:", "needs a program"), ("cmd:no-such-solver", "cannot run 'no-such-solver'"),
    ("cmd:cat 'open", "never closed"), ("isl=cmd:cat", "cannot be named 'isl'")])
def test_a_bad_choice_is_refused(corpus, backend, cause):
    assert cause in run("check", "--backend", backend, corpus, status=2).stderr
