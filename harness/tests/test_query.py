"""sdbm query, sdbm eval, and what all commands share."""

import json
import os
import re
import subprocess

import pytest

from program import KNOWN, SDBM, answers, run


@pytest.mark.parametrize("arguments, printed", [
    (["is_empty", "{ [x] : x mod 4 = 1 and 2 <= x <= 4 }"], "true"),
    (["is_empty", '{"dims":1,"ineq":[[0,1]]}'], "false"),
    (["sample", "[n] -> { S[i] -> A[j] : n = 3 and i = n and j = -1 }"],
     "[n] -> { S[i] -> A[j] : n = 3 and i = 3 and j = -1 }"),
    (["sample", "{ [x] : false }"], "no point: the set is empty"),
    (["normalize", "[n] -> { : 0 < 2n < 10 }"], "[n] -> { : 1 <= n <= 4 }"),
    (["normalize", "{ [x] : 0 <= x <= 3 or 4 <= x <= 6 }"], "{ [x] : 0 <= x <= 6 }"),
    (["normalize", "{ [x] : 0 <= x <= 3 or 5 <= x <= 6 }"], "outside: the union is not one SDBM"),
    (["join", "{ [x] : x = 1 }", "{ [y] : y = 7 }"], "{ [x] : x mod 6 = 1 and 1 <= x <= 7 }"),
    (["join", "{ }", "{ T[k] : k > 0 }"], "{ T[k] : k >= 1 }"),
    (["intersect", "{ S[x] : x < 0 }", "{ S[x] : x > 0 }"], "{ S[x] : false }"),
    (["forget", "{ [i, j] : 0 <= i < j <= 9 }", "--vars", "j"], "{ [i, j] : 0 <= i <= 8 }"),
    (["forget", "{ [i, j] : i < j }", "--vars", "0,1"], "{ [i, j] }"),
    (["is_equal", "[n, m] -> { [i] : n < i < m }", "[m, n] -> { [i] : n < i < m }"], "true"),
    (["is_equal", "[n, m] -> { [i] : n < i < m }", "[m, n] -> { [i] : m < i < n }"], "false"),
    (["is_subset", "[n] -> { [i] : i = 0 }", "[m] -> { [i] : i <= m }"], "false"),
    (["is_equal", "{ [i] -> [i + 1] }", "{ [a] -> [b] : b = a + 1 }"], "true"),
    (["is_equal", "{ [i] -> [j, k] }", "{ [i, j] -> [k] }"], "false"),
    (["is_equal", "{ A[i] }", "{ B[i] }"], "false"),
    (["is_equal", "{ A[i] : i > 0; B[i, j] }", "{ B[x, y]; A[x] : x >= 1; C[] : false }"], "true"),
    (["is_subset", "{ A[0]; B[1] }", "{ A[1]; B[0] }"], "false"),
    (["lexmax", "[N] -> { S[i] : 0 <= i < N }"], "[N] -> { S[i] : i = N - 1 and N >= 1 }"),
    (["lexmin", "{ S[i] -> A[j] : j > i }"], "{ S[i] -> A[j] : j = i + 1 }"),
    (["lexmin", "{ S[i] -> A[j] : j < i }"], "unbounded"),
    (["maximize", "{ [x, y] : 0 <= 2x <= y <= 9 }", "--objective", "1,3,1"], "22"),
    (["counterexample", "{ [x] : 0 <= x <= 4 }", "{ [x] : x != 3 }"], "{ [x] : x = 3 }"),
    (["gist", "[n] -> { S[i] : 0 <= i < n and n > 0 }", "[n] -> { : n > 9 }"],
     "[n] -> { S[i] : i >= 0 and n >= i + 1 }"),
    (["project_out", "[n] -> { S[i, j] : 0 <= i < j < n }", "--vars", "j"],
     "[n] -> { S[i] : i >= 0 and i <= n - 2 }"),
    (["remove_variables", "[n] -> { S[i] -> A[j] : i = n and j > 0 }", "--vars", "n"],
     "{ S[i] -> A[j] : j >= 1 }"),
    (["add_variables", "{ S[i] -> A[j] }", "--added", "1"], "{ S[i] -> A[j, x2] }"),
    (["print", "[n] -> { S[i] -> A[j] : i = n }"], "[n] -> { S[i] -> A[j] : i = n }"),
    (["is_empty", "{ [x]\u00a0: \x1b[31m2\x1b[0m \u2264 x \u2227 x \u2264 1 }"], "true"),
    (["is_equal", "[n] -> { [i] : i <= n }", '{"dims":2,"ineq":[[0,1,-1]]}'], "true"),
    (["is_subset", "{ [x] : x mod 8 = 1 }", "{ [x] : x mod 4 <= 1 }"], "true"),
    (["is_subset", "{ [x] : x mod 8 = 2 }", "{ [x] : x mod 4 <= 1 }"], "false"),
    (["is_empty", "{ [x, y] : y = floor(x / 4) and x = 7 and y != 1 }"], "true"),
])
def test_query_answers_in_the_users_terms(arguments, printed):
    assert run("query", *arguments).stdout == printed + "\n"


