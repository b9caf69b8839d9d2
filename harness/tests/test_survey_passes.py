"""What MLIR's passes make and ask in memory, and how that is set beside the paper's figures."""

import json

import pytest
from program import run
from test_survey import figures_of, report_table, run_survey, survey, widest_line
from test_survey_mlir import DECLARATION, MODELS, THIN_DEPENDENCE, TWO_FUNCTIONS, needs_mlir, record

pytestmark = needs_mlir

FUSABLE = """\
func.func @f(%x: f32, %out: memref<8xf32>) {
  %m = memref.alloc() : memref<60xf32>
  affine.for %i = 0 to 60 { affine.store %x, %m[%i] : memref<60xf32> }
  affine.for %t = 0 to 7 { affine.for %j = 0 to 8 {
    %y = affine.load %m[8 * %t + %j] : memref<60xf32>
    affine.store %y, %out[%j] : memref<8xf32>
  } }
  return
}
"""

ENDLESS_UNROLLING = """\
func.func @f(%m: memref<1xf32>, %x: f32) {
  affine.for %i = 0 to 4000000000 { affine.store %x, %m[0] : memref<1xf32> }
  return
}
"""


@pytest.fixture
def suite(tmp_path):
    """Writes tests into a folder, and gives its path."""
    def write(**tests):
        for name, text in tests.items():
            (tmp_path / f"{name}.mlir").write_text(text)
        return tmp_path
    return write


def passes_by_case(results):
    """Each pass verifies its result, which asks for maps, so each is a stage."""
    return {entry["program"]: [stage["stage"] for stage in entry["stages"]
                               if stage["stage"] not in ("parse", "print")]
            for entry in results["datasets"][0]["programs"]}


# The counts are those of breakpoints in mlir-opt 19.1.7 itself: on AffineMap::get and
# IntegerSet::get, and on IntegerRelation::isEmpty and isIntegerEmpty.
@pytest.mark.parametrize("flags, requests, checks", [
    ("-affine-loop-fusion", 268, 23),
    ("-test-loop-fusion=test-loop-fusion-slice-computation", 94, 14),
    ("-affine-loop-tile=tile-size=8 -affine-parallelize", 298, 9),
])
def test_counts_what_mlir_opt_makes_and_asks(suite, flags, requests, checks):
    results = survey("--llvm", suite(a=f"// RUN: mlir-opt %s {flags} | FileCheck %s\n{FUSABLE}"))
    objects, queries = (dataset["total"] for dataset in results["datasets"])
    assert (objects["requested_sets"]["total"], queries["calls"]["total"]) == (requests, checks)
    figure = figures_of(results)["mlir/checks/total"]
    assert (figure["ours"]["value"], figure["status"]) == (checks, "other_input")


def test_follows_run_lines(suite):
    results = survey("--llvm", suite(a=r"""
// RUN: mlir-opt --affine-loop-tile="tile-size=4 separate" %s 2>&1 | FileCheck %s --cse
// RUN: not --crash bin/mlir-opt-19 < %s \
// RUN:   -pass-pipeline 'builtin.module(foreign{a={1,2}}, func.func(other, affine-loop-unroll))'
// RUN: my-opt %s -affine-loop-unroll -mine|mlir-opt -lower-affine >%t && mlir-opt %t -cse
// DEFINE: %{pass} = affine-loop-unroll
// DEFINE: %{compile} = env A=1 mlir-opt %s -p='builtin.module(func.func(%{pass}))'
// REDEFINE: %{pass} = affine-loop-fusion
// RUN: %{compile} || cat %s | mlir-opt --mlir-print-op-generic
// RUN: %if asserts %{ mlir-opt %s -cse %}
""" + FUSABLE, b="// RUN: mlir-translate %s\n" + FUSABLE))
    assert passes_by_case(results) == {
        "a:2": ["affine-loop-tile"], "a:3": ["affine-loop-unroll"], "a:5": ["affine-loop-unroll"],
        "a:5#2": ["lower-affine"], "a:9": ["affine-loop-fusion"], "a:9#2": [], "b": []}
    dataset = results["datasets"][0]
    assert dataset["mlir"] == {"cases": 7, "chunks": 6, "expected_errors": 0, "problems": [],
                               "unknown_flags": ["foreign", "mine", "other"]}
    assert [note[-3:] for note in dataset["notes"][1:3]] == [" 1.", " 2."]
    assert figures_of(results)["mlir/cases"]["ours"]["value"] == 7


