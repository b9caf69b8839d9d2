"""`sdbm survey` on small inputs whose classes are known, and on the paper's PPCG data."""

import csv
import gzip
import json

import pytest
from program import ROOT, run, validator

FIXTURES = ROOT / "harness/tests/survey"
CLASSES = ("dbm", "harmonic", "general", "outside")


def run_survey(*words, lines=(), **options):
    options.setdefault("input", "".join(json.dumps(line) + "\n" for line in lines))
    return run("survey", "--out", "-", *words, **options)


def survey(*words, **options):
    results = json.loads(run_survey(*words, **options).stdout)
    validator("survey").validate(results)
    return results


def figures_of(results):
    return {figure["id"]: figure for figure in results["paper"]["figures"]}


def widest_line(text):
    return max(map(len, text.splitlines()))


def report_table(folder, name):
    with open(folder / f"tables/{name}.csv", encoding="utf-8-sig") as table:
        return list(csv.DictReader(table))


def stage_line(text, program="p", stage="initial", kind="union_set"):
    return {"id": f"{program}/{stage}/x", "stage": stage, "kind": kind, "isl": text}


def band(member):
    return ('{ domain: "[n] -> { S[i, j] : 0 <= i < j < n }", '
            f'child: {{ schedule: "[n] -> [{{ S[i, j] -> [({member})] }}]" }} }}')


def classes_by_program(results):
    return {entry["program"]: entry["stages"][0]["class"]
            for entry in results["datasets"][0]["programs"]}


def test_classifies_sets_by_the_papers_definition():
    expected = {
        "[n] -> { [i, j] : 0 <= i < j <= n + 5 }": "dbm",
        "{ [i, j] : 3i - 3j >= 1 and i <= 2^80 }": "dbm",
        "{ A[i] -> B[i + 1]; C[] -> B[0] }": "dbm",
        "{ [i, j] : i mod 8 = 3 and j mod 2 = 0 and i <= j }": "harmonic",
        "{ [i] : i mod 2 = 0 and i mod 3 = 0 }": "harmonic",
        "{ [i, j] : i mod 2 = 0 and j > 0; [i, j] : j mod 3 = 0 and j < 0 }": "harmonic",
        "{ [i, j] : i mod 4 = 0 and j mod 6 = 1 and i <= j }": "general",
        "{ [i, j] : i + j >= 0 }": "outside",
        "{ [i, j] : i <= 2j }": "outside",
        "{ [i, j] : (i - j) mod 4 = 0 }": "outside",
        "{ A[i] : i > 0; B[i, j, k] : i - j <= k }": "outside",
    }
    results = survey("-", lines=[stage_line(text, program=text) for text in expected])
    assert classes_by_program(results) == expected


def test_classifies_band_members_as_expressions():
    expected = {
        "i - j + 1": "dbm", "n - i": "dbm", "-i": "dbm", "7": "dbm",
        "i mod 32": "harmonic", "i - (i mod 32)": "harmonic", "(1 - i) mod 32": "harmonic",
        "j - i + (i mod 4)": "harmonic", "(i mod 4) - (j mod 6) - i + j": "general",
        "i + j": "outside", "2i": "outside", "n - i - j": "outside",
        "(i - j) mod 32": "outside", "i + (i mod 4)": "outside",
    }
    lines = [stage_line(band(member), program=member, kind="schedule") for member in expected]
    assert classes_by_program(survey("-", lines=lines)) == expected


def test_counts_spread_and_reasons():
    results = survey("-", lines=[
        stage_line("{ [i, j] : i >= 0 and j <= 9 }", "a"),
        stage_line("{ [i, j] : i >= 0 and i + j <= 9 }", "b"),
        stage_line("{ [i, j, k] : i + j >= 1 and i <= j + 2k and j + k <= 0 }", "b", "late"),
    ])
    assert results["stages"] == [{"stage": "initial", "programs": 2, "programs_all_sdbm": 1},
                                 {"stage": "late", "programs": 1, "programs_all_sdbm": 0}]
    dataset = results["datasets"][0]
    constraints = dataset["stages"][0]["constraints"]
    assert (constraints["total"], constraints["outside"], constraints["mean"]) == (4, 1, 75)
    assert constraints["deviation"] == pytest.approx(50 / 2**0.5, abs=1e-3)
    assert [(reason["reason"], reason["constraints"]) for reason in dataset["reasons"]] == [
        ("a sum of two variables", 3), ("three or more variables", 1)]
    assert (dataset["reasons"][0]["example"], dataset["reasons"][0]["where"]) == (
        "i + j >= 1", "b/late/x")
    assert dataset["total"]["sets"]["decided"] == 3
    assert {figure["status"] for figure in results["paper"]["figures"]} == {"needs_inputs"}


