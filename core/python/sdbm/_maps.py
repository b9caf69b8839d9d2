"""Relations in one space."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import sdbm

from . import _core
from ._relations import Maps
from ._sets import Set
from ._single import Basic, Single, parse_one
from ._spaces import Space

OwnT = TypeVar("OwnT", bound="Map")


class Map(Single, Maps[Set, "Map"]):
    """Pairs of integer points in one space: `Map("{ S[i] -> A[2i + 1] : i >= 0 }")`."""

    __slots__ = ()

    def __init__(self, text: str | Map | Set, context: object = None) -> None:
        self._hold(text._raw if isinstance(text, Single) else parse_one(text, "Map"))

    def _hold(self: OwnT, raw: _core.Relation) -> OwnT:
        if not raw.space().is_relation():
            raise ValueError(f"expected a relation, and got {raw.space()}")
        self._raw = raw
        return self

    @classmethod
    def empty(cls: type[OwnT], space: Space) -> OwnT:
        return object.__new__(cls)._hold(_core.Relation.nothing(space._raw))

    @classmethod
    def universe(cls: type[OwnT], space: Space) -> OwnT:
        return object.__new__(cls)._hold(space._universe())

    @classmethod
    def from_constraint(cls: type[OwnT], constraint: sdbm.Constraint) -> OwnT:
        return object.__new__(cls)._hold(constraint._points())

    @classmethod
    def identity(cls: type[OwnT], space: Space) -> OwnT:
        return cls._of(space.domain()._universe().identity().with_space(space._raw))

    @staticmethod
    def lex_lt(set_space: Space) -> Map:
        return Set.universe(set_space).lex_lt_set(Set.universe(set_space))

    @staticmethod
    def lex_le(set_space: Space) -> Map:
        return Set.universe(set_space).lex_le_set(Set.universe(set_space))

    @staticmethod
    def lex_gt(set_space: Space) -> Map:
        return Set.universe(set_space).lex_gt_set(Set.universe(set_space))

    @staticmethod
    def lex_ge(set_space: Space) -> Map:
        return Set.universe(set_space).lex_ge_set(Set.universe(set_space))

    @staticmethod
    def from_domain_and_range(domain: Set, range: Set) -> Map:
        return domain._map(domain._raw.all_pairs(domain._raw_of(range)))

    @staticmethod
    def from_domain(set: Set) -> Map:
        return Map.from_domain_and_range(set, Set.universe(0))

    @staticmethod
    def from_range(set: Set) -> Map:
        return Map.from_domain(set).reverse()

    @staticmethod
    def from_pw_multi_aff(function: sdbm.PwMultiAff) -> Map:
        return function.as_map()

    from_aff = from_multi_aff = from_pw_aff = from_pw_multi_aff

    def to_map(self) -> Map:
        return Map._of(self._raw)

    from_basic_map = to_map

    def to_union_map(self) -> sdbm.UnionMap:
        return sdbm.UnionMap(self)

    def is_identity(self) -> bool:
        """Whether each output is its input."""
        fits = self.space.domain().has_equal_tuples(self.space.range())
        return fits and self.is_subset(Map.identity(self.space))

    def n_basic_map(self) -> int:
        """The number of parts."""
        return self._raw.part_count()

    def get_basic_maps(self) -> list[BasicMap]:
        return self._parts()

    get_basic_map_list = get_basic_maps

    def foreach_basic_map(self, fn: Callable[[BasicMap], object]) -> None:
        for part in self.get_basic_maps():
            fn(part)


class BasicMap(Basic, Map):
    """A Map of one part."""

    __slots__ = ()

    def __init__(self, text: str | Map | Set, context: object = None) -> None:
        super().__init__(text)
        self._require_one_part()
