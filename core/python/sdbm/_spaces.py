"""Spaces, and points in them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import sdbm

from . import _core
from ._named import Named, dim_type
from ._wrapper import Wrapper


def blank_names(count: int) -> list[str]:
    return [""] * _core.checked_size(count)


class Space(Wrapper[_core.Space], Named):
    """Parameters, and the tuples of a set or a relation. `Space("[n] -> { S[i] -> A[j] }")`."""

    __slots__ = ()

    def __init__(self, text: str | Space) -> None:
        if isinstance(text, Space):
            self._raw = text._raw
        else:
            self._raw = _core.Relation.parse(text, False).space()

    @staticmethod
    def from_space(space: Space) -> Space:
        return space

    @staticmethod
    def params_alloc(ctx: object, nparam: int) -> Space:
        return Space._of(_core.Space(blank_names(nparam), []))

    @staticmethod
    def set_alloc(ctx: object, nparam: int, dim: int) -> Space:
        return Space.create_from_names(ctx, set=blank_names(dim), params=blank_names(nparam))

    @staticmethod
    def alloc(ctx: object, nparam: int, n_in: int, n_out: int) -> Space:
        return Space.create_from_names(ctx, in_=blank_names(n_in), out=blank_names(n_out),
                                       params=blank_names(nparam))

    @staticmethod
    def create_from_names(ctx: object, set: Sequence[str] | None = None,
                          in_: Sequence[str] | None = None, out: Sequence[str] | None = None,
                          params: Sequence[str] = ()) -> Space:
        if set is not None and in_ is None and out is None:
            return Space._of(_core.Space(list(params), [("", list(set))]))
        if set is None and in_ is not None and out is not None:
            return Space._of(_core.Space(list(params), [("", list(in_)), ("", list(out))]))
        raise ValueError("give either `set`, or both `in_` and `out`")

    def _space(self) -> _core.Space:
        return self._raw

    def _rearranged(self, space: _core.Space, places: list[int]) -> Space:
        return Space._of(space)

    def _with_tuples(self, *tuples: _core._TupleDescription) -> Space:
        return Space._of(_core.Space(self._raw.names(dim_type.param), list(tuples)))

    def _universe(self) -> _core.Relation:
        return _core.Relation.universe(self._raw)

    def is_params(self) -> bool:
        return not self._raw.tuples()

    def is_set(self) -> bool:
        return not self._raw.is_relation()

    def is_map(self) -> bool:
        return self._raw.is_relation()

    def is_wrapping(self) -> bool:
        return self._raw.is_set() and len(self._raw.tuples()[0]) == 3

    def has_equal_tuples(self, space2: Space) -> bool:
        return self._raw.has_tuples_of(self._raw_of(space2))

    def is_equal(self, space2: Space) -> bool:
        """The names of the tuples' dims do not count."""
        return self._raw.equals(self._raw_of(space2))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Space):
            return NotImplemented
        return self.is_equal(other)

    def __hash__(self) -> int:
        return hash(self._raw.hash())

    def params(self) -> Space:
        return self._with_tuples()

    def domain(self) -> Space:
        return Space._of(self._raw.domain())

    def range(self) -> Space:
        return self._with_tuples(*self._raw.tuples()[-1:])

    def reverse(self) -> Space:
        return Space._of(self._universe().reverse().space())

    def wrap(self) -> Space:
        return Space._of(self._universe().wrap().space())

    def unwrap(self) -> Space:
        return Space._of(self._universe().unwrap().space())

    def map_from_set(self) -> Space:
        return self.map_from_domain_and_range(self)

    def map_from_domain_and_range(self, range: Space) -> Space:
        return Space._of(self._universe().all_pairs(range._universe()).space())

    def drop_dims(self, type: dim_type, first: int, num: int) -> Space:
        return Space._of(self._universe().project(type, first, num).space())


#: A function or a constraint keeps its divisions to itself.
LocalSpace = Space


class Point(list[int]):
    """A list with a value for each dim, the parameters first."""

    def __init__(self, values: Iterable[int], space: Space) -> None:
        super().__init__(values)
        self.space = space

    @staticmethod
    def zero(space: Space) -> Point:
        return Point([0] * space.dim(dim_type.all), space)

    def get_space(self) -> Space:
        return self.space

    def get_coordinate_val(self, type: dim_type, pos: int) -> int:
        return self[self.space._raw.position(type, pos)]

    def set_coordinate_val(self, type: dim_type, pos: int, v: int) -> Point:
        changed = Point(self, self.space)
        changed[self.space._raw.position(type, pos)] = v
        return changed

    def to_set(self) -> sdbm.Set:
        return sdbm.Set.from_point(self)
