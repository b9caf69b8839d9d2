"""Schedules, dependences and counts."""

import copy
import pickle
from fractions import Fraction

import pytest
from sdbm import (Map, ParseError, Point, PwQPolynomial, Schedule, Set, UnionAccessInfo, UnionMap,
                  UnionPwQPolynomial, UnionSet)

TREE = """
domain: "[n] -> { S[i] : 0 <= i < n; T[i] : 0 <= i < n }"
child:
  schedule: "[{ S[i] -> [i]; T[i] -> [i] }]"
  child:
    sequence:
    - filter: "{ S[i] }"
    - filter: "{ T[i] }"
"""


def flow_of(**others):
    info = UnionAccessInfo.from_sink(Map("{ S[i] -> A[i - 1] }")).set_schedule(Schedule(TREE))
    for name, text in others.items():
        info = getattr(info, f"set_{name}")(UnionMap(text))
    return info.compute_flow()


def test_a_possible_write_makes_a_dependence_uncertain():
    flow = flow_of(must_source="{ S[i] -> A[i] }", may_source="{ T[i] -> A[i] : i mod 2 = 0 }")
    assert flow.get_must_dependence() == UnionMap(
        "[n] -> { S[i] -> S[i + 1] : 0 <= i < n - 1 and i mod 2 = 1 }")
    assert flow.get_may_dependence() == UnionMap("""[n] -> { S[i] -> S[i + 1] : 0 <= i < n - 1;
        T[i] -> S[i + 1] : 0 <= i < n - 1 and i mod 2 = 0 }""")
    assert flow.get_must_no_source() == UnionMap("[n] -> { S[0] -> A[-1] : n > 0 }")
    assert flow.get_full_may_dependence().range_factor_domain() == flow.get_may_dependence()


def test_a_kill_hides_a_write():
    flow = flow_of(must_source="{ S[i] -> A[i] }", kill="{ T[i] -> A[i] : i > 0 }")
    assert flow.get_may_dependence() == UnionMap("[n] -> { S[0] -> S[1] : n > 1 }")


def test_the_older_form_keeps_must_and_may_apart():
    _, must, may, _, unsure = UnionMap("{ R[] -> A[0:1] }").compute_flow(
        UnionMap("{ W[] -> A[0] }"), UnionMap("{ M[] -> A[1] }"),
        UnionMap("{ W[] -> [0]; M[] -> [1]; R[] -> [2] }"))
    assert (must, may) == (UnionMap("{ W[] -> R[] }"), UnionMap("{ M[] -> R[] }"))
    assert unsure == UnionMap("{ R[] -> A[1] }")


def test_questions_on_dependences():
    order = Schedule(Map("{ S[i, j] -> [i, j] : 0 <= i, j < 9 }"))
    carried = Map("{ S[i, j] -> S[i + 1, j - 1] : 0 <= i < 8 and 0 < j < 9 }")
    assert order.distances(carried) == Set("{ [1, -1] }")
    assert order.parallel_loops(carried).range() == UnionSet("{ [1] }")
    assert order.violations(carried).is_empty()
    assert Schedule("{ S[i, j] -> [j, i] }").violations(carried) == UnionMap(carried)


def test_counts_are_formulas():
    size = Set("[n] -> { [i, j] : 0 <= j <= i < n }").card()
    assert size.eval_with_dict({"n": 10**12}) == 10**12 * (10**12 + 1) // 2
    assert size.eval([-4]) == 0
    assert (2 * size - PwQPolynomial("[n] -> { n^2 }")).eval([7]) == 7
    assert (size * Fraction(1, 4)).eval([2]) == Fraction(3, 4)
    assert Map("{ [i] -> [j] : 0 <= 3j <= i }").card().eval([10]) == 4
    assert Set("[n] -> { [i] : 0 <= i < n <= 3 }").count_val() == 6
    with pytest.raises(ValueError, match="no end"):
        Set("[n] -> { [i] : i >= n }").card()


def test_a_union_of_relations_has_a_count_for_each_statement():
    counts = UnionMap("{ S[i] -> A[0:i]; S[i] -> B[]; T[] -> A[0:4] }").card()
    assert len(counts.get_pw_qpolynomial_list()) == 2
    assert counts.eval(Point([3], Set("{ S[i] }").space)) == 5
    assert counts.eval(Point([], Set("{ U[] }").space)) == 0
    with pytest.raises(ValueError, match="several spaces"):
        PwQPolynomial(str(counts))
    with pytest.raises(ParseError, match="column 9"):
        PwQPolynomial("{ 1 + 2 x }")


@pytest.mark.parametrize("value", [
    Schedule(TREE), PwQPolynomial("[n] -> { [i] -> n * floor(i / 3)^2 : i > 0 }"),
    UnionPwQPolynomial("{ S[i] -> i; T[] -> 2 }")])
def test_text_and_pickles_give_the_value_back(value):
    for again in (type(value)(str(value)), pickle.loads(pickle.dumps(value, 0)),
                  copy.deepcopy(value)):
        assert str(again) == str(value)
