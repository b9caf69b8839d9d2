"""Objects as Python values: names, hashes, copies and pickles; and the end of the interpreter."""

from __future__ import annotations

import copy
import os
import pickle
import subprocess
import sys
import threading

import pytest
import sdbm
from sdbm import Map, NormalForm, Set, UnionSet, Widening, dim_type, variables

x, y = variables(2)
PROTOCOLS = range(pickle.HIGHEST_PROTOCOL + 1)


@pytest.mark.parametrize("first, second", [("α", "β"), ("%n", "$n"), ("a b", "a_b")])
def test_different_names_are_different_parameters(first: str, second: str) -> None:
    positive = Set.from_rows([first], inequalities=[[-1, 1]], parameters=1)
    negative = Set.from_rows([second], inequalities=[[-1, -1]], parameters=1)
    both = positive & negative
    assert both.get_var_names(dim_type.param) == [first, second] and not both.is_empty()
    assert Set(str(both)) == both


def test_equal_sets_have_one_hash() -> None:
    same = [Set("[n] -> { [i] : 0 <= i < n }"), UnionSet("[n] -> { [i] : n > i >= 0 }"),
            Set("[m, n] -> { [j] : 0 <= j < n and (j mod 2 = 0 or j mod 2 = 1) }")]
    assert len(set(same)) == 1
    assert len({hash(Set(f"[n] -> {{ [i] : 0 <= i < n + {k} }}")) for k in range(50)}) == 50
    assert {Map("{ [i] -> [i] }"): 1}[Map("{ [a] -> [b] : a <= b <= a }")] == 1


def copies_of(value: object) -> list:
    return [copy.copy(value), copy.deepcopy(value),
            *(pickle.loads(pickle.dumps(value, protocol)) for protocol in PROTOCOLS)]


@pytest.mark.parametrize("value", [
    Set("[n] -> { S[i] : i < n }"), Map("{ [A[i] -> []] -> B[i // 2] }"), UnionSet("{ A[]; B[1] }"),
    sdbm.UnionMap("[n] -> { }"), sdbm.PwAff("{ [i] -> [(i / 2)] : i > 0 }"), sdbm.Space("{ S[i] }"),
    sdbm.Aff("[n] -> { [(n // 2)] }"), Set("{ [3] }").get_constraints()[0], dim_type.in_,
    Set("{ [3] }").sample_point(), sdbm.Range(0, None, 4, 0), y, 2 * y - 2**70, x % 4 == 1, x // 3,
    NormalForm.universe(2).guard(x < y)], ids=lambda value: type(value).__name__)
def test_everything_is_copied_and_pickled(value: object) -> None:
    for other in copies_of(value):
        assert type(other) is type(value) and repr(other) == repr(value)


def test_a_copied_chain_goes_on_by_itself() -> None:
    start = NormalForm.universe(1).assign(x, 0)
    chain = Widening(start, [10])
    chain.widen(start.assign(x, 1))
    for other in copies_of(chain):
        assert other.normal_form() == chain.normal_form()
        assert other.widen(start.assign(x, 11)) and chain.normal_form().range_of(x).max == 10
    back = sdbm.Narrowing(chain)
    back.narrow(start | start.assign(x, 3))
    assert all(other.normal_form().range_of(x).max == 3 for other in copies_of(back))


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_limits_refuse_to_be_pickled(protocol: int) -> None:
    with pytest.raises(TypeError, match="cannot pickle"):
        pickle.dumps(sdbm.Limits(), protocol)


def test_reading_leaves_standard_error_to_other_threads(capfd: pytest.CaptureFixture[str]) -> None:
    writer = threading.Thread(target=lambda: [os.write(2, b"x") for _ in range(20_000)])
    writer.start()
    while writer.is_alive():
        assert [1] in Set("{ [i] : i > 0 }")
    assert capfd.readouterr().err == "x" * 20_000


def test_the_interpreter_ends_while_daemon_threads_are_in_queries() -> None:
    program = """if True:
        import sdbm, threading, time
        def work():
            while True:
                sdbm.Set("{ [i] : i mod 3 = 1 and i > 2^70 }").lexmin().is_empty()
        for _ in range(3):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.05)"""
    for _ in range(5):
        ended = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
        assert (ended.returncode, ended.stderr) == (0, b"")
