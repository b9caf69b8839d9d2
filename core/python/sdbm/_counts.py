"""Piecewise quasi-polynomials, which `card` gives. Outside its pieces one is zero."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import SupportsIndex, Union

from . import _core
from ._functions import Number, number
from ._named import dim_type
from ._spaces import Point, Space
from ._wrapper import Wrapper

Operand = Union["PwQPolynomial", Number]


class PwQPolynomial(Wrapper[_core.Polynomials]):
    """Such as `PwQPolynomial("[n] -> { 1/2 * n^2 + floor(n / 3) : n >= 0 }")`."""

    __slots__ = ()

    def __init__(self, text: str, context: object = None) -> None:
        self._raw = _core.Polynomials.parse(text)
        if len(self._raw.members()) != 1:
            raise ValueError(f"a PwQPolynomial cannot span several spaces: {self}")

    def get_domain_space(self) -> Space:
        return Space._of(self._raw.space())

    def n_piece(self) -> int:
        return self._raw.piece_count()

    def eval(self, pnt: Sequence[SupportsIndex]) -> Number:
        """The point has the parameters and the inputs."""
        if isinstance(pnt, Point) and pnt.space != self.get_domain_space():
            raise ValueError(f"the point is in {pnt.space}, not in {self.get_domain_space()}")
        return number(*self._raw.evaluate(pnt))

    def eval_with_dict(self, value_dict: Mapping[str, int]) -> Number:
        space = self.get_domain_space()
        return self.eval([value_dict[name] for kind in (dim_type.param, dim_type.set)
                          for name in space.get_var_names(kind)])

    def _operand(self, other: Operand) -> _core.Polynomials:
        if not isinstance(other, (int, Fraction)):
            return self._raw_of(other)
        return _core.Polynomials.constant(self._raw.space(), other.numerator, other.denominator)

    def add(self, other: Operand) -> PwQPolynomial:
        return self._of(self._raw.add(self._operand(other)))

    def mul(self, other: Operand) -> PwQPolynomial:
        return self._of(self._raw.multiply(self._operand(other)))

    def neg(self) -> PwQPolynomial:
        return self.mul(-1)

    def sub(self, other: Operand) -> PwQPolynomial:
        return self.add(-other)

    def __rsub__(self, other: Number) -> PwQPolynomial:
        return self.neg().add(other)

    __add__ = __radd__ = add
    __mul__ = __rmul__ = mul
    __neg__ = neg
    __sub__ = sub


class UnionPwQPolynomial(Wrapper[_core.Polynomials]):
    """One for each tuple of inputs."""

    __slots__ = ()

    def __init__(self, text: str, context: object = None) -> None:
        self._raw = _core.Polynomials.parse(text)

    def get_pw_qpolynomial_list(self) -> list[PwQPolynomial]:
        return [PwQPolynomial._of(member) for member in self._raw.members()]

    def eval(self, pnt: Point) -> Number:
        """Zero for a point of a tuple that it does not have."""
        for member in self.get_pw_qpolynomial_list():
            if member.get_domain_space() == pnt.space:
                return member.eval(pnt)
        if pnt.space.params() != self.get_pw_qpolynomial_list()[0].get_domain_space().params():
            raise ValueError(f"the point is in {pnt.space}, and has other parameters than {self}")
        return 0

    def eval_with_dict(self, value_dict: Mapping[str, int]) -> Number:
        """For one with a single tuple, or none, such as the count of a UnionSet."""
        return PwQPolynomial._of(self._raw).eval_with_dict(value_dict)
