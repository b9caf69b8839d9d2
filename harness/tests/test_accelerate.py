"""`sdbm accelerate`: its two promises, on programs large and small."""

import json
import os
import shutil
import sys

import pytest
from accelerated import (KERNELS, LIBRARY, MARKED, PIPELINE, PREFIX, answered, build, compared,
                         plain, skip_without_graphite, verified)
from program import ROOT, SDBM, run

FAULTY = PREFIX / "tests/libsdbm_accelerate_faulty.so"
SEQUENCES = PREFIX / "tests/sdbm-sequences"
PROMISES = [[], ["--equivalent"]]


def compare_sequences(*options, **run_options):
    return plain(sys.executable, ROOT / "scripts/compare_sequences.py", "--program", SEQUENCES,
                 *options, **run_options)


@pytest.mark.parametrize("tile_size", [32, 6])
def test_the_pipeline_prints_the_same_and_isl_agrees(environment, tile_size):
    command = [PIPELINE, "--tile-size", tile_size, *KERNELS]
    expected = plain(*command, env=environment, check=True).stdout
    assert f"+= {tile_size})" in expected
    done = run("accelerate", "--", *command, env=environment)
    assert (done.stdout, done.stderr) == (expected, "")
    assert verified(*command, env=environment).stdout == expected


def test_the_pipeline_keeps_its_points_under_equivalent(environment):
    done = verified(PIPELINE, *KERNELS, options=["--equivalent"], env=environment)
    assert "in their points" in done.stderr and "+= 32)" in done.stdout


def test_dependence_analysis_is_replaced_only_under_equivalent(tmp_path, environment):
    name = "isl_union_access_info_compute_flow"
    free, identical = (answered(compared(tmp_path, PIPELINE, KERNELS[2], options=promise,
                                         env=environment)) for promise in reversed(PROMISES))
    assert free[name] == 2 and name not in identical


def test_isl_keeps_an_analysis_with_a_write_that_has_no_order(tmp_path, environment):
    accesses = ["{ R[0:8] -> A[] }", "{ W[0:8] -> A[] }", "{ M[] -> A[] }"]
    times = "{ W[i] -> [1, i, 0]; R[i] -> [1, i, 1]; M[] -> [1] }"
    cases = tmp_path / "cases.jsonl"
    cases.write_text(json.dumps({"op": "dependences", "args": [*accesses, times], "expect": {
        "must": "{ }", "may": "{ W[i = 0:8] -> R[i]; M[] -> R[0:8] }", "no_source": "{ }"}}))
    done = run("accelerate", "--equivalent", "--", SDBM, "check", "--backend", "isl", cases,
               env=environment)
    assert "1 agreed" in done.stdout


def test_calls_within_one_of_isls_files_are_replaced_too(tmp_path, environment):
    counts = answered(compared(tmp_path, PIPELINE, KERNELS[2], options=["--equivalent"],
                               env=environment))
    assert counts["isl_basic_set_coefficients"] > 5
    assert counts["isl_basic_map_detect_equalities"] > 100


@pytest.mark.parametrize("kernel", ["banded", "conv-strided", "unsigned-sums", "tiled-scan"])
def test_gcc_emits_the_same_code_and_isl_agrees(kernel):
    command = ["gcc", "-O2", "-floop-nest-optimize", "--param", "max-isl-operations=0", "-S",
               "-o", "-", ROOT / f"corpora/gcc-graphite/kernels/{kernel}.c"]
    expected = plain(*command)
    skip_without_graphite(expected)
    assert run("accelerate", "--", *command).stdout == expected.stdout
    assert verified(*command).stdout == expected.stdout
    verified(*command, options=["--equivalent"])


@pytest.mark.parametrize("promise", PROMISES)
def test_isl_agrees_on_generated_sets(environment, promise):
    verified(SDBM, "check", "--backend", "isl", "--count", 400, "--isl-seconds", 60, "--op",
             "is_empty,sample,remove_redundant,affine_hull,subtract,lexmin", options=promise,
             env=environment)


def test_random_sequences_print_the_same(environment):
    done = compare_sequences("--library", LIBRARY, "--count", 2000, env=environment)
    assert done.returncode == 0, done.stdout
    assert int(done.stdout.split()[0]) > 1500 and "up to isl's limit" in done.stdout