def test_weights_queries_by_count_and_splits_them_by_stage():
    strided = {"dims": 1, "locals": 1, "eq": [[0, 1, -4]], "ineq": [[0, 1, -4], [3, -1, 4]]}
    results = survey("-", lines=[
        {"op": "is_empty", "args": [strided], "count": 5, "stage_counts": {"a": 2, "b": 3}},
        {"op": "is_subset", "args": ["{ [i, j] : i > j }", "{ [i, j] : i + j > 0 }"], "stage": "b"},
    ])
    dataset = results["datasets"][0]
    assert [dataset["total"]["calls"][name] for name in CLASSES] == [0, 5, 0, 1]
    assert [dataset["total"]["unions"][name] for name in CLASSES] == [0, 1, 0, 1]
    assert [(stage["stage"], stage["calls"]["total"]) for stage in dataset["stages"]] == [
        ("a", 2), ("b", 4)]


@pytest.mark.parametrize("line, cause", [
    (stage_line("{ [i] : i >= }"), "bad isl notation"),
    (stage_line("{ [i] }", kind="tree"), "unknown kind"),
    (stage_line("{ domain: 3 }", kind="schedule"), "schedule"),
    ({"kind": "set", "isl": "{ [i] }"}, '"stage"'),
    ({"op": "is_full", "args": []}, "is_full"),
])
def test_bad_input_names_its_line(line, cause):
    result = run_survey("-", lines=[stage_line("{ [i] }"), line], status=2)
    assert result.stdout == ""
    assert ":2: " in result.stderr.splitlines()[0] and cause in result.stderr


def test_one_program_has_no_deviation():
    sets = survey("-", lines=[stage_line("{ [i] : i > 0 }")])["datasets"][0]["total"]["sets"]
    assert (sets["mean"], sets["deviation"]) == (100, None)


@pytest.mark.parametrize("paths, title", [
    (["mine/a.jsonl"], "a.jsonl"),
    (["mine/a.jsonl", "mine/b.jsonl"], "a.jsonl and b.jsonl"),
    (["mine/a.jsonl", "mine/b.jsonl", "mine/c.jsonl"], "a.jsonl and 2 more"),
    (["mine/"], "mine"),
    (["-"], "standard input"),
])
def test_is_titled_after_its_input(tmp_path, paths, title):
    line = stage_line("{ [i] : i > 0 }")
    (tmp_path / "mine").mkdir()
    for name in "abc":
        (tmp_path / f"mine/{name}.jsonl").write_text(json.dumps(line))
    done = run_survey(*paths, lines=[line], cwd=tmp_path)
    assert done.stderr.splitlines()[0] == json.loads(done.stdout)["datasets"][0]["name"] == title


def test_tables_fit_80_columns_and_lose_no_number():
    names = [f"variable_{k}" for k in range(30)]
    wide = f"{{ [{', '.join(names)}] : {' + '.join(names)} >= 0 }}"
    lines = [{"id": "é" * 90 + "/1", "op": "is_empty", "args": [wide], "count": 10**15,
              "stage": f"{k}-" + "long" * 30} for k in range(23)]
    shown = run_survey("-", lines=lines).stderr
    assert widest_line(shown) <= 80
    assert str(23 * 10**15) in shown and "(3 more in --out)" in shown and shown.count("é") == 90


def test_results_of_the_first_release_still_validate_and_open(tmp_path):
    old = FIXTURES / "version-0.1.0.json.gz"
    validator("survey").validate(json.load(gzip.open(old)))
    run("report", "--out", tmp_path, old)
    first = report_table(tmp_path, "paper-translation-validation")[0]
    assert (first["Paper (quoted)"], first["Ours"], first["Status"]) == (
        "4099", "8", "by another method")


def test_part_of_the_ppcg_data_is_not_called_a_reproduction():
    results = survey(ROOT / "corpora/ppcg-polybench/stages/trisolv.jsonl.gz")
    assert all(figure["ours"] is None for figure in results["paper"]["figures"])


def test_reproduces_the_papers_kernel_counts():
    done = run_survey("@ppcg-polybench/stages")
    results = json.loads(done.stdout)
    validator("survey").validate(results)
    assert done.stderr.startswith("Beside the paper\n") and widest_line(done.stderr) <= 80
    assert [tuple(stage.values()) for stage in results["stages"]] == [
        ("initial", 30, 25), ("dependences", 30, 26), ("ilp", 30, 0), ("schedule_flat", 30, 21),
        ("schedule_tree", 30, 24), ("schedule_tiled", 30, 23), ("codegen", 30, 1),
        ("codegen_untiled", 30, 21)]
    sets = results["datasets"][0]["total"]["sets"]
    assert sets["harmonic"] > 0 and sets["general"] == 0
    figures = figures_of(results)
    assert figures["ppcg/sets/codegen"]["status"] == "reproduced"
    assert figures["ppcg/constraints/ilp"]["status"] == "other_method"
    assert "differs" not in {figure["status"] for figure in figures.values()}
    assert figures["mlir/sets"]["status"] == "needs_inputs"
    for figure in figures.values():
        assert (figure["status"] == "reproduced") == (figure["ours"] == figure["paper"])