@pytest.mark.parametrize("pipeline, passes", [
    ("func.func(foreign)", []),
    ("builtin.module(func.func(foreign)), affine-loop-fusion, func.func(foreign{a=b})",
     ["affine-loop-fusion"]),
])
def test_a_pipeline_runs_without_its_foreign_passes(suite, pipeline, passes):
    tiled = "-affine-loop-tile=tile-size=4"
    results = survey("--llvm", suite(
        a=f"// RUN: my-opt %s -p 'builtin.module({pipeline})' | my-opt {tiled}\n{FUSABLE}"))
    assert passes_by_case(results) == {"a:1": passes, "a:1#2": ["affine-loop-tile"]}


def test_an_error_under_not_is_expected(suite):
    log = survey("--llvm", suite(a="// RUN: not mlir-opt %s -cse=x\n// RUN: mlir-opt %s -cse=y\n"
                                 + FUSABLE))["datasets"][0]["mlir"]
    assert log["expected_errors"] == 1
    assert [problem["cause"] for problem in log["problems"]] == [
        "cse does not take the options 'y', under RUN line 2"]


def test_splits_only_as_the_run_line_says(suite):
    log = survey("--llvm", suite(a=f"""\
// RUN: mlir-opt %s --split-input-file
// RUN: mlir-opt %s
{DECLARATION}// -----
{DECLARATION}""", b=f"""\
// RUN: mlir-opt %s -split-input-file="//"" next" -verify-diagnostics
{DECLARATION}// next
// expected-error @below {{{{}}}}
nonsense
"""))["datasets"][0]["mlir"]
    assert (log["chunks"], log["expected_errors"]) == (2 + 1 + 2, 1)
    assert [(problem["line"], problem["cause"]) for problem in log["problems"]] == [
        (5, "redefinition of symbol named 'f'")]


def test_a_run_line_starts_no_program_and_writes_no_file(suite):
    folder = suite(a=f"""\
// RUN: touch one; mlir-opt %s -o two "-cse=$(touch three)" `touch four` > five
// RUN: mlir-opt %s --snapshot-op-locations=filename=six
// RUN: mlir-opt %s -cse --mlir-generate-reproducer=seven --log-actions-to=eight
{FUSABLE}""")
    log = survey("--llvm", folder, cwd=folder)["datasets"][0]["mlir"]
    assert [path.name for path in folder.iterdir()] == ["a.mlir"]
    assert [problem["cause"] for problem in log["problems"]] == [
        "cse does not take the options '$(touch three)', under RUN line 1",
        "snapshot-op-locations wants to open a file, which no pass may do here, under RUN line 2"]


def test_a_crash_or_a_hang_costs_only_its_chunk(suite):
    folder = suite(
        crash=f"// RUN: mlir-opt %s -p 'builtin.module(func.func(test-pass-crash))'\n{FUSABLE}",
        hang="// RUN: mlir-opt %s -split-input-file -affine-loop-fusion "
             f"-affine-loop-unroll=unroll-full\n{ENDLESS_UNROLLING}// -----\n{FUSABLE}")
    done = run_survey("--llvm", folder, "--timeout", "1")
    assert done.stderr.splitlines()[:2] == [
        f"{folder}/crash.mlir:1: MLIR crashed in test-pass-crash (Aborted), under RUN line 1",
        f"{folder}/hang.mlir:1: MLIR ran out of time in affine-loop-unroll (no answer in 1 s), "
        "under RUN line 1"]
    results = json.loads(done.stdout)
    assert passes_by_case(results) == {"hang:1": ["affine-loop-fusion", "affine-loop-unroll"]}
    figure = figures_of(results)["mlir/checks/total"]
    assert figure["ours"]["value"] > 0 and "MLIR crashed on 1 of 3 chunks." in figure["how"]


@pytest.mark.parametrize("flag, group", [("--llvm", "mlir/"), ("--polygeist", "polygeist/")])
def test_figures_of_refused_files_are_not_measured(suite, flag, group):
    old_syntax = "#map = affine_map<(d0) -> (d0)>\nfunc @f() { return }\n"
    done = run_survey(flag, suite(a=old_syntax, b=old_syntax))
    results = json.loads(done.stdout)
    assert results["datasets"] == results["stages"] == [] and len(results["not_measured"]) == 2
    for name, figure in figures_of(results).items():
        assert figure["ours"] is None
        assert figure["status"] == ("not_measured" if name.startswith(group) else "needs_inputs")
    cause = figures_of(results)[group + "checks/total"]["how"]
    assert "refused 2 of 2 chunks" in cause and "a.mlir:2: custom op 'func' is unknown" in cause
    tables = done.stderr.split("\n", 2)[2]
    assert "not measured [1]" in tables and widest_line(tables) <= 80


@pytest.mark.parametrize("flags, cause", [
    ("-foreign", "No pass ran."), ("-cse -foreign", "not all passes ran"), ("-cse", None)])
