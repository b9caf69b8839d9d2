"""Piecewise quasi-affine functions. A value is an int, or a Fraction if it is not whole."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, SupportsIndex, TypeVar, Union

import sdbm

from . import _core
from ._maps import Map
from ._named import Named, dim_type
from ._sets import Set
from ._spaces import Space
from ._wrapper import Wrapper

Number = Union[int, Fraction]
OwnT = TypeVar("OwnT", bound="PwMultiAff")
Operand = Union["PwMultiAff", Number]


def number(numerator: int, denominator: int) -> Number:
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


class PwMultiAff(Wrapper[_core.Function], Named):
    """A function with several values: `PwMultiAff("{ [i] -> [floor(i / 4), i mod 4] }")`.

    Where it takes another function, a number will do. Sums and comparisons are where both have
    values.
    """

    __slots__ = ()
    _set_kind = dim_type.in_

    def __init__(self, text: str | PwMultiAff, context: object = None) -> None:
        self._raw = text._raw if isinstance(text, PwMultiAff) else _core.Function.parse(text)

    @staticmethod
    def from_map(map: Map | Set) -> PwMultiAff:
        return map.as_pw_multi_aff()

    from_set = from_map

    def _like(self: OwnT, raw: _core.Function) -> OwnT:
        """A result that may have other pieces."""
        return PwMultiAff._of(raw)  # type: ignore[return-value]

    def _space(self) -> _core.Space:
        return self._raw.space()

    def _rearranged(self: OwnT, space: _core.Space, places: list[int]) -> OwnT:
        outputs = self.dim(dim_type.out)
        end = len(places) - outputs
        if places[end:] != sorted(places)[end:] or space.dims(dim_type.out) != outputs:
            raise ValueError("the values of a function cannot be added or moved")
        return self._of(self._raw.rearrange(space.domain(), places[:end]).with_space(space))

    def _operand(self, other: Operand) -> _core.Function:
        if not isinstance(other, (int, Fraction)):
            return self._raw_of(other)
        one = _core.Function.of(self._space().domain(), 1).with_space(self._space())
        return one.scale(other.numerator, other.denominator)

    def get_domain_space(self) -> Space:
        return self.space.domain()

    def domain(self) -> Set:
        return Set._of(self._raw.domain())

    get_aggregate_domain = domain

    def as_map(self) -> Map:
        """Without the inputs at which a value is not whole."""
        return Map(self.as_set())

    def as_set(self) -> Set:
        return Set._of(self._raw.to_relation())

    def n_piece(self) -> int:
        return self._raw.domain().part_count()

    def get_pieces(self) -> list[tuple[Set, Any]]:
        """Each piece's domain, and its values as an Aff or a MultiAff."""
        kind = sdbm.Aff if isinstance(self, PwAff) else MultiAff
        return [(Set._of(domain), kind._of(values)) for domain, values in self._raw.pieces()]

    def foreach_piece(self, fn: Callable[[Set, Any], object]) -> None:
        for domain, values in self.get_pieces():
            fn(domain, values)

    def get_at(self, pos: int) -> PwAff:
        return PwAff._of(self._raw.output(pos))

    get_pw_aff = get_at

    def values_at(self, point: Sequence[SupportsIndex]) -> list[Number] | None:
        """The point has the parameters and inputs. None if the function has no value there."""
        if isinstance(point, sdbm.Point) and point.space != self.get_domain_space():
            raise ValueError(f"the point is in {point.space}, not in {self.get_domain_space()}")
        values = self._raw.evaluate(point)
        return None if values is None else [number(*value) for value in values]

    def is_equal(self, other: PwMultiAff) -> bool:
        """Whether they have the same domain, and the same values on it."""
        return self._raw.is_equal(self._raw_of(other))

    plain_is_equal = is_equal

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PwMultiAff):
            return NotImplemented
        return self.is_equal(other)

    def __hash__(self) -> int:
        return hash(self.as_set())

    def add(self: OwnT, other: Operand) -> OwnT:
        return self._like(self._raw.add(self._operand(other)))

    def sub(self: OwnT, other: Operand) -> OwnT:
        return self._like(self._raw.subtract(self._operand(other)))

    def scale_val(self: OwnT, v: Number) -> OwnT:
        return self._of(self._raw.scale(v.numerator, v.denominator))

    def scale_down_val(self: OwnT, v: Number) -> OwnT:
        return self._of(self._raw.scale(v.denominator, v.numerator))

    def neg(self: OwnT) -> OwnT:
        return self.scale_val(-1)

    def floor(self: OwnT) -> OwnT:
        return self._of(self._raw.round_down())

    def ceil(self: OwnT) -> OwnT:
        return self._of(self._raw.round_up())

    def mod_val(self: OwnT, mod: int) -> OwnT:
        return self._of(self._raw.modulo(mod))

    def __rsub__(self: OwnT, other: Number) -> OwnT:
        return self.neg().add(other)

    def __floordiv__(self: OwnT, other: int) -> OwnT:
        return self.scale_down_val(other).floor()

    __add__ = __radd__ = add
    __sub__ = sub
    __neg__ = neg
    __mod__ = mod_val

    def union_add(self: OwnT, other: PwMultiAff) -> OwnT:
        """It has a value wherever either has one."""
        return self._like(self._raw.unite_by_sum(self._raw_of(other)))

    def union_min(self: OwnT, other: PwMultiAff) -> OwnT:
        return self._like(self._raw.unite_by_minimum(self._raw_of(other)))

    def union_max(self: OwnT, other: PwMultiAff) -> OwnT:
        return self._like(self._raw.unite_by_maximum(self._raw_of(other)))

    union_lexmin = union_min
    union_lexmax = union_max

    def intersect_domain(self: OwnT, set: Set) -> OwnT:
        return self._like(self._raw.intersect_domain(set._raw))

    def gist(self: OwnT, context: Set) -> OwnT:
        return self._like(self._raw.gist(context._raw))

    intersect_params = intersect_domain
    gist_params = gist

    def coalesce(self: OwnT) -> OwnT:
        return self._of(self._raw.coalesce())

    def pullback_pw_multi_aff(self: OwnT, inner: PwMultiAff) -> OwnT:
        """`self(inner(x))`."""
        return self._like(self._raw_of(inner).apply_range(self._raw))

    pullback_multi_aff = pullback_pw_multi_aff

    def range_product(self, other: PwMultiAff) -> PwMultiAff:
        return PwMultiAff._of(self._raw.range_product(self._raw_of(other)))

    def flat_range_product(self, other: PwMultiAff) -> PwMultiAff:
        both = self.range_product(other)
        flat = both.space._with_tuples(*both._space().tuples()[:-1],
                                       ("", both._space().names(dim_type.out)))
        return both._renamed(flat._raw)


