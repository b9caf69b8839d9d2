"""`sdbm record` on a small client of isl, on programs without isl, and on GCC."""

import gzip
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from accelerated import skip_without_graphite

ROOT = Path(__file__).resolve().parents[2]
SDBM = Path(os.environ.get("SDBM", ROOT / "build/bin/sdbm")).resolve()
CLIENT_SOURCE = Path(__file__).parent / "record/client.c"
MARKED = "{ [x] -> [y] : x <= y <= 7177 }"


def run(*words, **options):
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)


def read_lines(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as lines:
        return [json.loads(line) for line in lines]


def record(out, *command):
    result = run(SDBM, "record", "--out", out, "--", *command)
    return result, read_lines(out) if out.exists() else None


def assert_isl_confirms(path):
    answers = run(SDBM, "eval", "--backend", "isl", path, check=True).stdout.splitlines()
    pairs = [(json.loads(line)["result"], case["expect"])
             for line, case in zip(answers, read_lines(path), strict=True) if "expect" in case]
    assert pairs and all(result == expect for result, expect in pairs)


def marked_calls(cases):
    return sum(case["count"] for case in cases
               if "7177" in json.dumps(case["args"]) and "expect" in case)


@pytest.fixture(scope="module")
def parser_calls(client, tmp_path_factory):
    """The queries that isl's parser makes on MARKED, beside the client's own."""
    return marked_calls(record(tmp_path_factory.mktemp("one") / "a.jsonl", client, "empty",
                               MARKED)[1]) - 1


@pytest.fixture
def out(tmp_path):
    return tmp_path / "mine.jsonl"


def test_records_each_operation_with_both_answers(client, out):
    steps = [
        "empty", "{ [x] -> [y] : 0 <= x < y }",
        "empty", "{ [x] -> [y] : x < y < x }",
        "empty", "{ [x] -> [y] : exists (a, b : x = 3a + 5b and 0 <= a <= y and 0 <= b <= 9) }",
        "empty", "{ [x] -> [y] : 0 <= x <= 2^70 and y mod 4 <= 1 }",
        "subset", "[n, m] -> { [i] : i < n < m }", "[m, k] -> { [i] : i < m }",
        "subset", "[n, m] -> { [i] : i < n }", "[m, n] -> { [i] : i < m }",
        "subset", "{ [i] : i mod 4 = 1 }", "{ [i] : i mod 2 = 1 or i < 0 }",
        "equal", "{ [i] : i mod 2 = 0 }", "{ [i] : i mod 4 = 0 or i mod 4 = 2 }",
        "equal", "{ [i] : i mod 3 <= 1 }", "{ [i] : i mod 3 = 0 }",
        "subset", "{ A[i] }", "{ B[i] }",
    ]
    result, cases = record(out, client, *steps)
    plain = run(client, *steps)
    assert (result.returncode, result.stdout) == (0, plain.stdout)
    assert plain.stdout.split() == list("0100101100")
    assert result.stderr.startswith("sdbm record: wrote") and result.stderr.count("\n") == 1
    assert {(case["op"], case["expect"]) for case in cases if "expect" in case} == {
        (op, answer) for op in ("is_empty", "is_subset", "is_equal") for answer in (True, False)
    }
    assert f'"{2**70}"' in out.read_text()
    assert len({json.dumps([case["op"], case["args"]]) for case in cases}) == len(cases)
    assert len({case["id"] for case in cases}) == len(cases)
    assert_isl_confirms(out)


def test_a_congruence_stays_one_row(client, out):
    _, cases = record(out, client, "empty", "{ [] -> [x] : x mod 4 = 1 }")
    shapes = [(len(case["args"][0]["eq"]), len(case["args"][0]["ineq"])) for case in cases
              if case["op"] == "is_empty" and case["args"][0]["locals"] == 1]
    assert (1, 0) in shapes


@pytest.mark.parametrize("steps, parses, own_calls", [
    (["empty", MARKED] * 3, 3, 3),
    (["empty", MARKED, "fork", "empty", MARKED], 3, 3),
    (["empty", MARKED, "_exit"], 1, 1),
    (["empty", MARKED, "abort"], 1, 1),
    (["threads", MARKED], 4, 100),
])
def test_counts_every_call_once(client, out, parser_calls, steps, parses, own_calls):
    assert marked_calls(record(out, client, *steps)[1]) == parses * parser_calls + own_calls


def test_parallel_children_give_the_same_file(client, tmp_path, parser_calls):
    script = 'for n in $2; do "$0" empty "$1" empty "{ [x] -> [] : x > $n }" & done; wait'
    texts = []
    for order in ("1 2 3 4 5 6", "6 5 4 3 2 1"):
        out = tmp_path / order / "mine.jsonl.gz"
        cases = record(out, "sh", "-c", script, client, MARKED, order)[1]
        assert marked_calls(cases) == 6 * (parser_calls + 1)
        texts.append(out.read_bytes())
    assert texts[0] == texts[1]


def test_follows_isl_into_a_plugin(tmp_path, out, parser_calls):
    plugin = tmp_path / "plugin.so"
    run("cc", CLIENT_SOURCE, "-shared", "-fPIC", "-o", plugin, "-lisl", check=True)
    script = ("import ctypes, os, sys; words = [*map(os.fsencode, sys.argv[2:]), None];"
              "ctypes.CDLL(sys.argv[1]).run_steps((ctypes.c_char_p * 3)(*words))")
    result, cases = record(out, sys.executable, "-c", script, plugin, "empty", MARKED)
    assert (result.stdout, marked_calls(cases)) == ("0\n", parser_calls + 1)


def test_spends_none_of_the_programs_operations(client, out):
    steps = ["operations", "{ [a, b, c, d] : 0 <= a < b < c < d <= 99 and a + d >= 7 }"]
    assert record(out, client, *steps)[0].stdout == run(client, *steps).stdout


def test_leaves_out_rational_sets(client, out):
    result, cases = record(out, client, "empty", "{ rat: [x] -> [] : 7177 < 2x < 7178 }",
                           "empty", "{ [x] -> [] : x > 0 }")
    assert "rational" in result.stderr
    assert cases and marked_calls(cases) == 0


def test_brings_no_isl_or_cpp_runtime_into_a_program(out):
    result, cases = record(out, "cat", "/proc/self/maps")
    assert "libsdbm_record" in result.stdout
    assert not any(name in result.stdout for name in ("libisl", "libgmp", "libstdc++"))
    assert (result.returncode, cases) == (0, None)
    assert "static or bundled isl" in result.stderr


def test_a_failed_command_is_reported_and_spares_an_earlier_file(client, out):
    out.write_text('{"id": "earlier"}\n')
    result, cases = record(out, "sh", "-c", '"$0" empty "$1"; exit 7', client, MARKED)
    assert result.returncode == 7 and "failed: sh exited with status 7" in result.stderr
    assert cases == [{"id": "earlier"}]
    assert marked_calls(read_lines(out.with_name("failed-mine.jsonl"))) > 0


def test_a_missing_command_is_bad_usage(out):
    result, cases = record(out, out.parent / "absent")
    assert (result.returncode, cases) == (2, None) and "cannot run" in result.stderr


def test_a_bad_output_path_is_found_before_the_command_runs(tmp_path):
    result = run(SDBM, "record", "--out", tmp_path, "--", "echo", "ran")
    assert (result.returncode, result.stdout) == (2, "")


def test_a_stopped_run_keeps_what_it_saw(client, out):
    words = [SDBM, "record", "--out", out, "--", "sh", "-c",
             '"$0" empty "$1"; echo ready; exec sleep 60', client, MARKED]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        assert [process.stdout.readline() for _ in range(2)] == ["0\n", "ready\n"]
        process.terminate()
        assert process.wait(30) == 128 + signal.SIGTERM
    assert marked_calls(read_lines(out)) > 0


def test_works_from_a_folder_with_a_space(client, tmp_path, out):
    for part in ("bin/sdbm", "lib/sdbm/libsdbm_record.so"):
        copy = tmp_path / "my tools" / part
        copy.parent.mkdir(parents=True)
        shutil.copy(SDBM.parents[1] / part, copy)
    run(tmp_path / "my tools/bin/sdbm", "record", "--out", out, "--", client, "empty", MARKED)
    assert marked_calls(read_lines(out)) > 0


@pytest.mark.parametrize("kernel", ["banded", "conv-strided", "unsigned-sums"])
def test_records_gcc_without_changing_its_code(kernel, out):
    command = ["gcc", "-O2", "-floop-nest-optimize", "-S", "-o", "-",
               ROOT / f"corpora/gcc-graphite/kernels/{kernel}.c"]
    plain = run(*command)
    skip_without_graphite(plain)
    result, cases = record(out, *command)
    assert result.stdout == plain.stdout
    assert len(cases) > 50 and {case.get("expect") for case in cases} == {True, False, None}
    assert_isl_confirms(out)


def test_outermost_operations_are_recorded_with_their_fields(client, out):
    first = "[N] -> { [x] -> [y] : 0 <= x <= y <= 7177 and y <= N }"
    _, cases = record(out, client, "apply", first, "[M, N] -> { [x] -> [y] : 5 <= x <= 99 }")
    marked = [case for case in cases if "7177" in json.dumps(case["args"])]

    def calls(op):
        return [case for case in marked if case["op"] == op]

    # isl subtracts inside a complement, and coalesces inside a gist.
    for op in ("subtract", "gist", "complement", "coalesce", "lexmin", "lexmax", "maximize"):
        assert [case["count"] for case in calls(op)] == [1], op
    assert [arg["dims"] for arg in calls("subtract")[0]["args"]] == [4, 4]
    assert [2] in [case["vars"] for case in calls("project")]
    assert calls("lexmin")[0]["given"] == 2
    assert calls("lexmax")[0]["given"] == 3 and "99" in json.dumps(calls("lexmax")[0]["args"])
    assert calls("maximize")[0]["objective"] == [5, -1, 3]
    assert calls("remove_redundant")
    assert calls("image")[0]["args"][0].startswith("[N] -> { [x] -> [y] : ")
    assert " 0 wrong" in run(SDBM, "check", out, check=True).stdout


def test_keeps_only_the_operations_that_are_asked_for(client, out):
    steps = [client, "apply", MARKED, MARKED]
    run(SDBM, "record", "--op", "image,lexmin", "--out", out, "--", *steps, check=True)
    assert {case["op"] for case in read_lines(out)} == {"image", "lexmin"}


def test_recording_raises_no_error_in_isls_parser(out):
    text = "[n, b] -> { [a] : exists (i : 0 <= i < n and a = (b + 3i) mod 64) }"
    command = [SDBM, "query", "--backend", "isl", "is_empty", text]
    assert record(out, *command)[0].stdout == "false\n"
