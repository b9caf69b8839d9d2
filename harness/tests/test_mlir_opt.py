"""`sdbm mlir-opt`, beside the plain mlir-opt-19."""

import json
import os
import shutil

import pytest
from accelerated import PREFIX, plain
from program import ROOT, SDBM, run, validator

pytestmark = pytest.mark.skipif(
    not (PREFIX / "lib/sdbm/mlir-opt-19").exists() or not shutil.which("mlir-opt-19"),
    reason="this build has no MLIR")

#: No integer i is both even and odd, which MLIR does not see.
PARITY = """
func.func @f(%cells: memref<64xf32>, %value: f32, %i: index, %j: index, %k: index) {
  affine.if affine_set<()[i, j, k] : (i - 2 * j == 0, i - 2 * k - 1 == 0)>()[%i, %j, %k] {
    affine.store %value, %cells[0] : memref<64xf32>
  }
  return
}
"""


@pytest.fixture(scope="module")
def loops(tmp_path_factory):
    path = tmp_path_factory.mktemp("mlir") / "loops.mlir"
    models = ROOT / "corpora/tosa-models"
    path.write_text(plain(models / "lower.sh", models / "squeezenet.mlir", check=True).stdout)
    return path


def assert_same(*arguments, **options):
    ours, theirs = (plain(*tool, *arguments, **options)
                    for tool in ([SDBM, "mlir-opt"], ["mlir-opt-19"]))
    assert (ours.returncode, ours.stdout, ours.stderr) == (
        theirs.returncode, theirs.stdout, theirs.stderr)
    return ours


@pytest.mark.parametrize("flag", [
    "--affine-loop-fusion", "--affine-parallelize", "--affine-scalrep", "--affine-loop-tile"])
def test_passes_give_the_same_output(loops, flag):
    assert "affine." in assert_same(flag, loops).stdout


@pytest.mark.parametrize("arguments", [
    [], ["--help"], ["--version"], ["--no-such-flag"], ["no-such-file"], ["--out", "x"],
    ["--load-pass-plugin=nothing.so"], ["--log-actions-to=-", "--cse"], ["--", "--verify"]])
def test_it_takes_mlir_opts_arguments(arguments):
    assert_same(*arguments, input=PARITY)


@pytest.mark.parametrize("mode, words", [([], "every row"), (["--exact"], "exact tests")])
def test_mlir_agrees_at_every_call(loops, mode, words):
    done = run("mlir-opt", "--affine-parallelize", loops, "--verify", *mode)
    assert "MLIR agrees with all" in done.stderr and words in done.stderr


def test_exact_answers_come_only_on_request(tmp_path):
    flag = "--affine-simplify-structures"
    usual = assert_same(flag, input=PARITY).stdout
    exact = run("mlir-opt", "--exact", flag, input=PARITY).stdout
    assert "affine.if" in usual and "affine.if" not in exact
    switched_on = {**os.environ, "SDBM_MLIR_EXACT": "1"}
    assert run("mlir-opt", flag, input=PARITY, env=switched_on).stdout == exact

    cases = tmp_path / "inexact.jsonl"
    audit = run("mlir-opt", "--audit", "--out", cases, flag, input=PARITY, status=1)
    assert audit.stdout == usual and "isEmpty is not exact on 1 of" in audit.stderr
    assert json.loads(cases.read_text())["mlir"] is False
    assert json.loads(run("eval", cases).stdout)["result"] is True


def test_verify_fails_if_no_call_was_made():
    assert "checked no call" in run("mlir-opt", "--verify", input="", status=1).stderr


@pytest.mark.parametrize("command", [["mlir-opt"], ["accelerate"]])
def test_compare_names_mlir_and_its_functions(loops, tmp_path, command):
    out = tmp_path / "compared.json"
    tool = ["--", SDBM, "mlir-opt"] if command == ["accelerate"] else []
    run(*command, "--compare", "--runs", 2, "--out", out, *tool, "--affine-parallelize", loops)
    results = json.loads(out.read_text())
    validator("accelerate").validate(results)
    assert results["isl"].startswith("MLIR 19") and results["same_output"]
    assert {each["name"]: each["answered"] for each in results["functions"]}["isEmpty"] > 100
