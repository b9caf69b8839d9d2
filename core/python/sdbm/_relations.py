"""What sets, maps and their unions share. With a union as an argument, the result is a union."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import Any, Generic, TypeVar, Union

import sdbm

from . import _core
from ._named import dim_type
from ._wrapper import Wrapper

SelfT = TypeVar("SelfT", bound="Relations[Any, Any]")
SetT = TypeVar("SetT", bound="Sets[Any, Any]")
MapT = TypeVar("MapT", bound="Maps[Any, Any]")
#: A union also takes one set or map in the place of a union.
AnySet = Union[SetT, "sdbm.Set"]
AnyMap = Union[MapT, "sdbm.Map"]


def with_equalities(one: _core.Relation) -> _core.Relation:
    parts = (part.intersect(part.affine_hull()) for part in one.parts())
    return reduce(_core.Relation.unite, parts, _core.Relation.nothing(one.space()))


def with_flat_range(one: _core.Relation) -> _core.Relation:
    tuples = [one.space().tuples()[0], one.flatten().space().tuples()[1]]
    return one.with_space(_core.Space(one.space().names(dim_type.param), tuples))


class Relations(Wrapper[_core.Relation], Generic[SetT, MapT]):
    __slots__ = ()

    def _set(self, raw: _core.Relation) -> SetT:
        return (sdbm.UnionSet if raw.is_union() else sdbm.Set)._of(raw)  # type: ignore

    def _map(self, raw: _core.Relation) -> MapT:
        return (sdbm.UnionMap if raw.is_union() else sdbm.Map)._of(raw)  # type: ignore

    def _like(self: SelfT, raw: _core.Relation) -> SelfT:
        """A result of this one's own kind."""
        raise NotImplementedError

    def _each_member(self, change: Callable[[_core.Relation], _core.Relation]) -> _core.Relation:
        if not self._raw.is_union():
            return change(self._raw)
        return _core.Relation.union_of([*map(change, self._raw.members())], self._raw.space())

    def _universe(self) -> _core.Relation:
        return self._each_member(lambda member: _core.Relation.universe(member.space()))

    def _is_comparable(self, other: _core.Relation) -> bool:
        """As in isl, of two sets with different tuples, neither holds the other."""
        own = self._raw
        return own.is_union() or other.is_union() or own.space().has_tuples_of(other.space())

    def is_empty(self) -> bool:
        return self._raw.is_empty()

    plain_is_empty = is_empty

    def __bool__(self) -> bool:
        return not self._raw.is_empty()

    def is_subset(self, other: Relations[Any, Any]) -> bool:
        raw = self._raw_of(other)
        return self._raw.is_subset(raw) and self._is_comparable(raw)

    def is_strict_subset(self, other: Relations[Any, Any]) -> bool:
        return self.is_subset(other) and not other.is_subset(self)

    def is_equal(self, other: Relations[Any, Any]) -> bool:
        raw = self._raw_of(other)
        return self._raw.is_equal(raw) and self._is_comparable(raw)

    plain_is_equal = is_equal

    def is_disjoint(self, other: Relations[Any, Any]) -> bool:
        return self._raw.is_disjoint(self._raw_of(other))

    def is_bounded(self) -> bool:
        """Whether each value of the parameters leaves finitely many points."""
        return self._raw.is_bounded()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Relations):
            return NotImplemented
        return self._holds_maps() == other._holds_maps() and self.is_equal(other)

    def _holds_maps(self) -> bool:
        return isinstance(self, Maps) or self._raw.space().is_relation()

    def __hash__(self) -> int:
        """Of the smallest SDBM around the points, which equal sets share."""
        return hash(self._raw.hash())

    def __le__(self, other: Relations[Any, Any]) -> bool:
        return self.is_subset(other)

    def __lt__(self, other: Relations[Any, Any]) -> bool:
        return self.is_strict_subset(other)

    def __ge__(self, other: Relations[Any, Any]) -> bool:
        return other.is_subset(self) if isinstance(other, Relations) else NotImplemented

    def __gt__(self, other: Relations[Any, Any]) -> bool:
        return other.is_strict_subset(self) if isinstance(other, Relations) else NotImplemented

    def sample_point(self) -> sdbm.Point | None:
        """None if there is no point."""
        found = self._raw.sample()
        return found and sdbm.Point(found[1], sdbm.Space._of(found[0]))

    def intersect(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self._like(self._raw.intersect(self._raw_of(other)))

    def union(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self._like(self._raw.unite(self._raw_of(other)))

    def subtract(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self._like(self._raw.subtract(self._raw_of(other)))

    def __and__(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self.intersect(other) if isinstance(other, Relations) else NotImplemented

    def __or__(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self.union(other) if isinstance(other, Relations) else NotImplemented

    def __sub__(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self.subtract(other) if isinstance(other, Relations) else NotImplemented

    def complement(self: SelfT) -> SelfT:
        return self._like(self._raw.complement())

    def params(self) -> sdbm.Set:
        """The values of the parameters for which there is a point."""
        return sdbm.Set._of(self._raw.parameters())

    def intersect_params(self: SelfT, parameters: sdbm.Set) -> SelfT:
        return self._like(self._raw.intersect_parameters(self._raw_of(parameters)))

    def project_out(self: SelfT, type: dim_type, first: int, n: int) -> SelfT:
        """The values that the other dims take. As in isl, the tuple loses its name."""
        return self._like(self._raw.project(type, first, n))

    def project_out_all_params(self: SelfT) -> SelfT:
        return self.project_out(dim_type.param, 0, self._raw.space().dims(dim_type.param))

    def gist(self: SelfT, context: Relations[Any, Any]) -> SelfT:
        """Something simpler that has the same points inside the context."""
        return self._like(self._raw.gist(self._raw_of(context)))

    def gist_params(self: SelfT, context: sdbm.Set) -> SelfT:
        return self.gist(sdbm.Set.universe(context.space.params()).intersect_params(context))

    def coalesce(self: SelfT) -> SelfT:
        """The same points in no more parts."""
        return self._like(self._raw.coalesce())

    def make_disjoint(self: SelfT) -> SelfT:
        return self._like(self._raw.make_disjoint())

    def remove_redundancies(self: SelfT) -> SelfT:
        return self._like(self._raw.remove_redundant())

    def compute_divs(self: SelfT) -> SelfT:
        """The same points, with each existential a quotient."""
        return self._like(self._raw.eliminate_locals())

    def affine_hull(self: SelfT) -> SelfT:
        """The smallest affine space around the points. Unlike isl's, it keeps no stride."""
        return self._like(self._raw.affine_hull())

    def simple_hull(self: SelfT) -> SelfT:
        """One part around the points, from the rows that they have."""
        return self._like(self._raw.simple_hull())

    def detect_equalities(self: SelfT) -> SelfT:
        """The same points, where each part states its affine hull."""
        return self._like(self._each_member(with_equalities))

    def lexmin(self: SelfT) -> SelfT:
        """The least point for each value of the parameters and inputs."""
        return self._like(self._raw.lexmin())

    def lexmax(self: SelfT) -> SelfT:
        """The greatest point for each value of the parameters and inputs."""
        return self._like(self._raw.lexmax())

    def flatten(self: SelfT) -> SelfT:
        return self._like(self._raw.flatten())

    def product(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self._like(self._raw.product(self._raw_of(other)))

    def flat_product(self: SelfT, other: Relations[Any, Any]) -> SelfT:
        return self.product(other).flatten()

    def factor_domain(self: SelfT) -> SelfT:
        return self._like(self._raw.factor(True))

    def factor_range(self: SelfT) -> SelfT:
        return self._like(self._raw.factor(False))

    def _count(self) -> _core.Polynomials:
        counts = _core.Polynomials.count(self._raw)
        if counts is None:
            raise ValueError("there is no end to the points")
        return counts

    def _ordered(self, sign: str, other: Relations[Any, Any]) -> MapT:
        return self._map(self._raw.lex_order(sign, self._raw_of(other)))


class Sets(Relations[SetT, MapT]):
    __slots__ = ()

    def _like(self, raw: _core.Relation) -> Any:
        return self._set(raw)

    def apply(self, map: AnyMap[MapT]) -> SetT:
        return self._set(self._raw.apply(self._raw_of(map)))

    def identity(self) -> MapT:
        return self._map(self._raw.identity())

    def unwrap(self) -> MapT:
        return self._map(self._raw.unwrap())

    def lex_lt_set(self, other: AnySet[SetT]) -> MapT:
        return self._ordered("<", other)

    def lex_le_set(self, other: AnySet[SetT]) -> MapT:
        return self._ordered("<=", other)

    def lex_gt_set(self, other: AnySet[SetT]) -> MapT:
        return self._ordered(">", other)

    def lex_ge_set(self, other: AnySet[SetT]) -> MapT:
        return self._ordered(">=", other)

    lex_lt_union_set = lex_lt_set
    lex_le_union_set = lex_le_set
    lex_gt_union_set = lex_gt_set
    lex_ge_union_set = lex_ge_set


class Maps(Relations[SetT, MapT]):
    __slots__ = ()

    def _like(self, raw: _core.Relation) -> Any:
        return self._map(raw)

    def is_single_valued(self) -> bool:
        return self._raw.is_single_valued()

    def is_injective(self) -> bool:
        return self._raw.is_injective()

    def is_bijective(self) -> bool:
        return self._raw.is_bijective()

    def domain(self) -> SetT:
        return self._set(self._raw.domain())

    def range(self) -> SetT:
        return self._set(self._raw.image())

    def deltas(self) -> SetT:
        return self._set(self._raw.deltas())

    def wrap(self) -> SetT:
        return self._set(self._raw.wrap())

    def reverse(self) -> MapT:
        return self._map(self._raw.reverse())

    def curry(self) -> MapT:
        return self._map(self._raw.curry())

    def uncurry(self) -> MapT:
        return self._map(self._raw.uncurry())

    def zip(self) -> MapT:
        return self._map(self._raw.zip())

    def domain_map(self) -> MapT:
        return self._map(self._raw.domain_map())

    def range_map(self) -> MapT:
        return self._map(self._raw.range_map())

    def intersect_domain(self, set: AnySet[SetT]) -> MapT:
        return self._map(self._raw.intersect_domain(self._raw_of(set)))

    def intersect_range(self, set: AnySet[SetT]) -> MapT:
        return self._map(self._raw.intersect_range(self._raw_of(set)))

    def subtract_domain(self, set: AnySet[SetT]) -> MapT:
        return self._map(self._raw.subtract_domain(self._raw_of(set)))

    def subtract_range(self, set: AnySet[SetT]) -> MapT:
        return self._map(self._raw.subtract_range(self._raw_of(set)))

    def apply_range(self, other: AnyMap[MapT]) -> MapT:
        return self._map(self._raw.apply_range(self._raw_of(other)))

    def apply_domain(self, other: AnyMap[MapT]) -> MapT:
        return self._map(self._raw.apply_domain(self._raw_of(other)))

    def domain_product(self, other: AnyMap[MapT]) -> MapT:
        return self._map(self._raw.domain_product(self._raw_of(other)))

    def range_product(self, other: AnyMap[MapT]) -> MapT:
        return self._map(self._raw.range_product(self._raw_of(other)))

    def domain_factor_domain(self) -> MapT:
        return self._map(self._raw.domain_factor(True))

    def domain_factor_range(self) -> MapT:
        return self._map(self._raw.domain_factor(False))

    def range_factor_domain(self) -> MapT:
        return self._map(self._raw.range_factor(True))

    def range_factor_range(self) -> MapT:
        return self._map(self._raw.range_factor(False))

    def flat_range_product(self, other: AnyMap[MapT]) -> MapT:
        return self.range_product(other).flatten_range()  # type: ignore[no-any-return]

    def flatten_range(self) -> MapT:
        return self._map(self._each_member(with_flat_range))

    def gist_domain(self, context: AnySet[SetT]) -> MapT:
        return self._map(self._raw.gist(self._universe().intersect_domain(self._raw_of(context))))

    def gist_range(self, context: AnySet[SetT]) -> MapT:
        return self._map(self._raw.gist(self._universe().intersect_range(self._raw_of(context))))

    def lex_lt_map(self, other: AnyMap[MapT]) -> MapT:
        return self._ordered("<", other)

    def lex_le_map(self, other: AnyMap[MapT]) -> MapT:
        return self._ordered("<=", other)

    def lex_gt_map(self, other: AnyMap[MapT]) -> MapT:
        return self._ordered(">", other)

    def lex_ge_map(self, other: AnyMap[MapT]) -> MapT:
        return self._ordered(">=", other)

    lex_lt_union_map = lex_lt_map
    lex_le_union_map = lex_le_map
    lex_gt_union_map = lex_gt_map
    lex_ge_union_map = lex_ge_map
