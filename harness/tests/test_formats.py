"""Files of other tools: SMT-LIB, PolyLib, MLIR and FPL."""

import gzip
import itertools
import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from program import answers, run

SAMPLES = Path(__file__).parent / "formats"
IS_EMPTY = {"script.smt2": [False, True, False], "sets.polylib": [False, True, True],
            "sets.mlir": [False, True, True]}
SPELLINGS = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs and blank lines": lambda text: text.replace("  ", "\t").replace("\n", " \n\n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def results(path):
    return [answer["result"] for answer in answers(path)]


def saved(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_each_format_reads_as_people_save_it(tmp_path, spelling):
    for sample in SAMPLES.iterdir():
        (tmp_path / sample.name).write_bytes(SPELLINGS[spelling](sample.read_text()))
    for name, expected in IS_EMPTY.items():
        assert results(tmp_path / name) == expected
    assert "8 cases: 8 agreed" in run("check", tmp_path).stdout


@pytest.mark.parametrize("name, assumed", [
    ("script.smt2", "each check-sat is taken as an is_empty case"),
    ("sets.polylib", "each set is taken as an is_empty case"),
    ("sets.mlir", "each affine_set is taken as an is_empty case"),
    ("subtract.txt", "FPL's subtract cases")])
def test_the_assumed_operation_is_said(name, assumed):
    assert assumed in run("check", SAMPLES / name).stderr


@pytest.mark.parametrize("name, right, wrong", [
    ("script.smt2", ":status unsat", ":status sat"), ("subtract.txt", "i <= 3", "i <= 4")])
def test_a_recorded_result_is_expected(tmp_path, name, right, wrong):
    path = saved(tmp_path, name, (SAMPLES / name).read_text().replace(right, wrong))
    done = run("check", "--shrink", 0, path, status=1)
    assert "1 wrong" in done.stdout and "expect" in done.stdout + done.stderr


def test_expect_may_be_isl_notation(tmp_path):
    case = {"op": "complement", "args": ["{ [i] : i >= 0 }"], "expect": "{ [i] : i < 0 }"}
    assert "1 agreed" in run("check", "-", input=json.dumps(case)).stdout
    case["expect"] = "{ [i] : i < 1 }"
    assert "1 wrong" in run("check", "--shrink", 0, "-", input=json.dumps(case), status=1).stdout


def test_mlir_files_without_sets_are_passed_over_among_others(tmp_path):
    bare = saved(tmp_path, "bare.mlir", "func.func @f() { return }\n")
    assert "it holds no cases" in run("check", bare, status=2).stderr
    shutil.copy(SAMPLES / "sets.mlir", tmp_path)
    assert "3 agreed" in run("check", bare, tmp_path / "sets.mlir").stdout
    assert "3 agreed" in run("check", tmp_path).stdout


X = "(declare-const x Int)\n"
FAULTS = [
    ("a.smt2", "\n(set-logic QF_BV)", 2, "the logic 'QF_BV' is not read"),
    ("a.smt2", "(declare-const r Real)", 1, "the sort 'Real'"),
    ("a.smt2", "(declare-fun f (Int) Int)", 1, "uninterpreted function 'f'"),
    ("a.smt2", X + "(assert (forall ((y Int)) (> x y)))", 2, "'forall'"),
    ("a.smt2", X + "(assert (> (* x x) 1))", 2, "product of variables"),
    ("a.smt2", X + "(assert (> (div x 0) 1))", 2, "division by zero"),
    ("a.smt2", X + "(assert (> x 1.5))", 2, "the constant '1.5'"),
    ("a.smt2", X + "(maximize x)", 2, "the command 'maximize'"),
    ("a.smt2", "(push 1)\n" + X + "(pop 1)\n(assert (> x 0))", 4, "'x' is not declared"),
    ("a.smt2", "(push 1)\n(pop 2)", 2, "pops more levels"),
    ("a.smt2", X + "(assert (> x 0)", 2, "never closed"),
    ("a.smt2", X + "(assert " + "(not " * 5000 + "true" + ")" * 5001, 2, "the limit is 1000"),
    ("a.smt2", "".join(f"(declare-const v{k} Int)(assert (distinct v{k} 0))" for k in range(60))
     + "\n(check-sat)", 2, "the limit is"),
    ("a.polylib", "2 3\n1 1 0\n", 2, "cut off"),
    ("a.polylib", "1 3\n1 1\n", 2, "the row has 2 entries"),
    ("a.polylib", "1 3\n2 1 0\n", 2, "starts with 0 for an equality"),
    ("a.polylib", "1 3\n1 0.5 0\n", 2, "not an integer"),
    ("a.polylib", "99999999999 3\n", 1, "too many rows"),
    ("a.mlir", "\n#s = affine_set<(d0)[s0] : (d0 * s0 >= 0)>", 2, "not affine"),
    ("a.mlir", "#s = affine_set<(d0) : (d1 >= 0)>", 1, "'d1'"),
    ("equal.txt", "1\n{ [i] }\n{ [i] }\nyes\n", 4, "0 or 1"),
    ("empty.txt", "2\n{ [i] }\n0\n", 3, "promises '2' cases"),
]


@pytest.mark.parametrize("name, text, line, cause", FAULTS, ids=[fault[3] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(tmp_path, name, text, line, cause):
    message = run("check", saved(tmp_path, name, text), status=2).stderr.splitlines()[-1]
    assert f"{name}:{line}: " in message and cause in message


def random_integer(rng, depth):
    """Its text, and its value as a function of a point."""
    kind = rng.choice(["x", "y", "number"] + ["+", "-", "*", "div", "mod", "abs", "ite"] * depth)
    if kind in "xy":
        return kind, lambda point: point[kind]
    number = rng.choice([-3, -2, 1, 2, 3, 5])
    numeral = str(number) if number > 0 else f"(- {-number})"
    if kind == "number":
        return numeral, lambda point: number
    (a, first), (b, second) = (random_integer(rng, depth - 1) for _ in range(2))
    test, holds = random_formula(rng, 0)
    return {
        "+": (f"(+ {a} {b})", lambda p: first(p) + second(p)),
        "-": (f"(let ((x {a}) (y {b})) (- x y))", lambda p: first(p) - second(p)),
        "*": (f"(* {numeral} {a})", lambda p: number * first(p)),
        "div": (f"(div {a} {numeral})", lambda p: (first(p) - first(p) % abs(number)) // number),
        "mod": (f"(mod {a} {numeral})", lambda p: first(p) % abs(number)),
        "abs": (f"(abs {a})", lambda p: abs(first(p))),
        "ite": (f"(ite {test} {a} {b})", lambda p: first(p) if holds(p) else second(p)),
    }[kind]


COMPARISONS = {"<": int.__lt__, "<=": int.__le__, ">": int.__gt__, ">=": int.__ge__,
               "=": int.__eq__, "distinct": int.__ne__}
CONNECTIVES = {"and": bool.__and__, "or": bool.__or__, "xor": bool.__xor__, "=": bool.__eq__,
               "=>": bool.__le__}


def random_formula(rng, depth):
    is_compound = depth > 0 and rng.random() < 0.5
    name, meaning = rng.choice(list((CONNECTIVES if is_compound else COMPARISONS).items()))
    (a, first), (b, second) = (
        random_formula(rng, depth - 1) if is_compound else random_integer(rng, depth)
        for _ in range(2))
    if rng.random() < 0.3:
        return f"(not ({name} {a} {b}))", lambda point: not meaning(first(point), second(point))
    return f"({name} {a} {b})", lambda point: meaning(first(point), second(point))


def test_formulas_agree_with_enumeration(tmp_path):
    rng = random.Random(1)
    box = [dict(zip("xy", point)) for point in itertools.product(range(-2, 3), repeat=2)]
    script = X + "(declare-const y Int)(assert (and (<= (- 2) x 2) (<= (- 2) y 2)))\n"
    expected = []
    for _ in range(600):
        (a, first), (b, second) = random_formula(rng, 2), random_formula(rng, 2)
        script += f"(push 1)(assert {a})(assert {b})(check-sat)(pop 1)\n"
        expected.append(not any(first(point) and second(point) for point in box))
    assert results(saved(tmp_path, "random.smt2", script)) == expected
    assert 100 < sum(expected) < 500


EVEN, FOURFOLD = "{ [i] : i mod 2 = 0 and 0 <= i < 9 }", "{ [i] : i mod 4 = 0 and 0 <= i < 9 }"
THIRDS = "{ [i] : floor(i / 3) mod 2 = 0 and 0 <= i < 9 }"
# A case with a right and a wrong expect.
DISPUTES = [
    ({"op": "is_empty", "args": [EVEN]}, False, True),
    ({"op": "is_subset", "args": [FOURFOLD, EVEN]}, True, False),
    ({"op": "is_equal", "args": [FOURFOLD, EVEN]}, False, True),
    ({"op": "subtract", "args": [EVEN, THIRDS]}, "{ [4] }", "{ [2] }"),
    ({"op": "union", "args": [FOURFOLD, EVEN]}, EVEN, FOURFOLD),
    ({"op": "complement", "args": ["{ [i] : i mod 2 = 0 }"]}, "{ [i] : i mod 2 = 1 }", EVEN),
    ({"op": "maximize", "args": [THIRDS], "objective": [0, 1]}, 8, 7),
]


def as_smtlib(case, expect):
    return run("convert", "--smt2", "-", input=json.dumps({**case, "expect": expect})).stdout


@pytest.mark.parametrize("case, right, wrong", DISPUTES, ids=[case["op"] for case, *_ in DISPUTES])
def test_a_written_script_holds_just_for_the_right_answer(tmp_path, case, right, wrong):
    run("check", saved(tmp_path, "right.smt2", as_smtlib(case, right)))
    run("check", "--shrink", 0, saved(tmp_path, "wrong.smt2", as_smtlib(case, wrong)), status=1)


@pytest.mark.skipif(not shutil.which("z3"), reason="needs z3")
def test_another_solver_judges_a_written_script():
    shadow = {"op": "project", "args": ["{ [i, j] : 0 <= j <= 2 and 3j <= i <= 4j }"], "vars": [1]}
    for case, right, wrong in DISPUTES + [(shadow, "{ [0]; [3:4]; [6:8] }", "{ [0:8] }")]:
        for expect, holds in ((right, True), (wrong, False)):
            script = as_smtlib(case, expect)
            claimed = [line.split()[-1][:-1] for line in script.splitlines() if ":status" in line]
            judged = subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True)
            assert (judged.stdout.split() == claimed) == holds, script


def test_converted_cases_keep_their_answers(tmp_path):
    run("convert", "--out", tmp_path / "all.jsonl.gz", SAMPLES)
    assert results(tmp_path / "all.jsonl.gz") == results(SAMPLES)


def test_a_case_without_a_form_leaves_the_output_alone(tmp_path):
    out = saved(tmp_path, "out.smt2", "kept")
    case = json.dumps({"op": "affine_hull", "args": [EVEN]})
    done = run("convert", "--out", out, "-", input=case, status=2)
    assert ":1: a case of affine_hull has no form in SMT-LIB" in done.stderr
    assert out.read_text() == "kept"
