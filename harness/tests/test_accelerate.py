"""`sdbm accelerate`: the same output as isl's, on programs large and small."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from program import ROOT, SDBM, run, validator

PREFIX = Path(SDBM).parents[1]
PIPELINE = PREFIX / "bin/sdbm-pipeline"
LIBRARY = PREFIX / "lib/sdbm/libsdbm_accelerate.so"
SMALL_ISL = PREFIX / "lib/sdbm/small-isl"
SOURCES = Path(__file__).parent
KERNELS = [f"@ppcg-polybench/stages/{name}.jsonl.gz" for name in ("gemm", "jacobi-2d", "lu")]
MARKED = "[n] -> { [x] -> [y] : x <= y <= 7177 and x + y >= n }"


def plain(*command, **options):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)


def build(path, source, *flags):
    plain("cc", SOURCES / source, "-o", path, *flags, "-lisl", "-pthread", check=True)
    return path


def compared(tmp_path, *command, options=(), **run_options):
    out = tmp_path / "compared.json"
    run("accelerate", "--compare", "--runs", 2, "--out", out, *options, "--", *command,
        **run_options)
    results = json.loads(out.read_text())
    validator("accelerate").validate(results)
    return results


def answered(results):
    return {entry["name"]: entry["answered"] for entry in results["functions"]}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    return build(tmp_path_factory.mktemp("client") / "client", "record/client.c")


@pytest.fixture(params=["gmp", "small"])
def environment(request):
    if request.param == "gmp":
        return os.environ
    if not SMALL_ISL.exists():
        pytest.skip("needs libpolly-19-dev")
    return {**os.environ, "LD_LIBRARY_PATH": str(SMALL_ISL)}


@pytest.mark.parametrize("tile_size", [32, 6])
def test_the_pipeline_prints_the_same_and_isl_agrees(environment, tile_size):
    command = [PIPELINE, "--tile-size", tile_size, *KERNELS]
    expected = plain(*command, env=environment, check=True).stdout
    assert f"+= {tile_size})" in expected
    done = run("accelerate", "--", *command, env=environment)
    assert (done.stdout, done.stderr) == (expected, "")
    done = run("accelerate", "--verify", "--", *command, env=environment)
    assert done.stdout == expected and "isl agrees with all" in done.stderr


@pytest.mark.parametrize("kernel", ["banded", "conv-strided", "unsigned-sums", "tiled-scan"])
def test_gcc_emits_the_same_code_and_isl_agrees(kernel):
    command = ["gcc", "-O2", "-floop-nest-optimize", "--param", "max-isl-operations=0", "-S",
               "-o", "-", ROOT / f"corpora/gcc-graphite/kernels/{kernel}.c"]
    expected = plain(*command)
    if expected.returncode != 0:
        pytest.skip("this GCC has no Graphite")
    assert run("accelerate", "--", *command).stdout == expected.stdout
    done = run("accelerate", "--verify", "--", *command)
    assert done.stdout == expected.stdout and "isl agrees with all" in done.stderr


@pytest.mark.parametrize("only", [[], ["--op", "remove_redundant,affine_hull"]])
def test_isl_agrees_on_generated_sets(environment, only):
    done = run("accelerate", "--verify", "--", SDBM, "check", "--backend", "isl", "--count", 1500,
               "--isl-seconds", 60, *only, env=environment)
    assert "isl agrees with all" in done.stderr


def test_compare_gives_each_functions_share(tmp_path, environment):
    results = compared(tmp_path, PIPELINE, KERNELS[0], env=environment)
    counts = answered(results)
    assert counts["isl_basic_map_remove_redundancies"] > 100 and counts["isl_tab_pivot"] > 10
    assert counts["isl_tab_add_row"] > 10
    copies = counts.get("isl_basic_map_add_constraints_dim_map", 0)
    assert (copies > 100) == ("GMP" in results["isl"])
    assert counts["isl_basic_map_is_empty"] + counts.get("isl_basic_set_sample_vec", 0) > 100
    assert results["command"] == ["sdbm-pipeline", "gemm.jsonl.gz"] and not results["notes"]
    assert results["low"] <= results["total"] <= results["high"]
    assert results["total"] == pytest.approx(
        sum(results["plain_seconds"]) / sum(results["accelerated_seconds"]), rel=1e-3)


@pytest.mark.parametrize("script, complaint", [
    ('echo "$LD_PRELOAD"', "standard output differs"),
    ('test -z "$LD_PRELOAD"', "exit status differs"),
    ('echo "$LD_PRELOAD" > made', "file made differs"),
    ("echo $$", "varies even without"),
])
def test_compare_notices_other_output_and_spares_the_earlier_file(tmp_path, script, complaint):
    for name in ("out.json", "made"):
        (tmp_path / name).write_text("earlier")
    done = run("accelerate", "--compare", "--runs", 2, "--same-file", "made", "--out", "out.json",
               "--", "sh", "-c", script, cwd=tmp_path, status=1)
    assert complaint in done.stdout and "Speed-up" not in done.stdout
    assert (tmp_path / "out.json").read_text() == "earlier"


def test_compare_gives_every_run_the_same_input(tmp_path):
    results = compared(tmp_path, "grep", "-q", "wanted", input="wanted\n")
    assert results["status"] == 0 and "saw no call" in results["notes"][0]


def test_a_program_that_samples_gets_isls_own_points(tmp_path):
    program = build(tmp_path / "points", "accelerate/points.c")
    expected = plain(program).stdout
    assert run("accelerate", "--", program).stdout == expected
    assert "--any-point" in compared(tmp_path, program)["notes"][0]
    other = run("accelerate", "--any-point", "--", program).stdout
    assert other != expected and len(other.splitlines()) == len(expected.splitlines())


def test_so_does_a_plugin_that_is_loaded_after_the_first_call(tmp_path):
    first = build(tmp_path / "first.so", "record/client.c", "-shared", "-fPIC")
    second = build(tmp_path / "second.so", "accelerate/points.c", "-shared", "-fPIC")
    script = ("import ctypes, sys; steps = (ctypes.c_char_p * 3)(b'empty', b'{ [x] -> [y] }');"
              "ctypes.CDLL(sys.argv[1]).run_steps(steps); ctypes.CDLL(sys.argv[2]).main()")
    command = [sys.executable, "-c", script, first, second]
    expected = plain(*command).stdout
    assert run("accelerate", "--", *command).stdout == expected
    assert run("accelerate", "--any-point", "--", *command).stdout != expected


def test_threads_forks_and_plugins(tmp_path, client):
    steps = ["threads", MARKED, "empty", MARKED, "fork", "empty", "{ [x] -> [y] : x < y < x }"]
    assert run("accelerate", "--", client, *steps).stdout == plain(client, *steps).stdout
    assert answered(compared(tmp_path, client, *steps))["isl_basic_map_is_empty"] > 0
    plugin = build(tmp_path / "plugin.so", "record/client.c", "-shared", "-fPIC")
    script = ("import ctypes, os, sys; words = [*map(os.fsencode, sys.argv[2:]), None];"
              "ctypes.CDLL(sys.argv[1]).run_steps((ctypes.c_char_p * 3)(*words))")
    done = run("accelerate", "--verify", "--", sys.executable, "-c", script, plugin, "empty",
               MARKED)
    assert done.stdout == "0\n" and "isl agrees with all" in done.stderr


def test_a_fork_while_another_thread_uses_isl(tmp_path):
    # The accelerator reads the names of a program's symbols, and many names keep it at that.
    names = tmp_path / "names.c"
    names.write_text("".join(f"int {'long_name_' * 40}{n};\n" for n in range(10_000)))
    program = build(tmp_path / "forks", "accelerate/forks.c", names, "-rdynamic")
    assert run("accelerate", "--", program).stdout == "20 children finished\n"


def test_a_program_without_isl_is_left_alone():
    done = run("accelerate", "--", "sh", "-c", "cat /proc/self/maps; exit 7", status=7)
    assert "libsdbm_accelerate" in done.stdout and done.stderr == ""
    assert not any(name in done.stdout for name in ("libisl", "libgmp", "libstdc++"))


def test_a_build_can_preload_the_library_itself(client):
    done = plain(client, "empty", MARKED, env={**os.environ, "LD_PRELOAD": str(LIBRARY)})
    assert (done.stdout, done.stderr) == ("0\n", "")


@pytest.mark.parametrize("difference, cause", [
    ("OTHER_VERSION", "version"), ("OTHER_LAYOUT", "laid out"), ("OTHER_RULE", "simplifies")])
def test_an_unknown_isl_is_named_once_and_left_alone(tmp_path, difference, cause):
    mock = build(tmp_path / "libother.so", "accelerate/other_isl.c", "-shared", "-fPIC",
                 f"-D{difference}", "-Wl,--no-as-needed")
    program = build(tmp_path / "client", "record/client.c", mock)
    twice = ["sh", "-c", '"$0" empty "$1"; "$0" empty "$1"', program, MARKED]
    done = run("accelerate", "--", *twice)
    assert done.stdout == "0\n0\n"
    assert done.stderr.count("not recognized") == 1 and cause in done.stderr
    assert compared(tmp_path, *twice)["functions"] == []


def test_verify_catches_a_planted_fault(tmp_path, client):
    for source, copy in [(SDBM, "bin/sdbm"), (PREFIX / "tests/libsdbm_accelerate_faulty.so",
                                              "lib/sdbm/libsdbm_accelerate.so")]:
        (tmp_path / copy).parent.mkdir(parents=True)
        shutil.copy(source, tmp_path / copy)
    faulty = [tmp_path / "bin/sdbm", "accelerate"]
    assert plain(*faulty, "--", client, "empty", MARKED).stdout == "1\n"
    done = plain(*faulty, "--verify", "--", client, "empty", MARKED, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "0\n")
    (saved,) = (tmp_path / "sdbm-failures").iterdir()
    cases = [json.loads(line) for line in saved.read_text().splitlines()]
    assert {(case["op"], case["expect"]) for case in cases} == {("is_empty", False)}
    run("check", saved)


@pytest.mark.parametrize("options", [["--verify", "--compare"], ["--runs", 3], ["--out", "x"]])
def test_options_that_do_not_go_together_are_refused(options):
    assert run("accelerate", *options, "--", "echo", "ran", status=2).stdout == ""
