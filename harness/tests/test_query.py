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
    (["is_equal", "{ [i] -> [i + 1] }", "{ [a, b] : b = a + 1 }"], "true"),
    (["is_equal", "[n] -> { [i] : i <= n }", '{"dims":2,"ineq":[[0,1,-1]]}'], "true"),
    (["is_subset", "{ [x] : x mod 8 = 1 }", "{ [x] : x mod 4 <= 1 }"], "true"),
    (["is_subset", "{ [x] : x mod 8 = 2 }", "{ [x] : x mod 4 <= 1 }"], "false"),
    (["is_empty", "{ [x, y] : y = floor(x / 4) and x = 7 and y != 1 }"], "true"),
])
def test_query_answers_in_the_users_terms(arguments, printed):
    assert run("query", *arguments).stdout == printed + "\n"


@pytest.mark.parametrize("arguments, cause", [
    ([], "Usage"),
    (["evaluate"], "no command 'evaluate'"),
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
        assert f"sdbm {command}" in run(command, "--help").stdout.split("Examples:")[1]
    assert re.match(r"sdbm \d+\.\d+", run("--version").stdout)


def test_the_environment_gives_the_default_target():
    environment = {**os.environ, "SDBM_TARGET": "mmx"}
    assert "mmx" in run("eval", KNOWN, status=2, env=environment).stderr
    assert answers("--target", "portable", KNOWN, env=environment) == answers(KNOWN)


def test_hybrid_answers_what_the_core_leaves():
    line = json.dumps({"op": "normalize", "args": ["{ [x] : x = 0 or x = 2 or x = 6 }"]})
    assert answers("-", input=line)[0]["status"] == "outside"
    assert answers("--backend", "hybrid", "-", input=line)[0]["result"]["stride"] == [2]


def test_eval_answers_each_line_before_the_next_arrives():
    with subprocess.Popen(["timeout", "60", SDBM, "eval", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, text=True, bufsize=1) as process:
        for condition, empty in (("x < x", True), ("x > 0", False)):
            print(json.dumps({"op": "is_empty", "args": ["{ [x] : %s }" % condition]}),
                  file=process.stdin)
            assert json.loads(process.stdout.readline())["result"] is empty