@pytest.mark.parametrize("arguments, cause", [
    ([], "Usage"),
    (["evaluate"], "no command 'evaluate'; did you mean eval?"),
    (["help", "chekc"], "did you mean check?"),
    (["query", "substract", "{ [i] }", "{ [i] }"], "did you mean subtract?"),
    (["check", "@knwon"], "did you mean @known?"),
    (["bench", "--quik", KNOWN], "did you mean --quick?"),
    (["query", "is_equal", "{ [i] -> [i + 1] }", "{ [a, b] : b = a + 1 }"], "a relation"),
    (["eval"], "PATH is required"),
    (["eval", "--backend", "cplex", KNOWN], "no backend 'cplex'"),
    (["eval", "--budget", "-1", KNOWN], "--budget"),
    (["eval", "--target", "mmx", KNOWN], "no target 'mmx'"),
    (["check"], "give a PATH"),
    (["check", "--shard", "0/2", KNOWN], "I from 1 to N"),
    (["check", "--generate", "nothing"], "nothing"),
    (["check", "--out", KNOWN / "x.json", KNOWN], "cannot write"),
    (["query", "forget", "{ [i] }"], "needs --vars"),
    (["query", "forget", "{ [i] }", "--vars", "k"], "no variable 'k'"),
    (["query", "is_empty", "{ [i] }", "--vars", "i"], "takes no --vars"),
    (["query", "is_subset", "{ [i] }", "{ [i, j] }"], "mismatched dimensions"),
])
def test_bad_usage_exits_with_2(arguments, cause):
    done = run(*arguments, status=2)
    assert cause in done.stderr and done.stdout == ""


def test_every_command_has_help_with_an_example():
    commands = re.findall(r"^  ([a-z][a-z-]+)  ", run("--help").stdout, re.MULTILINE)
    assert {"query", "eval", "check", "merge"} <= set(commands)
    for command in commands:
        text, examples = run("help", command).stdout.split("Examples:")
        assert f"sdbm {command}" in examples and max(map(len, text.splitlines())) <= 80
        assert command == "mlir-opt" or run(command, "--help").stdout.startswith(text)
    assert run("help").stdout == run("--help").stdout
    assert re.match(r"sdbm \d+\.\d+", run("--version").stdout)


def test_the_environment_gives_the_default_target():
    environment = {**os.environ, "SDBM_TARGET": "mmx"}
    assert "mmx" in run("eval", KNOWN, status=2, env=environment).stderr
    assert answers("--target", "portable", KNOWN, env=environment) == answers(KNOWN)


def test_hybrid_answers_what_the_core_leaves():
    line = json.dumps({"op": "normalize", "args": ["{ [x] : x = 0 or x = 2 or x = 6 }"]})
    assert answers("-", input=line)[0]["status"] == "outside"
    assert answers("--backend", "hybrid", "-", input=line)[0]["result"]["stride"] == [2]


TRIANGLE = "[n] -> { S[i, j] : i + j <= n and i >= 0 and j >= 0 and n <= 10 }"


@pytest.mark.parametrize("arguments, exact", [
    (["intersect", TRIANGLE, "{ S[i, j] : i > 0 }"], TRIANGLE.replace("i >= 0", "i > 0")),
    (["normalize", TRIANGLE], TRIANGLE),
    (["closure", TRIANGLE], TRIANGLE),
    (["project_out", TRIANGLE, "--vars", "n"], "{ S[i, j] : i + j <= 10 and i, j >= 0 }"),
])
def test_an_enclosure_is_marked_and_a_person_gets_the_exact_set(arguments, exact):
    printed = run("query", "--backend", "hybrid", *arguments).stdout
    assert run("query", "--backend", "isl", "is_equal", printed, exact).stdout == "true\n"
    line = json.loads(run("query", "--backend", "hybrid", "--json", *arguments).stdout)
    assert line["exact"] is False and "bound" in line["result"]


@pytest.mark.parametrize("second, encloses", [("{ [7] }", False), ("{ [x] : 3 <= x <= 4 }", True)])
def test_a_join_says_when_it_only_encloses(second, encloses):
    assert ("enclosure" in run("query", "join", "{ [1] }", second).stderr) == encloses
    assert ("exact" in run("query", "--json", "join", "{ [1] }", second).stdout) == encloses


def test_eval_answers_each_line_before_the_next_arrives():
    with subprocess.Popen(["timeout", "60", SDBM, "eval", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, text=True, bufsize=1) as process:
        for condition, empty in (("x < x", True), ("x > 0", False)):
            print(json.dumps({"op": "is_empty", "args": ["{ [x] : %s }" % condition]}),
                  file=process.stdin)
            assert json.loads(process.stdout.readline())["result"] is empty


def test_results_have_at_most_twice_isls_parts():
    path = KNOWN.with_name("engine.jsonl")
    cases = map(json.loads, path.read_text().splitlines())
    sizes = [(len(answer["result"]["union"]), case["isl_parts"])
             for case, answer in zip(cases, answers(path)) if "isl_parts" in case]
    assert len(sizes) > 5 and all(ours <= 2 * isls for ours, isls in sizes), sizes
