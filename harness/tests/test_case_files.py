"""Case files as people save them, damage them and inflate them."""

import gzip
import json
import subprocess
import sys

import pytest

from program import KNOWN, SDBM, answers, run, validator

CASES = [
    {"id": "é/1", "op": "is_empty", "args": [{"dims": 1, "locals": 1, "eq": [[-1, 1, -4]],
                                              "ineq": [[-2, 1, 0], [4, -1, 0]]}]},
    {"id": 'a "#}" \\', "op": "is_subset", "args": ["{ [x] : x > 5 }", {"dims": 1, "ineq": []}]},
    {"id": 3, "op": "forget", "args": ["{ [x, y] : x = 20 and y = 2 }"], "vars": [1]},
]
RESULTS = [("é/1", True), ('a "#}" \\', True),
           (3, {"stride": [0, 1], "residue": [20, 0],
                "bound": [[0, 20, None], [-20, 0, None], [None, None, 0]]})]
CLEAN = "".join(json.dumps(case, ensure_ascii=False) + "\n" for case in CASES)
GOOD = '{"op":"is_empty","args":[{"dims":1}]}\n'

SPELLINGS = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "joined files": b"".join(line.encode("utf-8-sig") for line in CLEAN.splitlines(True)),
    "PowerShell": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16BE without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "comments": ("# {\n\n" + CLEAN.replace("\n", " # note\n \t\n  # \"\n")).encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "other case": CLEAN.replace("is_empty", "IS_EMPTY").replace("is_subset", "isSubset").encode(),
    "array": json.dumps(CASES).encode(),
    "pretty array": json.dumps(CASES, indent=2).encode(),
    "flush array": json.dumps(CASES, indent=0).encode(),
    "pretty cases": "\n".join(json.dumps(case, indent=4) for case in CASES).encode(),
    "wrapped lines": CLEAN.replace('{"dims"', '\n{"dims"').encode(),
    "floats": CLEAN.replace("-4]", "-4.0]").replace("[4,", "[0.4e1,").replace(
        '"dims": 1', '"dims": 1.0').replace("[1]", "[1.00]").encode(),
    "strings": CLEAN.replace("-4]", '"-4"]').encode(),
    "gzip under any name": gzip.compress(CLEAN.encode("utf-16")),
    "gzip members": b"".join(gzip.compress(line.encode()) for line in CLEAN.splitlines(True)),
}


def matrix_line(text):
    return '{"op":"is_empty","args":[{"dims":1,' + text + "}]}\n"


def notation_line(*sets, op="is_empty"):
    return json.dumps({"op": op, "args": sets}) + "\n"


BAD_LINES = [
    (matrix_line('"ineq":[[1,2],[3]]'), "args[0].ineq[1] is a ragged row"),
    (matrix_line('"ineq":[[1.5,1]]'), "1.5 is a fraction"),
    (matrix_line('"ineq":[[2.00000000000000000001,1]]'), "fraction"),
    (matrix_line('"ineq":[[1e-400,1]]'), "fraction"),
    (matrix_line('"ineq":[[123456789012345678901234567890,1]]'), "too big for JSON"),
    (matrix_line('"ineq":[[-9223372036854775809,1]]'), "too big for JSON"),
    (matrix_line('"ineq":[[9007199254740993.0,1]]'), "too big for JSON"),
    (matrix_line('"ineq":[[1e999,1]]'), "too big for JSON"),
    (matrix_line('"ineq":[["0x10",1]]'), "not an integer"),
    (matrix_line('"ineq":[[true,1]]'), "expected an integer"),
    (matrix_line('"ineq":[[1,1]],"ineq":[]'), "appears twice"),
    (matrix_line('"ineqs":[[-1,0]]'), "has rows under 'ineqs'"),
    (matrix_line('"locals":-1'), "must not be negative"),
    ('{"op":"is_empty","args":[{"dims":1,"ineq":[[1,\n', "cut off"),
    ('{"op":"is_em\n', "cut off"),
    ('{"op":"is_empty" "args":[]}\n', "bad JSON"),
    ("is_empty\n", "expected a JSON object"),
    ('{"op":"is_full","args":[]}\n', "unknown operation 'is_full'"),
    ('{"op":"join","args":[{"dims":1}]}\n', "takes 2 sets"),
    ('{"op":"join","args":[{"dims":1},"{ [x, y] }"]}\n', "mismatched dimensions"),
    ('{"op":"forget","args":[{"dims":1}],"vars":[1]}\n', "out of range"),
    ('{"op":"forget","args":[{"dims":1}]}\n', '"vars"'),
    ('{"op":"is_empty","args":[{"dims":1}],"expect":"no"}\n', "true or false"),
    (notation_line("{ [x] : x <= y }"), "unknown identifier"),
    (notation_line("{ [x] : x > 0 } or more"), "more text after the set"),
    (notation_line("{ [x] : x > 0 }\0{"), "bad isl notation"),
    (notation_line("{ [x] : x * x > 0 }"), "bad isl notation"),
    (notation_line("{ [x] -> x }"), "neither a set nor a relation"),
    (notation_line("{ rat: [x] : 2x = 1 }"), "rational"),
    (notation_line("{ A[x] }", "{ B[x] }", op="subtract"), "different spaces"),
    (notation_line("{ [x] -> [y] }", "{ [x, y] }", op="is_equal"),
     "a relation and the other a set"),
    ('{"op":"lexmin","args":[{"dims":1}],"given":2}\n', "from 0 to the number of dims"),
    ('{"op":"maximize","args":[{"dims":1}],"objective":[1]}\n', "needs 2"),
    ('{"op":"is_empty","args":[{"dims":1,"union":[{"dims":2}]}]}\n', "the union has 1"),
    (notation_line("{ A[x]; B[x] }", op="normalize"), "several spaces"),
]

