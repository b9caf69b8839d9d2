"""The optional MLIR part: .mlir files, the TOSA pipeline and the dependence recorder."""

import gzip
import json
import shutil
import subprocess
import sys

import pytest
from test_survey import CLASSES, ROOT, SDBM, run_survey, survey

MODELS = ROOT / "corpora/tosa-models"
needs_mlir = pytest.mark.skipif(
    not (SDBM.parents[1] / "lib/sdbm/sdbm-mlir").exists() or not shutil.which("mlir-opt-19"),
    reason="built without MLIR")

LIT_TEST = """\
// CHECK: affine_map<(d0) -> (d0 * 77)>
#map = affine_map<(i, j)[n] -> (i - j + 3, n, i mod 32, (j ceildiv 2) * 2)>
#set = affine_set<(i)[n] : (2 * i - 2 * n >= 0, i mod 3 == 0, n mod 2 == 0)>
func.func @f(%m: memref<8xf32, affine_map<(d0) -> (d0 * 2)>>) {
  "unregistered.op"() {maps = [#map, #map], set = #set} : () -> ()
  return
}
// -----
func.func @g(%a: index) {
  test.custom %a, affine_map<(d0)[s0] -> (d0 floordiv s0, s0)>
  return
}
// -----
#invalid = affine_map<(i) -> (i +)>
"""

# The second load reads a gap between the stored elements, which MLIR's rational test cannot see.
THIN_DEPENDENCE = """\
func.func @f(%m: memref<99xf32>, %x: f32) {
  affine.for %i = 0 to 2 { affine.for %j = 0 to 2 { affine.for %k = 0 to 2 {
    affine.store %x, %m[3 * %i + 5 * %j + 17 * %k] : memref<99xf32>
    %y = affine.load %m[3 * %i + 5 * %j + 17 * %k] : memref<99xf32>
    %z = affine.load %m[3 * %i + 5 * %j + 17 * %k + 1] : memref<99xf32>
  } } }
  return
}
"""


def test_the_committed_models_are_the_generated_ones(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/tosa_models.py", tmp_path], check=True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        path.name: path.read_text() for path in MODELS.glob("*.mlir")}


def test_a_build_without_mlir_says_so(tmp_path):
    program = shutil.copy(SDBM, tmp_path)
    result = subprocess.run([program, "survey", MODELS], capture_output=True, text=True)
    assert result.returncode == 2 and "libmlir-19-dev" in result.stderr


@needs_mlir
@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_reads_a_test_file_of_llvms_kind(tmp_path, encoding, newline):
    (tmp_path / "a.mlir").write_bytes(LIT_TEST.replace("\n", newline).encode(encoding))
    (tmp_path / "none.mlir").write_text("func.func private @f()")
    results = survey(tmp_path)
    dataset = results["datasets"][0]
    assert [dataset["total"]["sets"][name] for name in CLASSES] == [0, 1, 1, 2]
    assert [dataset["total"]["constraints"][name] for name in CLASSES] == [3, 4, 0, 2]
    assert {reason["example"] for reason in dataset["reasons"]} == {"d0 * 2", "d0 floordiv s0"}
    assert "refused 2 of 4 parts" in dataset["notes"][-1]
    assert results["stages"] == [{"stage": "mlir", "programs": 1, "programs_all_sdbm": 0}]
    assert all(figure["ours"] is None for figure in results["paper"]["figures"])


@needs_mlir
def test_a_file_that_is_no_mlir_is_an_error(tmp_path):
    (tmp_path / "a.mlir").write_text("\nthis is prose\n")
    result = run_survey(tmp_path)
    assert result.returncode == 2 and result.stderr.startswith(f"{tmp_path}/a.mlir:2: ")


@needs_mlir
def test_a_named_suite_gets_the_papers_rows_as_approximations(tmp_path):
    (tmp_path / "a.mlir").write_text(THIN_DEPENDENCE)
    figures = survey("--polygeist", tmp_path)["paper"]["figures"]
    assert {(figure["id"].split("/")[0], figure["status"]) for figure in figures} == {
        ("polygeist", "approximated"), ("mlir", "needs_inputs"), ("ppcg", "needs_inputs"),
        ("tosa", "needs_inputs")}


@needs_mlir
def test_surveys_a_model_after_each_pass():
    results = survey("--tosa", MODELS / "squeezenet.mlir")
    stages = results["datasets"][0]["stages"]
    assert len(stages) == 14 and stages[0]["sets"]["total"] == 0
    # A convolution's maps exist only once MLIR has verified the named operation.
    assert stages[4]["stage"] == "05 tosa-to-linalg-named" and stages[4]["sets"]["outside"] > 0
    assert {figure["id"].split("/")[1] for figure in results["paper"]["figures"]
            if figure["status"] == "approximated"} == {"squeezenet"}


@needs_mlir
def test_records_dependence_checks_with_isls_answers(tmp_path):
    (tmp_path / "loop.mlir").write_text(THIN_DEPENDENCE)
    out = tmp_path / "checks.jsonl.gz"
    result = subprocess.run([SDBM, "record-mlir", "--out", out, tmp_path], capture_output=True,
                            text=True, check=True)
    assert "differs on 0" not in result.stderr
    cases = [json.loads(line) for line in gzip.open(out)]
    assert {(case["stage"], case["expect"]) for case in cases} == {("loop", True), ("loop", False)}
    answers = subprocess.check_output([SDBM, "eval", "--backend", "isl", out]).splitlines()
    assert [json.loads(line)["result"] for line in answers] == [case["expect"] for case in cases]
