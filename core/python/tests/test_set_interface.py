"""Sets from text and from lists, their names, their integers, and what is refused."""

from __future__ import annotations

import math
import pickle
from collections.abc import Callable
from itertools import product
from random import Random

import pytest
from sdbm import Range, Set, dim_type, variables

x, y = variables(2)
BOX = list(product(range(-3, 4), repeat=2))


@pytest.mark.parametrize("seed", range(30))
def test_sets_of_points_behave_as_pythons_do(seed: int) -> None:
    random = Random(seed)
    a, b = (set(random.sample(BOX, random.randint(1, 12))) for _ in range(2))
    left, right = Set.from_points(2, sorted(a)), Set.from_points(2, sorted(b))
    for found, expected in [(left & right, a & b), (left | right, a | b), (left - right, a - b),
                            (left.add_constraint(x != y), {p for p in a if p[0] != p[1]})]:
        assert {point for point in BOX if point in found} == expected
        sample = found.sample_point()
        assert not expected if sample is None else tuple(sample) in expected
    assert left.lexmin().sample_point() == list(min(a))
    values = [2 * p - q for p, q in a]
    low, high = min(values), max(values)
    assert (left.min_val(2 * x - y), left.max_val(2 * x - y)) == (low, high)
    stride = math.gcd(*(value - low for value in values))
    assert left.range_of(2 * x - y) == Range(low, high, stride, low % stride if stride else low)


def test_each_way_to_make_a_set() -> None:
    expected = Set("{ [i] : i mod 4 = 1 and i <= 9 }")
    assert Set.from_rows(1, [[-1, 1, -4]], [(9, -1, 0)], locals=1) == expected
    assert Set.where(["i"], [x % 4 == 1, x <= 9]) == expected
    assert [Set.from_rows(1, *part) for part in expected.rows()] == [expected]
    assert Set("{ [i] : i mod 4 = 1 ∧ i ≤ 9 }") == expected
    assert Set.universe(1) == Set.from_rows(1) == Set.empty(1).complement()
    assert repr(Set.universe(["i", "j"])) == 'Set("{ [i, j] }")'
    below = Set.from_rows(["n", "i"], inequalities=[[0, 1, -1]], parameters=1)
    assert below == Set("[n] -> { [k] : k <= n }")


def test_names_survive() -> None:
    both = Set("[n] -> { S[i] -> A[k] : i < n }") & Set("[m, n] -> { S[a] -> A[b] : b < m }")
    assert str(both).startswith("[n, m] -> { S[i] -> A[k] : ")
    assert [both.get_var_names(which) for which in (dim_type.param, dim_type.in_, dim_type.all)] \
        == [["n", "m"], ["i"], ["n", "m", "i", "k"]]
    assert (both.get_tuple_name(dim_type.in_), both.get_tuple_name()) == ("S", "A")
    assert Set("{ [A[i] -> B[j]] }").get_tuple_name() is None
    assert (1, 0, 0, -1) in both and (0, 1, 0, -1) not in both
    assert str(pickle.loads(pickle.dumps(both))) == str(both)


def test_a_parameter_is_not_the_dim_of_the_same_name() -> None:
    both = Set("{ [n] : n > 0 }") & Set("[n] -> { [i] : i < n }")
    assert Set(str(both)) == Set("[n] -> { [i] : 0 < i < n }")


def test_sets_are_spelled_better() -> None:
    halves = Set("{ [i] : 0 <= i < 5 }") | Set("{ [i] : 5 <= i < 9 }")
    assert (halves.n_basic_set(), halves.coalesce().n_basic_set()) == (2, 1)
    assert Set.where(1, [x >= 0, x >= 1]).remove_redundancies().rows() == [([], [[-1, 1]], 0)]
    assert Set("{ [i] : 0 <= i < 9 }").gist(Set("{ [i] : i > 2 }")) == Set("{ [i] : i < 9 }")
    assert Set.from_points(2, [(0, 1), (1, 2)]).affine_hull() == Set("{ [i, i + 1] }")


@pytest.mark.parametrize("value", [0, 2**63 - 1, 2**63, -2**63, -2**63 - 1, 7**20000, -7**20000],
                         ids=lambda value: f"{value.bit_length()} bits")
def test_integers_have_any_size(value: int) -> None:
    single = Set.from_points(1, [[value]])
    assert single.sample_point() == [value] and [value + 1] not in single
    assert single.max_val(3 * x) == 3 * value
    assert pickle.loads(pickle.dumps(single)) == single


def test_missing_optima() -> None:
    assert (Set.universe(1).min_val(x), Set.universe(1).max_val(x)) == (-math.inf, math.inf)
    assert math.isnan(Set.empty(1).min_val(x)) and Set.empty(1).range_of(x) is None
    assert Set.empty(1).lexmin().is_empty()


@pytest.mark.parametrize("message, misuse", [
    ("bad isl notation", lambda: Set("{ [i] : i < }")),
    ("bad isl notation", lambda: Set("")),
    ("a Set has one", lambda: Set("{ A[i]; B[i] }")),
    ("rational", lambda: Set("{ rat: [i] : 1 <= 3i <= 2 }")),
    ("levels of nesting", lambda: Set("{ [i] : " + "(" * 5000)),
    ("2 columns", lambda: Set.from_rows(1, [[1, 2, 3]])),
    ("more parameters than dims", lambda: Set.from_rows(1, parameters=2)),
    ("more than the limit", lambda: Set.universe(2**40)),
    ("mismatched dimensions", lambda: Set.from_points(2, [[1]])),
    ("mismatched dimensions", lambda: [1] in Set.universe(2)),
    ("out of range", lambda: Set.where(1, [y >= 0])),
    ("out of range", lambda: Set.universe(2).project_out(dim_type.set, 1, 2**64 - 1)),
    ("are tuples", lambda: Set.universe(2).project_out(dim_type.all, 0, 1)),
    ("parameters alone", lambda: Set.universe(1).intersect_params(Set.universe(1))),
    ("unbounded", lambda: Set.universe(1).lexmax())])
def test_misuse_is_a_value_error(message: str, misuse: Callable[[], object],
                                 capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(ValueError, match=message):
        misuse()
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("code", [
    "Set.from_points(1, [[0.5]])", "Set.universe(-1)", "Set.universe(1) & None", "Set(None)",
    "Set.universe(1).intersect('{ [i] }')", "Set.universe(1).max_val(None)",
    "Set.where(1, [None])", "0 <= x < 9", "x * x", "x / 2", "x // 2 == 1"])
def test_wrong_types_are_type_errors(code: str) -> None:
    with pytest.raises(TypeError):
        eval(code)