PAST_LIMITS = {
    "variables": lambda: matrix_line('"locals":4000000000'),
    "variables in a row": lambda: matrix_line('"ineq":[[' + "0," * 3_000_000 + "0]]"),
    "rows": lambda: matrix_line('"ineq":[' + "[0,1]," * 600_000 + "[0,1]]"),
    "digits": lambda: matrix_line('"ineq":[["' + "9" * 10_001 + '",1]]'),
    "digits in a number": lambda: notation_line("{ [x] : x > 2^99999999999 }"),
    "bytes in a string": lambda: matrix_line('"note":"' + "x" * 9_000_000 + '"'),
    "levels of nesting": lambda: matrix_line('"note":' + "[" * 100_000),
    "levels": lambda: notation_line("{ [x] : " + "(" * 100_000 + "x > 0" + ")" * 100_000 + " }"),
    "variables in isl notation": lambda: notation_line(
        "{ [" + ",".join(f"x{k}" for k in range(50_000)) + "] }"),
    "seconds in isl's parser": lambda: notation_line(
        "{ [" + ",".join(f"x{k}" for k in range(40)) + "] : "
        + " and ".join(f"x{k} != 0" for k in range(40)) + " }"),
}


MEASURE = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def peak_megabytes(*arguments):
    """Through a small process, since a child starts with its parent's peak."""
    done = subprocess.run([sys.executable, "-S", "-c", MEASURE, SDBM, *arguments], text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, timeout=120)
    return int(done.stderr.splitlines()[-1]) / 1024, done


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_file_reads_like_the_clean_one(tmp_path, spelling):
    path = tmp_path / "cases.jsonl"
    path.write_bytes(SPELLINGS[spelling])
    assert [(line["id"], line["result"]) for line in answers(path)] == RESULTS
    with path.open("rb") as stream:
        assert [(line["id"], line["result"]) for line in answers("-", stdin=stream)] == RESULTS


@pytest.mark.parametrize("name", ["sets.isl", "sets.txt"])
def test_lines_of_isl_notation_are_emptiness_queries(tmp_path, name):
    text = "# sets\r\n[n] -> { [i] : 0 <= i < n };\r\n\r\n{ [x] : 2x = 1 } # odd\r\n{ }\r\n"
    (tmp_path / name).write_text(text + "{ A[i] : false; B[i, j] : i < j }", encoding="utf-16",
                                 newline="")
    assert [line["result"] for line in answers(tmp_path / name)] == [False, True, True, False]


def test_sets_in_a_log_are_read_and_the_other_lines_named(tmp_path):
    (tmp_path / "log.txt").write_text(
        "    Domain :=\n"
        "        [n] -> { S[i] : 0 <= i < n };\n"
        "[INFO] for (int i = 0; i < n; i++) {\n"
        "Schedule := [n] -> { S[i] -> [i] : i < n < i };\n"
        '  - filter: "{ S[i] : i mod 2 = 3 }"\n'
        "\x1b[1;32m{\u00a0[x]\u00a0: 3 \u2264 x \u2264 \u22123 }\x1b[0m\n"
        "[n] ->\n{ [i] : i > n and\n   i < n }\n")
    done = run("eval", "log.txt", cwd=tmp_path)
    results = [json.loads(line)["result"] for line in done.stdout.splitlines()]
    assert results == [False, True, True, True, True]
    places = [line.split(": ")[0] for line in done.stderr.splitlines()]
    assert places == ["log.txt:1", "log.txt", "log.txt:3"] and "is_empty case" in done.stderr


def test_a_set_that_is_cut_off_does_not_take_the_next_with_it(tmp_path):
    (tmp_path / "sets.isl").write_text("{ [x] : x > 0 and\n{ [x] : x < x }\n")
    done = run("eval", "--keep-going", "sets.isl", status=2, cwd=tmp_path)
    assert done.stderr.startswith("sets.isl:1: ") and json.loads(done.stdout)["result"] is True


def test_integers_are_exact_at_every_size():
    for value in (2**53 + 1, 2**63 - 1, -2**63, 2**63, -2**63 - 1, 10**40):
        written = value if -2**63 <= value < 2**63 else str(value)
        case = {"op": "sample", "args": [{"dims": 1, "eq": [[written, -1]]}]}
        assert answers("-", input=json.dumps(case))[0]["result"] == [written]


