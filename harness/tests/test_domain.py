"""The abstract domain's operations and --explain, through the program."""

import json
import os
import subprocess

import pytest

SDBM = os.environ.get("SDBM", "build/bin/sdbm")
OPERATIONS = """closure to_simple equivalent_simple project_out widen narrow guard guard_not assign
add_variables remove_variables permute range contains lexmin lexmax add_constraints certify
print""".split()


def run(*arguments, stdin="", status=0):
    done = subprocess.run([SDBM, *arguments], input=stdin, capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout if status == 0 else done.stdout + done.stderr


def lines(records):
    return "".join(json.dumps(record) + "\n" for record in records)


def answers(text, *flags):
    return [json.loads(line) for line in run("eval", *flags, "-", stdin=text).splitlines()]


@pytest.mark.parametrize("op", OPERATIONS)
def test_generated_cases_agree_with_isl_and_their_answers_read_back(op):
    text = run("gen", "tiny", "--op", op, "--count", "40")
    decided = [
        {**json.loads(line), "expect": answer["result"]}
        for line, answer in zip(text.splitlines(), answers(text))
        if answer["status"] == "ok"
    ]
    assert len(decided) >= 20
    assert len({json.dumps(case["expect"]) for case in decided}) >= 2
    run("check", "-", stdin=lines(decided))


def table(stride, residue, bound):
    return {"stride": stride, "residue": residue, "bound": bound}


EVEN = "{ [x] : x mod 2 = 0 and 0 <= x <= 8 }"
WRONG = [
    ("closure", [EVEN], {}, table([2], [0], [[0, 9], [0, 0]])),
    ("closure", [EVEN], {}, table([2], [0], [[0, 6], [0, 0]])),
    ("equivalent_simple", ["{ [x] : x mod 2 = 0 }"], {}, None),
    ("equivalent_simple", ["{ [x] : x mod 2 = 0 }"], {}, table([1], [0], [[0, None], [None, 0]])),
    ("widen", [EVEN, "{ [10] }"], {}, table([2], [0], [[0, 10], [0, 0]])),
    ("range", [EVEN], {"vars": [0]}, {"min": 0, "max": 8, "stride": 1, "residue": 0}),
    ("lexmax", [EVEN], {}, "unbounded"),
    ("add_constraints", [EVEN, "{ [x] : x >= 3 }"], {}, [2]),
    ("print", [EVEN], {}, "{ [x] : 0 <= x <= 8 }"),
    ("project_out", ["{ [t, x] : 0 <= t <= x <= 4 }"], {"vars": [0]},
     table([1], [0], [[0, 5], [0, 0]])),
]


@pytest.mark.parametrize("op, sets, fields, expect", WRONG)
def test_check_catches_a_wrong_value(op, sets, fields, expect):
    case = {"op": op, "args": sets, "expect": expect, **fields}
    run("check", "--shrink", "0", "-", stdin=lines([case]), status=1)


STEPS = "{ [i, j] : i mod 4 = 1 and 0 <= i < j <= 9 }"


@pytest.mark.parametrize(
    "arguments, expected",
    [
        (["lexmin", STEPS], "{ [i, j] : i = 1 and j = 2 }"),
        (["lexmax", "{ [x] : x >= 0 }"], "unbounded"),
        (["range", STEPS, "--vars", "i"], "min 1, max 5, stride 4, residue 1"),
        (["range", STEPS, "--vars", "j,i"], "min 1, max 8, stride 1, residue 0"),
        (["contains", STEPS, "--point", "5,6"], "true"),
        (["remove_variables", STEPS, "--vars", "i"], "{ [j] : 2 <= j <= 9 }"),
        (["permute", "{ [a, b] : a >= 0 }", "--vars", "b,a"], "{ [b, a] : a >= 0 }"),
        (["guard", EVEN, "{ [x] : x != 0 }"], "{ [x] : x mod 2 = 0 and 2 <= x <= 8 }"),
        (["guard_not", EVEN, "{ [x] : x mod 4 = 0 }"], "{ [x] : x mod 4 = 2 and 2 <= x <= 6 }"),
        (
            ["assign", EVEN, "--vars", "x", "--values", "1,2"],
            "{ [x] : x mod 4 = 1 and 1 <= x <= 17 }",
        ),
        (
            ["widen", EVEN, "{ [10] }", "--thresholds", "64"],
            "{ [x] : x mod 2 = 0 and 0 <= x <= 64 }",
        ),
        (["equivalent_simple", EVEN], "none"),
    ],
)
def test_query_answers_a_person(arguments, expected):
    assert run("query", *arguments) == expected + "\n"


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["assign", STEPS, "--vars", "i,i", "--values", "0,0,0;1,0,0"], "twice"),
        (["assign", STEPS, "--vars", "i,j", "--values", "0,0,0"], "one row for each"),
        (["permute", STEPS, "--vars", "j"], "every dim"),
        (["range", STEPS, "--vars", "0,1,0"], "one dim, or two"),
        (["add_variables", STEPS, "--added", "1000000000000"], "limit"),
        (["normalize", STEPS, "--explain"], "--explain"),
    ],
)
def test_bad_fields_are_refused(arguments, cause):
    assert cause in run("query", *arguments, status=2)


@pytest.mark.parametrize(
    "text, named, unnamed",
    [
        ("[n] -> { S[i, j] : i < j and j < n and i >= 0 and n <= i }", ["n <= i"], ["i >= 0"]),
        ("{ [i] : 5 <= i <= 3 }", ["i >= 5", "i <= 3"], []),
        ("{ [i] -> [j] : exists (t : i = 4t and j = i + 1 and j mod 2 = 0) }", ["i mod 4 = 0"], []),
        ("{ [x] : exists t : 4t < x and x < 4t + 1 }", ["4*t"], []),
        ("{ [x] : (x > 0 and x < 0) or (x = 1 and x = 2) }", ["Case 2 of 2", "x = 2"], []),
        ("{ A[x] : x > 0 and x < 0; B[x, y] : x < y < x }", ["Case 2 of 2", "y <= x - 1"], []),
        ("{ [x] : 0 <= x <= 0 and x != 0 }", ["Case 2 of 2"], []),
        ("{ [x] : x >= 0 and 2x = 1 }", ["2x = 1"], ["x >= 0"]),
        ("{ [x, y] : 27 <= 11x + 13y <= 45 and -10 <= 7x - 9y <= 4 }", ["suppose"], []),
    ],
)
def test_explain_keeps_the_constraints_that_isl_would_simplify_away(text, named, unnamed):
    output = run("query", "is_empty", "--explain", text)
    assert output.startswith("true\n")
    assert all(part in output for part in named), output
    assert not any(part in output for part in unnamed), output


def test_eval_explains_each_empty_answer_and_no_other():
    found = answers(run("gen", "mixed", "--op", "is_empty", "--count", "300"), "--explain")
    assert all(("explanation" in answer) == (answer.get("result") is True) for answer in found)
    kinds = {part["kind"] for answer in found for part in answer.get("explanation", [])}
    assert kinds == {"sdbm", "cuts"}
