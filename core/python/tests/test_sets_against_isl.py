"""Random sets and relations with parameters, put to the module and to isl."""

from __future__ import annotations

import operator
from random import Random

import pytest
from libisl import call, holds, read
from sdbm import Set, dim_type

SEEDS = range(40)
#: The kind of isl object, and its tuples.
SPACES = [("set", "[i, j]"), ("set", "S[i, j]"), ("set", "P[A[i] -> [j]]"), ("map", "S[i] -> A[j]")]


def random_condition(random: Random, names: list[str]) -> str:
    terms = " + ".join(f"{random.choice([-2, -1, 1, 1, 3])} * {name}"
                       for name in random.sample(names, 2))
    return random.choice([f"{terms} <= {random.randint(-3, 6)}"] * 4 + [
        f"{terms} = {random.randint(-2, 2)}",
        f"({terms}) mod {random.randint(2, 3)} = 1",
        f"(exists e : 0 <= e <= 1 and {terms} = 3e)"])


def random_text(random: Random, tuples: str) -> str:
    parameters = random.sample(["n", "m"], random.randint(0, 2))
    names = [*parameters, "i", "j"]
    parts = [" and ".join(random_condition(random, names) for _ in range(random.randint(1, 2)))
             for _ in range(random.randint(1, 2))]
    return (f"[{', '.join(parameters)}] -> "
            f"{{ {tuples} : -4 <= i, j <= 4 and ({' or '.join(parts)}) }}")


def draw(seed: int) -> tuple[str, str, str]:
    random = Random(seed)
    kind, tuples = SPACES[seed % len(SPACES)]
    return kind, random_text(random, tuples), random_text(random, tuples)


@pytest.mark.parametrize("seed", SEEDS)
def test_two_sets(seed: int) -> None:
    kind, a, b = draw(seed)
    for name, symbol in [("intersect", operator.and_), ("union", operator.or_),
                         ("subtract", operator.sub)]:
        result = symbol(Set(a), Set(b))
        expected = call(f"{kind}_{name}", read(kind, a), read(kind, b))
        assert holds(f"{kind}_is_equal", read(kind, result), expected), name
        assert str(getattr(Set(a), name)(Set(b))) == str(result)
    assert Set(a).gist(Set(b)) & Set(b) == Set(a) & Set(b)


@pytest.mark.parametrize("seed", SEEDS)
def test_comparisons(seed: int) -> None:
    kind, first, second = draw(seed)
    x, y = Set(first), Set(second)
    for a, b in [(x, y), (x & y, y), (x - y, y), (x | y, y | x)]:
        for name in ("is_subset", "is_strict_subset", "is_equal", "is_disjoint"):
            assert getattr(a, name)(b) == holds(f"{kind}_{name}", read(kind, a), read(kind, b))
        assert (a <= b) == (b >= a) == a.is_subset(b)
        assert (a < b) == (b > a) == a.is_strict_subset(b)
        assert (a == b) == (not a != b) == a.is_equal(b)
        assert a.is_empty() == (not a) == holds(f"{kind}_is_empty", read(kind, a))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["complement", "coalesce", "remove_redundancies", "compute_divs",
                                  "lexmin", "lexmax"])
def test_one_set(seed: int, name: str) -> None:
    kind, text, _ = draw(seed)
    result = getattr(Set(text), name)()
    assert holds(f"{kind}_is_equal", read(kind, result), call(f"{kind}_{name}", read(kind, text)))


@pytest.mark.parametrize("seed", SEEDS)
def test_projections(seed: int) -> None:
    kind, text, other = draw(seed)
    whole = Set(text)
    for which in (dim_type.param, dim_type.out, *([dim_type.in_] if kind == "map" else [])):
        for first in range(whole.dim(which)):
            for count in range(whole.dim(which) - first + 1):
                expected = call(f"{kind}_project_out", read(kind, text), int(which), first, count)
                result = whole.project_out(which, first, count)
                assert holds(f"{kind}_is_equal", read(kind, result), expected)
    context = Set(other).params()
    assert holds("set_is_equal", read("set", context), call(f"{kind}_params", read(kind, other)))
    inside = whole.intersect_params(context)
    expected = call(f"{kind}_intersect_params", read(kind, text), read("set", context))
    assert holds(f"{kind}_is_equal", read(kind, inside), expected)
    assert whole.gist_params(context).intersect_params(context) == inside


@pytest.mark.parametrize("a, b", [
    ("{ A[0] }", "{ B[0] }"), ("{ A[0] }", "{ [0] }"), ("{ [0] }", "{ [0, 0] }"),
    ("{ [[0] -> [0]] }", "{ [0, 0] }"), ("{ A[i] : false }", "{ B[i] }"),
    ("[n] -> { [i] : i > n }", "[n] -> { : n > 0 }")])
def test_different_spaces(a: str, b: str) -> None:
    for name in ("is_subset", "is_strict_subset", "is_equal", "is_disjoint"):
        assert getattr(Set(a), name)(Set(b)) == holds(f"set_{name}", read("set", a), read("set", b))
    for name in ("intersect", "union", "subtract"):
        assert not call(f"set_{name}", read("set", a), read("set", b))
        with pytest.raises(ValueError, match="different spaces"):
            getattr(Set(a), name)(Set(b))
