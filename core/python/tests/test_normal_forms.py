"""The abstract domain, against Python's own arithmetic on every point of a box."""

from __future__ import annotations

import math
import pickle
from collections.abc import Callable, Iterable
from itertools import product
from random import Random

import pytest
from sdbm import Narrowing, NormalForm, Range, Set, Widening, variables

Point = tuple[int, ...]
x, y = variables(2)
BOX: list[Point] = list(product(range(-5, 6), repeat=2))
SEEDS = range(25)
# Each is evaluated on variables, and on integers.
CONDITIONS = ["x <= y + 1", "x < 2", "1 - x > y", "2 * x >= y * 3", "x == y", "x != 1", "3 < -x",
              "x % 2 == 1", "x % 3 != 0", "(x + y) % 2 == 0", "x % 2 == 3", "x % 2 != -1"]
EXACT_VALUES = ["3", "y", "x + 2", "y - 1"]
OTHER_VALUES = ["x + y", "1 + 2 * y", "y // 2", "y // -2", "(y + 1) % 3", "y & -4", "6 & y"]


def evaluate(code: str, point: Point) -> int:
    return int(eval(code, {"x": point[0], "y": point[1]}))


def around(points: Iterable[Point]) -> NormalForm:
    return NormalForm.hull(Set.from_points(2, list(points)))


def draw(random: Random) -> tuple[NormalForm, set[Point]]:
    form = around(random.sample(BOX, random.randint(1, 4)))
    return form, {point for point in BOX if point in form}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_hull_is_least(seed: int) -> None:
    points = Random(seed).sample(BOX, 3)
    form = around(points)
    for code in ("x", "y", "x - y"):
        values = [evaluate(code, point) for point in points]
        found = form.range_of(eval(code))
        assert found and (found.min, found.max) == (min(values), max(values))
        assert code == "x - y" or found.stride == math.gcd(*(v - values[0] for v in values))
    assert form.to_set() == Set(str(form)) == Set.from_points(2, [p for p in BOX if p in form])


@pytest.mark.parametrize("seed", SEEDS)
def test_statements(seed: int) -> None:
    form, points = draw(Random(seed))
    for code in CONDITIONS:
        assert form.guard(eval(code)) == around(p for p in points if evaluate(code, p)), code
        assert form.guard(~eval(code)) == around(p for p in points if not evaluate(code, p)), code
    for code in EXACT_VALUES + OTHER_VALUES:
        least = around((evaluate(code, point), point[1]) for point in points)
        found = form.assign(x, eval(code))
        assert least == found if code in EXACT_VALUES else least <= found, code
    swapped = around((q, p) for p, q in points)
    assert form.assign_all([(x, y), (y, x)]) == form.permute([y, x]) == swapped
    assert form.forget([y]) == form.remove_variables([y]).add_variables(1) > form


@pytest.mark.parametrize("seed", SEEDS)
def test_lattice(seed: int) -> None:
    random = Random(seed)
    (a, in_a), (b, in_b) = draw(random), draw(random)
    assert a | b == a.join(b) == around(in_a | in_b)
    assert a & b == a.meet(b) == around(in_a & in_b)
    assert (a & b).is_empty() == (not a & b) == in_a.isdisjoint(in_b)
    assert (a <= b) == (b >= a) == a.is_subset(b) == (in_a <= in_b)
    assert (a & b < b) == (b > a & b) == (in_a & in_b < in_b)
    assert len({a, around(in_a), pickle.loads(pickle.dumps(a))}) == 1


def test_each_nonlinear_value_is_exact_on_a_point() -> None:
    values = [y // 4, y % 4, y & 12, y.truncated_quotient(4), y.truncated_remainder(4)]
    found = [around([(0, -7)]).assign(x, value) for value in values]
    assert found == [around([(value, -7)]) for value in (-2, 1, 8, -1, -3)]


def test_a_cap_cuts_inferred_strides() -> None:
    assert around([(0, 0)]).join(around([(12, 0)]), stride_cap=8).range_of(x) == Range(0, 12, 4, 0)


@pytest.mark.parametrize("thresholds, widened", [([], None), ([2**80], 2**80)])
def test_a_loop_is_widened_and_narrowed(thresholds: list[int], widened: int | None) -> None:
    entry = NormalForm.universe(1).assign(x, 0)

    def go_round(head: Widening | Narrowing) -> NormalForm:
        return entry | head.normal_form().guard(x < 2**70).assign(x, x + 4)

    up = Widening(entry, thresholds)
    while up.widen(go_round(up)):
        pass
    down = Narrowing(up)
    while down.narrow(go_round(down)):
        pass
    assert up.normal_form().range_of(x) == Range(0, widened, 4, 0)
    assert down.normal_form().range_of(x) == Range(0, 2**70, 4, 0)


def test_forms_are_printed() -> None:
    form = NormalForm.universe(2).guard(x <= y)
    assert (form.dims, y.index, repr(form)) == (2, 1, "<NormalForm { [x0, x1] : x0 <= x1 }>")
    assert form.to_set(["i", "n"]).get_tuple_name() is None
    assert str(form.to_set(["i", "n"])).startswith("{ [i, n] : ")
    assert pickle.loads(pickle.dumps(NormalForm.empty(3))) == NormalForm.empty(3)
    assert repr(Range(None, 9, 4, 1)) == "Range(min=None, max=9, stride=4, residue=1)"


@pytest.mark.parametrize("misuse", [
    lambda: NormalForm.universe(1).assign(y, 0),
    lambda: NormalForm.universe(1) | NormalForm.universe(2),
    lambda: NormalForm.universe(2).permute([x, x]),
    lambda: NormalForm.universe(2).to_set(["i"]),
    lambda: Widening(NormalForm.empty(1)).widen(NormalForm.empty(2)),
    lambda: x // 0,
    lambda: x % -2])
def test_misuse_is_a_value_error(misuse: Callable[[], object]) -> None:
    with pytest.raises(ValueError):
        misuse()
