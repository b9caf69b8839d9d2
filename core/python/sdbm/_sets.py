"""Sets in one space."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, TypeVar, Union

import sdbm

from . import _core
from ._named import dim_type
from ._relations import Sets
from ._single import Basic, Single, parse_one
from ._spaces import Point, Space, blank_names

#: A space, a number of dims, or their names.
Dims = Union[Space, int, Sequence[str]]
Rows = Sequence[Sequence[SupportsIndex]]
OwnT = TypeVar("OwnT", bound="Set")


def space_of(dims: Dims, parameters: int = 0) -> _core.Space:
    if isinstance(dims, Space):
        return dims._raw
    if isinstance(dims, str):
        raise TypeError("expected a list of names, and got one text")
    names = blank_names(dims.__index__()) if isinstance(dims, SupportsIndex) else list(dims)
    if _core.checked_size(parameters) > len(names):
        raise ValueError("there are more parameters than dims")
    printed = _core.Space([], [("", names)]).printed_names()
    given = [name if name and names.index(name) == k else printed[k]
             for k, name in enumerate(names[:parameters])]
    return _core.Space(given, [("", names[parameters:])])


def from_first_pickles(state: tuple[Any, ...]) -> _core.Relation:
    """Version 0.2 kept the tuples as a text, with a `%` for each dim."""
    parts, names, parameters, _, tuples = state
    dims = iter(names[parameters:])
    spelled = "".join(f"{next(dims)}," if letter == "%" else letter for letter in tuples)
    text = f"[{', '.join(names[:parameters])}] -> {{ {spelled.replace(',]', ']')} : }}"
    return _core.Relation.of_parts(Space(text)._raw, parts)


class Set(Single, Sets["Set", "sdbm.Map"]):
    """Integer points in one space: `Set("[n] -> { S[i] : 0 <= i < n }")`.

    It also takes a relation, whose own methods are those of Map. Where a method takes `dims`, that
    is a Space, their number or their names.
    """

    __slots__ = ()

    def __init__(self, text: str | Set, context: object = None) -> None:
        self._raw = text._raw if isinstance(text, Set) else parse_one(text, "Set")

    def __setstate__(self, state: _core.Relation | tuple[Any, ...]) -> None:
        self._raw = from_first_pickles(state) if isinstance(state, tuple) else state

    @classmethod
    def empty(cls: type[OwnT], dims: Dims) -> OwnT:
        return cls._of(_core.Relation.nothing(space_of(dims)))

    @classmethod
    def universe(cls: type[OwnT], dims: Dims) -> OwnT:
        return cls._of(_core.Relation.universe(space_of(dims)))

    @classmethod
    def from_rows(cls: type[OwnT], dims: Dims, equalities: Rows = (), inequalities: Rows = (),
                  locals: int = 0, parameters: int = 0) -> OwnT:
        """Each row is [constant, *dims, *locals], and its product with (1, x) is zero or at least
        zero. Locals are existential, and the first dims are the parameters."""
        space = space_of(dims, parameters)
        return cls._of(_core.Relation.of_parts(space, [(equalities, inequalities, locals)]))

    @staticmethod
    def from_points(dims: Dims, points: Rows) -> Set:
        return Set._of(_core.Relation.of_points(space_of(dims), points))

    @staticmethod
    def where(dims: Dims, conditions: Sequence[_core.Condition]) -> Set:
        """The points that meet every condition."""
        return Set._of(_core.Relation.where(space_of(dims), conditions))

    @classmethod
    def from_point(cls: type[OwnT], pnt: Point) -> OwnT:
        return cls._of(_core.Relation.of_points(pnt.space._raw, [pnt]))

    @classmethod
    def from_constraint(cls: type[OwnT], constraint: sdbm.Constraint) -> OwnT:
        return cls._of(constraint._points())

    @staticmethod
    def from_pw_aff(pwaff: sdbm.PwMultiAff) -> Set:
        return pwaff.as_set()

    from_pw_multi_aff = from_pw_aff

    def to_set(self) -> Set:
        return Set._of(self._raw)

    from_basic_set = to_set

    def to_union_set(self) -> sdbm.UnionSet:
        return sdbm.UnionSet(self)

    def from_params(self: OwnT) -> OwnT:
        """With a tuple of no dims."""
        return self._renamed(_core.Space(self._space().names(dim_type.param), [("", [])]))

    def is_params(self) -> bool:
        return self.space.is_params()

    def is_wrapping(self) -> bool:
        return self.space.is_wrapping()

    def is_singleton(self) -> bool:
        """Whether each value of the parameters leaves at most one point."""
        return sdbm.Map.from_range(self).is_single_valued()

    def n_dim(self) -> int:
        return self.dim(dim_type.set)

    def n_basic_set(self) -> int:
        """The number of parts."""
        return self._raw.part_count()

    def get_basic_sets(self) -> list[BasicSet]:
        return self._parts()

    get_basic_set_list = get_basic_sets

    def foreach_basic_set(self, fn: Callable[[BasicSet], object]) -> None:
        for part in self.get_basic_sets():
            fn(part)

    def count_val(self) -> int:
        """As in isl, parameters and inputs count as dims. No point is listed."""
        dims = self.dim(dim_type.all)
        return int(Set._of(self._raw.with_space(Set.universe(dims)._space())).card().eval([]))

    def get_points(self) -> list[Point]:
        """In lexicographic order."""
        points, space = self._raw.points(), self.space
        if points is None:
            raise ValueError("the set is unbounded")
        return [Point(values, space) for values in points]

    def foreach_point(self, fn: Callable[[Point], object]) -> None:
        for point in self.get_points():
            fn(point)

    def dim_min_val(self, pos: int) -> int | float:
        return self.min_val(self._variable(dim_type.set, pos))

    def dim_max_val(self, pos: int) -> int | float:
        return self.max_val(self._variable(dim_type.set, pos))

    def preimage_pw_multi_aff(self, function: sdbm.PwMultiAff) -> Set:
        return self.apply(function.as_map().reverse())

    preimage_multi_aff = preimage_pw_multi_aff


class BasicSet(Basic, Set):
    """A Set of one part."""

    __slots__ = ()

    def __init__(self, text: str | Set, context: object = None) -> None:
        super().__init__(text)
        self._require_one_part()