class MultiAff(PwMultiAff):
    """A PwMultiAff of one piece."""

    __slots__ = ()


class PwAff(PwMultiAff):
    """A function with one value: `PwAff("[n] -> { [i] -> [(n - i)] : i < n }")`."""

    __slots__ = ()

    def __init__(self, text: str | PwMultiAff, context: object = None) -> None:
        super().__init__(text)
        if self.dim(dim_type.out) != 1:
            raise ValueError(f"expected one value, and got {self}")

    def _like(self, raw: _core.Function) -> Any:
        return PwAff._of(raw)

    @classmethod
    def zero_on_domain(cls: type[OwnT], ls: Space) -> OwnT:
        return cls._of(_core.Function.of(ls._raw, 0))

    @classmethod
    def val_on_domain(cls: type[OwnT], ls: Space, val: Number) -> OwnT:
        return cls._of(_core.Function.of(ls._raw, 1)).scale_val(val)

    @classmethod
    def var_on_domain(cls: type[OwnT], ls: Space, type: dim_type, pos: int) -> OwnT:
        return cls._of(_core.Function.of(ls._raw, _core.Variable(ls._raw.position(type, pos))))

    @staticmethod
    def alloc(set: Set, aff: PwAff) -> PwAff:
        return aff.to_pw_aff().intersect_domain(set)

    def to_pw_aff(self) -> PwAff:
        return PwAff._of(self._raw)

    from_aff = to_pw_aff

    def eval(self, pnt: Sequence[SupportsIndex]) -> Number | float:
        """nan if it has no value there."""
        values = self.values_at(pnt)
        return values[0] if values else float("nan")

    def is_cst(self) -> bool:
        """Whether each piece is a constant."""
        return not any(any(values.row()[1:]) for _, values in self._raw.pieces())

    def involves_dims(self, type: dim_type, first: int, n: int) -> bool:
        return self.scale_val(self._raw.denominator()).as_set().involves_dims(type, first, n)

    def min_val(self) -> int | float:
        return self._raw.optimum(-1)

    def max_val(self) -> int | float:
        return self._raw.optimum(1)

    def min(self, other: Operand) -> PwAff:
        return PwAff._of(self._raw.minimum(self._operand(other)))

    def max(self, other: Operand) -> PwAff:
        return PwAff._of(self._raw.maximum(self._operand(other)))

    def _constant(self) -> Number:
        pieces = self._raw.pieces()
        if len(pieces) != 1 or not self.is_cst():
            raise ValueError(f"expected a constant, and got {self}")
        return number(pieces[0][1].row()[0], pieces[0][1].denominator())

    def mul(self, other: PwAff | Number) -> PwAff:
        """One of the two is a constant."""
        if not isinstance(other, PwAff):
            return self.scale_val(other)
        varying, constant = (self, other) if other.is_cst() else (other, self)
        return varying.scale_val(constant._constant()).add(constant.scale_val(0))

    def div(self, other: PwAff | Number) -> PwAff:
        """By a constant, and not rounded."""
        if not isinstance(other, PwAff):
            return self.scale_down_val(other)
        return self.scale_down_val(other._constant()).add(other.scale_val(0))

    __mul__ = __rmul__ = mul
    __truediv__ = div

    def _where(self, sign: str, other: Operand) -> Set:
        return Set._of(self._raw.compare(sign, self._operand(other)))

    def eq_set(self, other: Operand) -> Set:
        return self._where("==", other)

    def ne_set(self, other: Operand) -> Set:
        return self._where("!=", other)

    def lt_set(self, other: Operand) -> Set:
        return self._where("<", other)

    def le_set(self, other: Operand) -> Set:
        return self._where("<=", other)

    def gt_set(self, other: Operand) -> Set:
        return self._where(">", other)

    def ge_set(self, other: Operand) -> Set:
        return self._where(">=", other)

    def zero_set(self) -> Set:
        return self.eq_set(0)

    def non_zero_set(self) -> Set:
        return self.ne_set(0)

    def pos_set(self) -> Set:
        return self.gt_set(0)

    def nonneg_set(self) -> Set:
        return self.ge_set(0)
