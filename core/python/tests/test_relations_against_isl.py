"""Each method of maps, unions and functions gives what isl's function of that name gives."""

from __future__ import annotations

from random import Random

import pytest
import sdbm
from libisl import call, holds, read
from sdbm import Map, PwAff, Set, UnionMap, UnionSet, dim_type

SEEDS = range(8)
KINDS = {Set: "set", Map: "map", UnionSet: "union_set", UnionMap: "union_map", PwAff: "pw_aff"}
SET, MAP, PAIRS = "S[i]", "S[i] -> S[j]", "[S[i] -> S[j]] -> [S[k] -> T[]]"
#: The tuples of the arguments, and the methods that take those.
METHODS = [
    ([SET], "identity lexmin coalesce detect_equalities params"),
    (["[S[i] -> S[j]]"], "unwrap"),
    ([MAP], "domain range reverse deltas wrap domain_map range_map lexmax compute_divs"),
    ([MAP], "is_injective is_single_valued is_bijective is_identity"),
    ([PAIRS], "curry uncurry zip factor_domain factor_range domain_factor_domain"),
    ([PAIRS], "domain_factor_range range_factor_domain range_factor_range"),
    ([SET, MAP], "apply"),
    ([SET, SET], "product lex_lt_KIND lex_ge_KIND is_disjoint"),
    ([MAP, SET], "intersect_domain intersect_range subtract_domain subtract_range"),
    ([MAP, MAP], "apply_range apply_domain product domain_product range_product"),
    ([MAP, MAP], "flat_range_product lex_le_KIND lex_gt_KIND union subtract is_subset"),
]


def random_text(random: Random, tuples: str, others: str = "") -> str:
    names = ["n", *(name for name in "ijk" if f"[{name}]" in tuples)]
    a, b = random.choices(names[1:]) + random.choices(names)
    row = random.choice([f"{a} < {b} + 2", f"{a} = 2{b} + 1", f"({a} + {b}) mod 3 = 0",
                         f"{names[-1]} = {names[1]} + 1", f"{a} != {b}"])
    return f"[n] -> {{ {tuples} : -4 <= {', '.join(names[1:])} <= 4 and {row}{others} }}"


def agrees(name: str, arguments: list, *numbers: int) -> bool:
    ours = getattr(arguments[0], name)(*arguments[1:], *numbers)
    function = f"{KINDS[type(arguments[0])]}_{name}"
    theirs = [read(KINDS[type(each)], each) for each in arguments]
    if isinstance(ours, bool):
        return ours == holds(function, *theirs)
    kind = KINDS[type(ours)]
    return holds(f"{kind}_is_equal", read(kind, ours), call(function, *theirs, *numbers))


@pytest.mark.parametrize("is_union", [False, True])
@pytest.mark.parametrize("shapes, name", [(shapes, name) for shapes, names in METHODS
                                          for name in names.split()])
def test_relations(shapes: list[str], name: str, is_union: bool) -> None:
    if is_union and name == "is_identity":
        name = "is_empty"
    for seed in SEEDS:
        random, arguments = Random(seed), []
        for tuples in shapes:
            is_map = tuples in (MAP, PAIRS)
            if is_union:
                others = "; S[i] -> T[i, 0] : 0 <= i < 3" if is_map else "; T[0:2, 0]"
                arguments.append((UnionMap if is_map else UnionSet)(
                    random_text(random, tuples, others)))
            else:
                arguments.append((Map if is_map else Set)(random_text(random, tuples)))
        assert agrees(name.replace("KIND", KINDS[type(arguments[0])]), arguments), arguments


@pytest.mark.parametrize("name, numbers", [
    ("insert_dims", (dim_type.in_, 0, 2)), ("add_dims", (dim_type.out, 1)),
    ("move_dims", (dim_type.in_, 1, dim_type.out, 0, 1)), ("eliminate", (dim_type.in_, 0, 1)),
    ("move_dims", (dim_type.out, 0, dim_type.param, 0, 1)), ("flatten", ()),
    ("equate", (dim_type.param, 0, dim_type.out, 0)), ("dim_min", (0,)), ("dim_max", (0,))])
def test_dims(name: str, numbers: tuple[int, ...]) -> None:
    for seed in SEEDS:
        assert agrees(name, [Map(random_text(Random(seed), MAP))], *numbers)


@pytest.mark.parametrize("name", "add sub min max union_add union_min union_max eq_set ne_set "
                                 "lt_set le_set gt_set ge_set is_equal".split())
def test_two_functions(name: str) -> None:
    for seed in SEEDS:
        random = Random(seed)
        assert agrees(name, [Map(random_text(random, MAP)).dim_max(0) for _ in range(2)])


@pytest.mark.parametrize("name", "neg floor ceil coalesce domain is_cst".split())
def test_one_function(name: str) -> None:
    for seed in SEEDS:
        assert agrees(name, [Map(random_text(Random(seed), MAP)).dim_min(0) / 2])


def test_a_union_as_an_argument_gives_a_union() -> None:
    cells = Set("{ S[0:1] }").apply(UnionMap("{ S[i] -> A[i]; S[i] -> B[] }"))
    assert isinstance(cells, UnionSet) and cells == UnionSet("{ A[0:1]; B[] }")
    assert [member.get_tuple_name() for member in cells.get_set_list()] == ["A", "B"]
    assert cells.get_points() == [[0], [1], []] and cells.sample_point() in cells
    assert cells != UnionMap("{ }") != UnionSet("{ }")
    with pytest.raises(ValueError, match="cannot hold"):
        UnionMap(cells)


def test_a_set_is_built_from_constraints_and_gives_them_back() -> None:
    space = sdbm.Space.create_from_names(sdbm.DEFAULT_CONTEXT, set=["i", "j"], params=["n"])
    names = sdbm.affs_from_space(space)
    built = sdbm.BasicSet.universe(space).add_constraints([
        sdbm.Constraint.ineq_from_names(space, {"n": 1, "i": -1, 1: -1}),
        sdbm.Constraint.equality_from_aff(sdbm.Aff(names["j"] - names["i"] // 3))])
    assert isinstance(built, sdbm.BasicSet) and built == Set("[n] -> { [i, i // 3] : i < n }")
    assert Set.universe(space).add_constraints(built.get_constraints()) == built
    (domain, value), = built.dim_max(1).get_pieces()
    assert value.get_div(0).get_denominator_val() == 3 and value.eval([10]) == 3
    assert domain.is_universe()


def test_spaces_are_aligned_by_name() -> None:
    a, b = sdbm.align_two(Set("[n] -> { [i, j] : i < j < n }"), Set("[j] -> { [k] : k = j }"))
    assert a.get_var_dict() == b.get_var_dict()
    assert a & b == Set("[j, n] -> { [k, i] : i < j < n and k = j }")
    with pytest.raises(ValueError, match="lacks"):
        sdbm.align_spaces(a, Set("{ [i] }"))