def test_no_checks_is_a_figure_only_if_all_passes_ran(suite, flags, cause):
    folder = suite(a=f"// RUN: my-opt %s {flags}\n{TWO_FUNCTIONS.read_text()}")
    figures = figures_of(survey("--llvm", folder))
    total = figures["mlir/checks/total"]
    if cause:
        assert total["status"] == "not_measured" and cause in total["how"]
    else:
        assert (total["status"], total["ours"]["value"]) == ("other_input", 0)
    assert figures["mlir/sets"]["ours"]["value"] == 100
    for name in ("checks/harmonic", "checks/general", "checks/all-sdbm", "rest/sets"):
        assert figures[f"mlir/{name}"]["status"] == "not_measured"


def test_polygeists_figures_are_by_another_method(suite):
    figures = figures_of(survey("--polygeist", suite(a=THIN_DEPENDENCE)))
    assert {(name.split("/")[0], figure["status"]) for name, figure in figures.items()} == {
        ("polygeist", "other_method"), ("mlir", "needs_inputs"), ("ppcg", "needs_inputs"),
        ("tosa", "needs_inputs")}


def test_counts_a_model_as_the_paper_did():
    results = survey("--tosa", MODELS / "squeezenet.mlir")
    objects, checks = results["datasets"]
    # Of the paper's SqueezeNet, 28,131 - 27,806 sets and 96,140 - 95,490 expressions are no SDBM.
    assert objects["total"]["requested_sets"]["outside"] == 325
    assert objects["total"]["requested_constraints"]["outside"] == 650
    assert checks["programs"] == []
    assert [stage["stage"] for stage in objects["stages"]][-2:] == ["one-shot-bufferize", "print"]
    assert {name: figure["ours"]["value"] for name, figure in figures_of(results).items()
            if figure["status"] == "other_input"} == {
        "tosa/squeezenet/sets": 20473, "tosa/squeezenet/sets-sdbm": 98.4,
        "tosa/squeezenet/expressions": 82851, "tosa/squeezenet/expressions-sdbm": 99.2,
        "tosa/checks/total": 0}


def test_another_model_is_not_set_beside_the_paper(suite):
    results = survey("--tosa", suite(squeezenet=(MODELS / "text-classifier.mlir").read_text()))
    assert results["datasets"][0]["total"]["requested_sets"]["total"] == 3157
    assert {figure["status"] for figure in results["paper"]["figures"]} == {"needs_inputs"}


def test_the_report_gives_the_cause_of_a_missing_figure(tmp_path):
    run("survey", "--out", tmp_path / "s.json", "--timeout", "0.001",
        "--tosa", MODELS / "mobilenet-v3.mlir")
    run("report", "--out", tmp_path / "report", tmp_path / "s.json")
    rows = {row["Figure"]: row
            for row in report_table(tmp_path / "report", "paper-translation-validation")}
    row = rows["MobileNetV3, sets"]
    assert (row["Ours"], row["Status"]) == ("", "not measured") and "ran out of time" in row["How"]
    assert rows["SqueezeNet, sets"]["Status"] == "needing your own inputs"
    assert "Not measured. MLIR ran out of time" in (tmp_path / "report/index.html").read_text()


def test_records_the_checks_of_passes(suite):
    folder = suite(a=f"// RUN: mlir-opt %s -affine-loop-fusion\n{FUSABLE}")
    cases = record("--run-lines", folder)
    assert cases == record("--pass-pipeline", "builtin.module(affine-loop-fusion)", folder)
    assert {case["stage"] for case in cases} == {"affine-loop-fusion"}
    assert sum(case.get("count", 1) for case in cases) == 23
    misspelt = run("record-mlir", "--out", "-", "--pass-pipeline", "builtin.module(fusion)", folder,
                   status=2)
    assert "'fusion' does not refer to a registered pass" in misspelt.stderr


def test_a_pass_is_not_blamed_for_what_lit_would_have_done(suite):
    tests = suite(
        a='// RUN: mlir-opt %s -transform-preload-library="transform-library-paths=%p/more.mlir"\n',
        b="// RUN: mlir-opt %s -test-pass-failure -verify-diagnostics\n",
        c="// RUN: mlir-opt %s -test-pass-failure\n")
    log = survey("--llvm", tests)["datasets"][0]["mlir"]
    assert [(problem["outcome"], problem["cause"]) for problem in log["problems"]] == [
        ("needs_lit", "only lit knows the value of %p, under RUN line 1"),
        ("failed", "test-pass-failure failed, under RUN line 1")]


def test_the_paper_comes_first_and_no_note_comes_twice(suite):
    tests = suite(a=f"// RUN: mlir-opt %s -affine-loop-fusion -unheard-of\n{FUSABLE}")
    printed = " ".join(run("survey", "--llvm", tests).stdout.split())
    assert printed.startswith("Beside the paper") and printed.count("unheard-of") == 1
