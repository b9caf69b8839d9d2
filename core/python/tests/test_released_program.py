"""A program written for version 0.2.0 (commit 35ac382), and its pickle. Do not modernize it."""

import pickle
from pathlib import Path

import pytest
import sdbm
from sdbm import Limits, NormalForm, Range, Set, Widening, dim_type, variables


def released_values():
    return [Set("[n] -> { S[i] -> A[j] : 0 <= i < n and j mod 3 = 1 or j = i }"),
            Set.from_rows(["x"], inequalities=[[-2**70, 1]]),
            NormalForm.hull(Set("{ [i, j] : i mod 4 = 0 and 0 <= i < j <= 9 }"))]


def test_released_pickles_open():
    assert pickle.loads(Path(__file__).with_name("version-0.2.0.pickle").read_bytes()) == (
        released_values())


def test_a_released_program_runs():
    loop = Set("[n] -> { S[i] : 0 <= i < n }")
    odd = loop - Set("{ S[i] : i mod 2 = 0 }")
    assert odd < loop and (9, 3) in odd and odd.get_tuple_name() == "S"
    assert Set(str(loop.lexmax())) == Set("[n] -> { S[i] : i = n - 1 and n >= 1 }")
    assert odd.project_out(dim_type.set, 0, 1).params() == Set("[n] -> { : n >= 2 }")
    assert (loop & Set("[m] -> { S[i] : i = m }")).get_var_names(dim_type.param) == ["n", "m"]
    relation = released_values()[0]
    assert relation.dim(dim_type.in_) == 1 and relation.n_basic_set() == 2
    n, i = variables(2)
    assert odd.add_constraint(n <= 10).max_val(i) == 9 and odd.max_val(i) == float("inf")
    assert Set.from_points(1, [[1], [5]]).range_of(n) == Range(1, 5, 4, 1)
    assert Set.empty(2).sample_point() is None and Set.universe(["x"]).rows() == [([], [], 0)]
    with pytest.raises(ValueError):
        loop | Set("{ T[i] }")
    with Limits(budget=0), pytest.raises(sdbm.LimitError):
        odd.lexmax()

    entry = NormalForm.universe(1).assign(n, 0)
    head = Widening(entry)
    while head.widen(entry | head.normal_form().guard(n < 100).assign(n, n + 4)):
        pass
    assert head.normal_form().guard(n < 100).range_of(n) == Range(0, 96, 4, 0)
