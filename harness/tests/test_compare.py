"""sdbm compare, on real results whose samples are replaced so that the verdict is known."""

import copy
import json

import pytest
from program import run, validator

SAMPLES = 10


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    folder = tmp_path_factory.mktemp("compare")
    corpus = folder / "a|<b>.isl"
    corpus.write_text("{ [x] : 0 <= x <= 3 }\n{ [x, y] : x < y < 4 }\n")
    done = run("bench", "--quick", "--repetitions", 2, "--seconds", 600, "--out", "-", corpus)
    results = json.loads(done.stdout)
    results["bridge"] = []
    for row in results["speedups"]:
        row["backend_ns"] = [1e6 + 1e3 * (i % 2 - 0.5) for i in range(SAMPLES)]
        row["baseline_ns"] = [1e8] * SAMPLES
    for backend, times in results["workloads"][0]["cases"]["ns"].items():
        times[:] = [5e7, 5e7] if backend == "isl" else [2e5, 8e5]
    results["workloads"][0]["lines"] = results["workloads"][0]["in_domain"]["lines"] = 1000
    return results


def scaled(results, core=1.0, isl=1.0, samples=SAMPLES):
    results = copy.deepcopy(results)
    for row in results["speedups"]:
        row["backend_ns"] = [ns * core for ns in row["backend_ns"][:samples]]
        row["baseline_ns"] = [ns * isl for ns in row["baseline_ns"][:samples]]
    return results


def save(path, results):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(results))
    return path


@pytest.fixture
def compare(tmp_path):
    def verdict(old, new, status):
        files = save(tmp_path / "old.json", old), save(tmp_path / "new.json", new)
        output = json.loads(run("compare", "--format", "json", *files, status=status).stdout)
        validator("compare").validate(output)
        return output
    return verdict


def verdicts(output):
    return {entry["verdict"] for entry in output["benchmarks"]}


@pytest.mark.parametrize("core, isl, status, expected", [
    (1, 1, 0, "same"),
    (1.25, 1, 1, "slower"),
    (0.7, 1, 0, "faster"),
    (1.05, 1, 0, "same"),
    (2, 2, 0, "same"),
])
def test_the_ratio_to_isl_decides(compare, base, core, isl, status, expected):
    output = compare(base, scaled(base, core, isl), status)
    assert verdicts(output) == {expected}
    assert output["benchmarks"][0]["change"] == pytest.approx(core / isl - 1, abs=1e-3)


def test_a_large_change_within_the_noise_is_no_finding(compare, base):
    noisy = scaled(base)
    for row in noisy["speedups"]:
        row["backend_ns"] = [2e6] * 6 + [0.6e6] * 4
    assert verdicts(compare(base, noisy, 0)) == {"same"}


def test_a_tiny_workload_is_not_judged(compare, base):
    tiny = scaled(base)
    tiny["workloads"][0]["lines"] = tiny["workloads"][0]["in_domain"]["lines"] = 27
    assert verdicts(compare(tiny, scaled(tiny, 4), 2)) == {"too_small"}


def test_too_few_samples_never_pass_for_no_change(compare, base):
    output = compare(scaled(base, samples=2), scaled(base, 3, samples=2), 2)
    assert verdicts(output) == {"too_few_samples"} and output["verdict"] == "inconclusive"


def test_other_lines_are_not_compared(compare, base):
    subsample = scaled(base, core=3)
    for times in subsample["workloads"][0]["cases"]["ns"].values():
        times[0] = None
    assert verdicts(compare(base, subsample, 2)) == {"not_comparable"}


def test_each_row_says_in_words_how_it_stands_to_its_threshold(tmp_path, base):
    old = save(tmp_path / "old.json", base)
    for core, status, words in [(1.25, 1, "100x 80x 25% slower 12% REGRESSION"),
                                (0.8, 0, "100x 125x 25% faster 12% improvement"),
                                (0.95, 0, "5.3% faster 12% under threshold")]:
        new = save(tmp_path / "new.json", scaled(base, core))
        text = run("compare", old, new, status=status).stdout
        assert words in " ".join(text.split()) and max(map(len, text.splitlines())) <= 80


def test_a_drop_in_coverage_fails_and_a_gain_does_not(compare, base):
    fewer = scaled(base)
    fewer["workloads"][0]["backends"]["sdbm"]["ok"] -= 1
    assert "Coverage dropped" in compare(base, fewer, 1)["failures"][0]
    assert compare(fewer, base, 0)["failures"] == []


def test_a_wrong_answer_fails(compare, base):
    wrong = scaled(base)
    wrong["check"]["wrong"] = 1
    assert "Wrong answers" in compare(base, wrong, 1)["failures"][0]


