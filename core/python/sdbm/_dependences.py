"""Schedules, and the exact analysis of dataflow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Union

from . import _core
from ._maps import Map
from ._sets import Set
from ._unions import UnionMap
from ._wrapper import Wrapper

AnyMap = Union[UnionMap, Map]
NONE = UnionMap.empty()


class Schedule(Wrapper[_core.Schedule]):
    """A tree in isl's YAML, or a relation from instances to their times.

    Its methods on dependences take a relation from sources to sinks.
    """

    __slots__ = ()

    def __init__(self, text: str | AnyMap, context: object = None) -> None:
        if isinstance(text, str):
            self._raw = _core.Schedule.parse(text)
        else:
            self._raw = _core.Schedule.of(UnionMap(text)._raw)

    def __repr__(self) -> str:
        return f"Schedule({str(self)!r})"

    def get_map(self) -> UnionMap:
        """With all times in one space, and only for the instances that run."""
        return UnionMap._of(self._raw.to_relation())

    def with_tags(self, accesses: AnyMap) -> Schedule:
        """For accesses from tagged instances such as `[S[i] -> read0[]]`."""
        return Schedule._of(self._raw.with_tags(UnionMap(accesses)._raw))

    def distances(self, dependences: AnyMap) -> Set:
        """The time of each sink less that of its source."""
        return Set._of(self._raw.distances(UnionMap(dependences)._raw))

    def parallel_loops(self, dependences: AnyMap) -> UnionMap:
        """`S[i] -> [k]` if dim k of that statement's time is a loop that carries none of them."""
        return UnionMap._of(self._raw.parallel_loops(UnionMap(dependences)._raw))

    def violations(self, dependences: AnyMap) -> UnionMap:
        """Those whose source need not run before their sink. It is legal if there are none."""
        return UnionMap._of(self._raw.violations(UnionMap(dependences)._raw))


@dataclass(frozen=True)
class UnionAccessInfo:
    """Each relation is from instances to the cells that they touch."""

    sink: AnyMap
    must_source: AnyMap = NONE
    may_source: AnyMap = NONE
    kill: AnyMap = NONE
    schedule: Schedule = Schedule(NONE)

    @staticmethod
    def from_sink(sink: AnyMap) -> UnionAccessInfo:
        return UnionAccessInfo(sink)

    def set_must_source(self, must_source: AnyMap) -> UnionAccessInfo:
        return replace(self, must_source=must_source)

    def set_may_source(self, may_source: AnyMap) -> UnionAccessInfo:
        return replace(self, may_source=may_source)

    def set_kill(self, kill: AnyMap) -> UnionAccessInfo:
        return replace(self, kill=kill)

    def set_schedule(self, schedule: Schedule) -> UnionAccessInfo:
        return replace(self, schedule=schedule)

    def set_schedule_map(self, schedule_map: AnyMap) -> UnionAccessInfo:
        return replace(self, schedule=Schedule(schedule_map))

    def copy(self) -> UnionAccessInfo:
        return self

    def compute_flow(self) -> UnionFlow:
        return UnionFlow(self, *self._analyse(shows_cells=False))

    def _analyse(self, shows_cells: bool) -> list[UnionMap]:
        accesses = [UnionMap(each)._raw
                    for each in (self.sink, self.must_source, self.may_source, self.kill)]
        return [UnionMap._of(raw) for raw in self.schedule._raw.dependences(accesses, shows_cells)]


@dataclass(frozen=True)
class UnionFlow:
    """Each `may` includes its `must`. A full dependence is `source -> [sink -> cell]`."""

    accesses: UnionAccessInfo
    must: UnionMap
    may: UnionMap
    must_no_source: UnionMap
    may_no_source: UnionMap

    @cached_property
    def _full(self) -> list[UnionMap]:
        return self.accesses._analyse(shows_cells=True)

    def get_must_dependence(self) -> UnionMap:
        return self.must

    def get_may_dependence(self) -> UnionMap:
        return self.may

    def get_full_must_dependence(self) -> UnionMap:
        return self._full[0]

    def get_full_may_dependence(self) -> UnionMap:
        return self._full[1]

    def get_must_no_source(self) -> UnionMap:
        return self.must_no_source

    def get_may_no_source(self) -> UnionMap:
        return self.may_no_source

    def copy(self) -> UnionFlow:
        return self