@pytest.mark.parametrize("promise", PROMISES)
def test_isl_agrees_on_random_sequences(environment, promise):
    verified(SEQUENCES, 5000, 300, options=promise, env=environment)


@pytest.mark.parametrize("fault", ["only_point", "cached_point"])
def test_random_sequences_catch_a_dropped_point(fault):
    done = compare_sequences("--library", FAULTY, "--count", 100,
                             env={**os.environ, "SDBM_PLANTED": fault})
    assert done.returncode == 1 and "differed" in done.stdout and "crashed" not in done.stdout


def test_what_shows_a_cached_point_is_the_same(tmp_path, environment):
    program = build(tmp_path / "points", "accelerate/points.c")
    expected = plain(program, env=environment, check=True).stdout
    assert run("accelerate", "--", program, env=environment).stdout == expected
    assert verified(program, env=environment).stdout == expected
    free = verified(program, options=["--equivalent"], env=environment).stdout
    assert free.splitlines()[-4:] == expected.splitlines()[-4:]


@pytest.mark.parametrize("option, variable", [
    (["--equivalent"], {}), (["--any-point"], {}), ([], {"SDBM_ANY_POINT": "1"}),
    ([], {"SDBM_EQUIVALENT": "1"})])
def test_equivalent_has_older_names(option, variable):
    command = [SEQUENCES, 0, 30]
    free = run("accelerate", *option, "--", *command, env={**os.environ, **variable}).stdout
    assert free != plain(*command).stdout
    assert free == run("accelerate", "--equivalent", "--", *command).stdout


def test_a_limit_is_never_reached_sooner_and_an_abort_is_obeyed(tmp_path, environment):
    program = build(tmp_path / "limits", "accelerate/limits.c")
    limits, aborted = plain(program, env=environment).stdout.splitlines()
    ours, ours_aborted = run("accelerate", "--", program, env=environment).stdout.splitlines()
    for own, isls in zip(map(int, ours.split()), map(int, limits.split()), strict=True):
        assert isls // 3 <= own <= isls
    assert ours_aborted == aborted == "0 0 0 0 "
    free = run("accelerate", "--equivalent", "--", program, env=environment).stdout
    assert free.splitlines()[1] == aborted


@pytest.mark.parametrize("fault, promise, step, op", [
    ("answer", [], ["empty", MARKED], "is_empty"),
    ("row", ["--equivalent"], ["apply", MARKED, MARKED], "remove_redundant"),
    ("cached_point", [], None, "is_empty"),
])
def test_verify_catches_a_planted_fault(tmp_path, client, fault, promise, step, op):
    for source, copy in [(SDBM, "bin/sdbm"), (FAULTY, "lib/sdbm/libsdbm_accelerate.so")]:
        (tmp_path / copy).parent.mkdir(parents=True)
        shutil.copy(source, tmp_path / copy)
    command = [client, *step] if step else [SEQUENCES, 0, 30]
    done = plain(tmp_path / "bin/sdbm", "accelerate", "--verify", *promise, "--", *command,
                 cwd=tmp_path, env={**os.environ, "SDBM_PLANTED": fault})
    assert done.returncode == 1 and "disagrees with isl" in done.stderr
    assert not step or done.stdout == plain(*command).stdout
    (saved,) = (tmp_path / "sdbm-failures").iterdir()
    assert op in {json.loads(line)["op"] for line in saved.read_text().splitlines()}
    run("check", saved)


def test_compare_gives_each_functions_share(tmp_path, environment):
    results = compared(tmp_path, PIPELINE, KERNELS[0], env=environment)
    counts = answered(results)
    for name in ("isl_basic_map_remove_redundancies", "isl_tab_pivot", "isl_tab_add_row",
                 "isl_basic_map_add_constraints_dim_map", "isl_basic_map_simplify"):
        assert counts[name] > 10, name
    assert counts["isl_basic_map_is_empty"] + counts.get("isl_basic_set_sample_vec", 0) > 100
    assert ("__gmpz_mul" in counts) == ("GMP" in results["isl"])
    assert results["command"] == ["sdbm-pipeline", "gemm.jsonl.gz"] and not results["notes"]
    assert (results["promise"], results["same_output"]) == ("identical", True)
    assert results["low"] <= results["total"] <= results["high"]
    assert results["total"] == pytest.approx(
        sum(results["plain_seconds"]) / sum(results["accelerated_seconds"]), rel=1e-3)
