"""Calls that reach a limit, and calls from several threads."""

from __future__ import annotations

import threading
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from sdbm import (LimitError, Limits, NormalForm, Range, Set, Widening, release_scratch_memory,
                  variables)


def subset_sum(count: int) -> Set:
    """Hard from about 40 weights on."""
    random, choices = Random(1), variables(count)
    weights = [random.getrandbits(count) for _ in choices]
    total = sum((w * x for w, x in zip(weights[1:], choices[1:])), weights[0] * choices[0])
    bounds = [bound for x in choices for bound in (x >= 0, x <= 1)]
    return Set.where(count, [total == sum(weights[::2]), *bounds])


def test_limits_hold_inside_their_block_and_thread() -> None:
    easy = subset_sum(8)
    with Limits(budget=0), ThreadPoolExecutor(1) as pool:
        with Limits():
            assert not easy.is_empty()
        assert not pool.submit(easy.is_empty).result()
        with pytest.raises(LimitError, match="budget"):
            easy.is_empty()
    assert not easy.is_empty()


def test_the_memory_limit() -> None:
    hard = subset_sum(60)
    release_scratch_memory()
    with pytest.raises(LimitError, match="memory limit"), Limits(memory=1000):
        hard.is_empty()


def test_another_thread_runs_during_a_call_and_cancels_it() -> None:
    hard = subset_sum(60)
    with Limits(budget=3 * 10**9) as limits, pytest.raises(LimitError, match="cancelled"):
        threading.Timer(0.1, limits.cancel).start()
        hard.is_empty()


def test_the_size_cap() -> None:
    all_of_them = variables(8200)
    zeros, ones = (NormalForm.universe(8200).assign_all([(x, value) for x in all_of_them])
                   for value in (0, 1))
    with pytest.raises(LimitError, match="size cap"):
        zeros | ones


def test_threads_share_sets_and_chains() -> None:
    x, = variables(1)
    start = NormalForm.universe(1).assign(x, 0)
    chain = Widening(start, range(0, 1000, 2))
    even = Set("[n] -> { [i] : i mod 2 = 0 and i < n }")

    def work(k: int) -> bool:
        chain.widen(start.assign(x, 2 * k))
        return [2 * k] in chain.normal_form() and (Set(f"{{ [{k}] }}") & even).is_empty() == k % 2

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(400)))
    assert chain.normal_form().range_of(x) == Range(0, 798, 2, 0)
