"""Sets, and relations, in several spaces."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import sdbm

from . import _core
from ._maps import BasicMap, Map
from ._named import Named, dim_type
from ._relations import Maps, Relations, Sets
from ._sets import BasicSet, Set
from ._spaces import Point, Space

OwnT = TypeVar("OwnT", bound="Several")


class Several(Relations["UnionSet", "UnionMap"]):
    __slots__ = ()

    def __init__(self, text: str | Relations[Any, Any], context: object = None) -> None:
        if isinstance(text, Relations):
            self._raw = text._raw.as_union()
        else:
            self._raw = _core.Relation.parse(text, True)
        if self._raw.holds_relations() not in (None, isinstance(self, Maps)):
            raise ValueError(f"a {type(self).__name__} cannot hold {self}")

    @classmethod
    def empty(cls: type[OwnT], space: Space | None = None) -> OwnT:
        return cls._of(_core.Relation.union_of([], space._raw if space else _core.Space([], [])))

    def get_ctx(self) -> None:
        return None

    def get_space(self) -> Space:
        """It has the parameters alone."""
        return Space._of(self._raw.space())

    @property
    def space(self) -> Space:
        return self.get_space()

    def dim(self, type: dim_type) -> int:
        return self.space.dim(type)

    def align_params(self: OwnT, model: Named) -> OwnT:
        """With the model's parameters first, and then its own others."""
        return self._like(self._raw.align_parameters(model._space()))

    def universe(self: OwnT) -> OwnT:
        return self._like(self._universe())

    def card(self) -> sdbm.UnionPwQPolynomial:
        """The number of points in all sets, or of outputs for each input."""
        return sdbm.UnionPwQPolynomial._of(self._count())


class UnionSet(Several, Sets["UnionSet", "UnionMap"]):
    """Such as the instances of all statements: `UnionSet("{ S[0:9]; T[0:9, 0:9] }")`."""

    __slots__ = ()

    @staticmethod
    def from_set(set: Set) -> UnionSet:
        return UnionSet(set)

    from_basic_set = from_set

    @staticmethod
    def from_point(pnt: Point) -> UnionSet:
        return UnionSet(pnt.to_set())

    def add_set(self, set: Set) -> UnionSet:
        return self.union(set)

    def extract_set(self, space: Space) -> Set:
        return Set._of(self._raw.extract(space._raw))

    def as_set(self) -> Set:
        """The only member."""
        return Set._of(self._raw.only_member())

    def n_set(self) -> int:
        return len(self._raw.members())

    def get_set_list(self) -> list[Set]:
        return [Set._of(member) for member in self._raw.members()]

    def get_basic_set_list(self) -> list[BasicSet]:
        return [part for member in self.get_set_list() for part in member.get_basic_sets()]

    def foreach_set(self, fn: Callable[[Set], object]) -> None:
        for member in self.get_set_list():
            fn(member)

    def get_points(self) -> list[Point]:
        return [point for member in self.get_set_list() for point in member.get_points()]

    def foreach_point(self, fn: Callable[[Point], object]) -> None:
        for point in self.get_points():
            fn(point)

    def __contains__(self, point: Point) -> bool:
        return point.to_set().is_subset(self)


class UnionMap(Several, Maps[UnionSet, "UnionMap"]):
    """Such as all accesses: `UnionMap("{ S[i] -> A[i]; T[i, j] -> B[j] }")`."""

    __slots__ = ()

    @staticmethod
    def from_map(map: Map) -> UnionMap:
        return UnionMap(map)

    from_basic_map = from_map

    @staticmethod
    def from_domain_and_range(domain: UnionSet | Set, range: UnionSet | Set) -> UnionMap:
        return UnionMap._of(UnionSet(domain)._raw.all_pairs(domain._raw_of(range)))

    @staticmethod
    def from_domain(set: UnionSet | Set) -> UnionMap:
        return UnionMap.from_domain_and_range(set, Set.universe(0))

    @staticmethod
    def from_range(set: UnionSet | Set) -> UnionMap:
        return UnionMap.from_domain(set).reverse()

    def compute_flow(self, must_source: UnionMap, may_source: UnionMap,
                     schedule: UnionMap) -> tuple[int, UnionMap, UnionMap, UnionMap, UnionMap]:
        """The older form, with this as the sinks. Here no `may` includes its `must`."""
        flow = sdbm.UnionAccessInfo(self, must_source, may_source).set_schedule_map(
            schedule).compute_flow()
        return (0, flow.must, flow.may.subtract(flow.must), flow.must_no_source,
                flow.may_no_source.subtract(flow.must_no_source))

    def add_map(self, map: Map) -> UnionMap:
        return self.union(map)

    def extract_map(self, space: Space) -> Map:
        return Map._of(self._raw.extract(space._raw))

    def as_map(self) -> Map:
        """The only member."""
        return Map._of(self._raw.only_member())

    def n_map(self) -> int:
        return len(self._raw.members())

    def get_map_list(self) -> list[Map]:
        return [Map._of(member) for member in self._raw.members()]

    def get_basic_map_list(self) -> list[BasicMap]:
        return [part for member in self.get_map_list() for part in member.get_basic_maps()]

    def foreach_map(self, fn: Callable[[Map], object]) -> None:
        for member in self.get_map_list():
            fn(member)