@pytest.mark.parametrize("line, cause", BAD_LINES)
def test_a_bad_line_is_named_with_its_cause(tmp_path, line, cause):
    (tmp_path / "bad.jsonl").write_text("# first\r\n" + GOOD + line + GOOD, newline="")
    message = run("eval", "bad.jsonl", status=2, cwd=tmp_path).stderr
    assert message.startswith("bad.jsonl:3: ") and cause in message
    assert message.count("\n") == 1


@pytest.mark.parametrize("command", ["eval", "check"])
def test_keep_going_reports_every_fault_and_does_the_rest(tmp_path, command):
    (tmp_path / "bad.jsonl").write_text("".join(line + GOOD for line, _ in BAD_LINES))
    done = run(command, "--keep-going", "missing", "bad.jsonl", status=2, cwd=tmp_path)
    places = [line.split(": ")[0] for line in done.stderr.splitlines()]
    assert places == ["missing:1"] + [f"bad.jsonl:{2 * k + 1}" for k in range(len(BAD_LINES))]
    if command == "eval":
        assert len(done.stdout.splitlines()) == len(BAD_LINES)
    else:
        assert f"{len(BAD_LINES)} agreed" in done.stdout


@pytest.mark.parametrize("content, cause", [
    (gzip.compress(CLEAN.encode())[:-3], "gzip file is cut off"),
    (gzip.compress(CLEAN.encode())[:60], "gzip file is cut off"),
    (gzip.compress(CLEAN.encode()) + GOOD.encode(), "gzip data is damaged"),
    (CLEAN.encode("utf-16")[:-1], "cut off"),
    (json.dumps(CASES)[:-1].encode(), "never closed"),
    (CLEAN.encode("latin-1"), "not UTF-8"),
    (b"# nothing\n", "no cases"),
])
def test_a_damaged_file_is_refused(tmp_path, content, cause):
    (tmp_path / "cases.jsonl.gz").write_bytes(content)
    message = run("eval", "cases.jsonl.gz", status=2, cwd=tmp_path).stderr
    assert message.startswith("cases.jsonl.gz:") and cause in message


def test_folders_are_read_in_depth_and_in_order(tmp_path):
    assert run("check", tmp_path, status=2).stderr.startswith(f"{tmp_path}:1: no cases")
    (tmp_path / "b").mkdir()
    (tmp_path / "b/loop").symlink_to(tmp_path)
    for name in ("c.jsonl", "b/z.JSONL", "a.jsonl", "._a.jsonl", "results.json"):
        (tmp_path / name).write_text(json.dumps({"id": name, **json.loads(GOOD)}))
    assert [line["id"] for line in answers(tmp_path)] == ["a.jsonl", "b/z.JSONL", "c.jsonl"]


@pytest.mark.parametrize("what", PAST_LIMITS)
def test_input_past_a_limit_is_refused(tmp_path, what):
    (tmp_path / "big.jsonl").write_text(PAST_LIMITS[what]())
    assert f"big.jsonl:1: too many {what}" in run("eval", tmp_path / "big.jsonl", status=2).stderr


def test_a_set_that_would_exhaust_the_stack_of_isls_parser_does_no_harm():
    line = notation_line("{ [x] : " + "exists a : " * 90_000 + "x > y }")
    assert run("eval", "-", input=line, status=2).stderr.startswith("<stdin>:1: ")


@pytest.mark.parametrize("start, filler", [(b'{"op":', b" "), (b"", b"\n")])
def test_a_gzip_bomb_is_refused_in_bounded_memory(tmp_path, start, filler):
    bomb = tmp_path / "bomb.jsonl.gz"
    bomb.write_bytes(gzip.compress(start) + gzip.compress(filler * 2**20) * 4096)
    idle, _ = peak_megabytes("--version")
    peak, done = peak_megabytes("eval", bomb)
    assert done.returncode == 2 and "too many" in done.stderr
    assert peak - idle < 190


@pytest.mark.parametrize("command", ["eval", "check"])
def test_memory_does_not_grow_with_the_corpus(tmp_path, command):
    peaks = []
    for lines in (4_000, 30_000):
        (tmp_path / "many.jsonl").write_text(GOOD * lines)
        peak, done = peak_megabytes(command, tmp_path / "many.jsonl")
        assert done.returncode == 0
        peaks.append(peak)
    assert peaks[1] < peaks[0] + 3


def test_cases_and_answers_fit_their_schemas():
    cases, lines = validator("case"), validator("answer")
    text = KNOWN.read_text() + CLEAN + run("gen", "mixed", "--count", 100).stdout
    text += run("gen", "--op", "dependences,count,edit_dims,calculate,read", "--count", 30).stdout
    for line in text.splitlines():
        cases.validate(json.loads(line))
    given = answers("--budget", 1, "-", input=text)
    for answer in given:
        lines.validate(answer)
    assert {"ok", "limit"} <= {answer["status"] for answer in given}
    assert not cases.is_valid({"op": "join", "args": ["{ [x] }"]})
    assert not lines.is_valid({"id": "a", "status": "limit"})