@pytest.mark.parametrize("part, key, value, named", [
    ("machine", "cpu", "another", "machine"),
    ("versions", "isl_integers", "imath", "isl"),
    ("build", "target", "another", "vector target"),
    ("settings", "quick", False, "--quick"),
    ("settings", "sample", 200, "--sample"),
    ("settings", "seed", 2, "--seed"),
    ("settings", "budget", 5, "--budget"),
    ("settings", "isl_operations", 5, "--isl-operations"),
    ("settings", "method", 1, "method"),
    ("backends", "z3", "4", "backends"),
    ("environment", "MALLOC_PERTURB_", "1", "MALLOC_PERTURB_"),
])
def test_a_difference_is_named_and_is_no_regression(compare, base, part, key, value, named):
    for core, status in [(1, 0), (2, 2)]:
        other = scaled(base, core)
        other[part][key] = value
        output = compare(base, other, status)
        assert named in output["notes"][0] and verdicts(output) == {"not_comparable"}


def test_different_corpora_are_not_judged(compare, base):
    other = scaled(base, 3)
    other["workloads"][0]["digest"] = "0"
    assert "corpus differs" in compare(base, other, 2)["notes"][0]


@pytest.mark.parametrize("count, status", [(1_002_000, 0), (1_030_000, 1)])
def test_instruction_counts_catch_small_changes(compare, base, count, status):
    def counted(total):
        row = {"corpus": "c", "op": "is_empty", "scope": "in_domain", "cases": 2, "digest": "1"}
        return {**base, "speedups": [], "instructions": [{**row, "count": total}]}
    assert verdicts(compare(counted(10**6), counted(count), status)) == {["same", "slower"][status]}


@pytest.mark.parametrize("moods, status", [((0.99, 1, 1.01, 1), 1), ((0.9, 1, 1.1, 1), 0)])
def test_several_runs_show_a_small_change_unless_they_scatter(tmp_path, base, moods, status):
    for turn, mood in enumerate(moods):
        save(tmp_path / "old" / f"{turn}.json", scaled(base, mood))
        save(tmp_path / "new" / f"{turn}.json", scaled(base, 1.08 * mood))
    run("compare", tmp_path / "old", tmp_path / "new", status=status)


def test_a_whole_command_is_judged_too(compare):
    done = run("accelerate", "--compare", "--repetitions", 2, "--out", "-", "--", "true")
    old = {**json.loads(done.stdout), "plain_seconds": [2, 2.01, 2], "accelerated_seconds": [1] * 3}
    assert verdicts(compare(old, old, 0)) == {"same"}
    assert verdicts(compare(old, {**old, "accelerated_seconds": [1.3] * 3}, 1)) == {"slower"}
    assert compare(old, {**old, "differences": ["The output differs."]}, 1)["failures"]


def test_names_stay_text_in_markdown(tmp_path, base):
    file = save(tmp_path / "a.json", base)
    markdown = run("compare", "--format", "markdown", file, file).stdout
    assert r"| a\|\<b\> is\_empty all |" in markdown


@pytest.mark.parametrize("damage", [
    lambda text: text[:len(text) // 2],
    lambda text: "",
    lambda text: '{"schema": 1, "stages": []}',
    lambda text: text.replace('"schema": 1', '"schema": 2'),
    lambda text: text.replace('"backend_ns": [', '"backend_ns": [0, '),
    lambda text: text.replace('"backend_ns": [', '"backend_ns": ["x", '),
    lambda text: text.replace('"workloads"', '"other"'),
])
def test_a_damaged_file_is_named(tmp_path, base, damage):
    good = save(tmp_path / "good.json", base)
    bad = tmp_path / "bad.json"
    bad.write_text(damage(good.read_text()))
    assert run("compare", good, bad, status=2).stderr.startswith(f"{bad}:1:")


def test_the_baseline_is_the_isl_of_the_headline(base, compare):
    (workload,) = base["workloads"]
    if "isl-small" not in workload["backends"]:
        pytest.skip("needs libpolly-19-dev")
    for fastest, factor in (("isl", 100), ("isl-small", 50)):
        results = copy.deepcopy(base)
        results["workloads"][0]["fastest_isl"] = fastest
        for row in results["speedups"]:
            row["baseline_ns"] = [1e8 if row["baseline"] == "isl" else 5e7] * SAMPLES
        rows = compare(results, results, 0)["benchmarks"]
        assert {(row["baseline"], round(1 / row["old"])) for row in rows} == {(fastest, factor)}
