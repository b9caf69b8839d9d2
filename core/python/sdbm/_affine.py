"""Single affine expressions and constraints, whose coefficients can be read and set."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any, TypeVar

from . import _core
from ._functions import Number, PwAff, PwMultiAff, number
from ._named import KINDS, Named, dim_type, require_dims
from ._sets import BasicSet
from ._spaces import Space

RowT = TypeVar("RowT", bound="Row")


class Row(Named):
    """A constant, and a coefficient for each dim and each division."""

    __slots__ = ()

    def _value(self) -> _core.Function:
        raise NotImplementedError

    def _with_value(self: RowT, value: _core.Function) -> RowT:
        raise NotImplementedError

    def _first_division(self) -> int:
        return 1 + Space._of(self._value().space().domain()).dim(dim_type.all)

    def _column(self, type: dim_type, pos: int) -> int:
        if not 0 <= pos < self.dim(type):
            raise ValueError(f"the dim is out of range: there are {self.dim(type)}")
        if type == dim_type.div:
            return self._first_division() + pos
        if type > self._set_kind:
            raise ValueError("the variables of a function are `in_`, not `set`")
        return 1 + self._space().position(type, pos)

    def _entry(self, column: int) -> Number:
        return number(self._value().row()[column], self._value().denominator())

    def _with_entry(self: RowT, column: int, entry: Number) -> RowT:
        value = self._value()
        denominator = lcm(value.denominator(), entry.denominator)
        row = [each * (denominator // value.denominator()) for each in value.row()]
        row[column] = int(entry * denominator)
        return self._with_value(value.with_row(row, denominator))

    def dim(self, type: dim_type) -> int:
        if type == dim_type.div:
            return len(self._value().row()) - self._first_division()
        return super().dim(type)

    def get_div(self, pos: int) -> Aff:
        """What the division rounds down."""
        return Aff._of(self._value().division(pos))

    def get_constant_val(self) -> Number:
        return self._entry(0)

    def set_constant_val(self: RowT, v: Number) -> RowT:
        return self._with_entry(0, v)

    def add_constant_val(self: RowT, v: Number) -> RowT:
        return self.set_constant_val(self.get_constant_val() + v)

    def get_coefficient_val(self, type: dim_type, pos: int) -> Number:
        return self._entry(self._column(type, pos))

    def set_coefficient_val(self: RowT, type: dim_type, pos: int, v: Number) -> RowT:
        return self._with_entry(self._column(type, pos), v)

    def add_coefficient_val(self: RowT, type: dim_type, pos: int, v: Number) -> RowT:
        return self.set_coefficient_val(type, pos, self.get_coefficient_val(type, pos) + v)

    def get_coefficients_by_name(self, dimtype: dim_type | None = None) -> dict[str | int, Number]:
        """Those that are not zero. The constant's key is 1."""
        found: dict[str | int, Number] = {
            name: self.get_coefficient_val(kind, pos) for kind in KINDS
            if kind <= self._set_kind and dimtype in (None, kind)
            for pos, name in enumerate(self.get_var_names(kind))}
        found[1] = self.get_constant_val()
        return {name: value for name, value in found.items() if value}

    def set_coefficients_by_name(self: RowT, name_to_coeff: Mapping[Any, Number]) -> RowT:
        dims = self.get_var_dict()
        for name, value in name_to_coeff.items():
            if name != 1 and name not in dims:
                raise ValueError(f"{self.space} has no dim {name!r}")
            self = self._with_entry(0 if name == 1 else self._column(*dims[name]), value)
        return self


class Aff(PwAff, Row):
    """A PwAff of one piece that has a value everywhere: `Aff("{ [i, j] -> [(2i + j)] }")`."""

    __slots__ = ()

    def __init__(self, text: str | PwMultiAff, context: object = None) -> None:
        super().__init__(text)
        if not is_affine(self._raw):
            raise ValueError(f"expected one expression for all inputs, and got {self}")

    def _like(self, raw: _core.Function) -> Any:
        return (Aff if is_affine(raw) else PwAff)._of(raw)

    def _value(self) -> _core.Function:
        return self._raw

    def _with_value(self, value: _core.Function) -> Aff:
        return Aff._of(value)

    def get_denominator_val(self) -> int:
        return self._raw.denominator()

    def plain_is_zero(self) -> bool:
        return not any(self._raw.row())

    def zero_basic_set(self) -> BasicSet:
        return BasicSet(self.zero_set())


def is_affine(function: _core.Function) -> bool:
    domain = function.domain()
    return domain.part_count() == 1 and _core.Relation.universe(domain.space()).is_subset(domain)


class Constraint(Row):
    """That an expression over the dims of a set or a map is zero, or at least zero."""

    def __init__(self, space: _core.Space, value: _core.Function, is_equality: bool) -> None:
        self._own_space, self._own_value, self._is_equality = space, value, is_equality

    @staticmethod
    def _domain(space: _core.Space) -> _core.Space:
        return Space._of(space).wrap()._raw if space.is_relation() else space

    @staticmethod
    def equality_alloc(ls: Space) -> Constraint:
        return Constraint(ls._raw, _core.Function.of(Constraint._domain(ls._raw), 0), True)

    @staticmethod
    def inequality_alloc(ls: Space) -> Constraint:
        return Constraint(ls._raw, _core.Function.of(Constraint._domain(ls._raw), 0), False)

    alloc_equality = equality_alloc
    alloc_inequality = inequality_alloc

    @staticmethod
    def equality_from_aff(aff: Aff) -> Constraint:
        return Constraint(aff.get_domain_space()._raw, whole_multiple(aff), True)

    @staticmethod
    def inequality_from_aff(aff: Aff) -> Constraint:
        return Constraint(aff.get_domain_space()._raw, whole_multiple(aff), False)

    @staticmethod
    def eq_from_names(space: Space, coefficients: Mapping[Any, int]) -> Constraint:
        """The constant's key is 1."""
        return Constraint.equality_alloc(space).set_coefficients_by_name(coefficients)

    @staticmethod
    def ineq_from_names(space: Space, coefficients: Mapping[Any, int]) -> Constraint:
        return Constraint.inequality_alloc(space).set_coefficients_by_name(coefficients)

    def _space(self) -> _core.Space:
        return self._own_space

    def _value(self) -> _core.Function:
        return self._own_value

    def _with_value(self, value: _core.Function) -> Constraint:
        return Constraint(self._own_space, value, self._is_equality)

    def _rearranged(self, space: _core.Space, places: list[int]) -> Constraint:
        value = self._own_value.rearrange(self._domain(space), places)
        return Constraint(space, value, self._is_equality)

    def _points(self) -> _core.Relation:
        value = self._own_value
        points = value.compare("==" if self._is_equality else ">=", value.scale(0, 1))
        return points.with_space(self._own_space)

    def get_aff(self) -> Aff:
        return Aff._of(self._own_value)

    def is_equality(self) -> bool:
        return self._is_equality

    def is_lower_bound(self, type: dim_type, pos: int) -> bool:
        return self.get_coefficient_val(type, pos) > 0

    def is_upper_bound(self, type: dim_type, pos: int) -> bool:
        return self.get_coefficient_val(type, pos) < 0

    def involves_dims(self, type: dim_type, first: int, n: int) -> bool:
        require_dims(self._own_space, type, first, n)
        if type == dim_type.param:
            return self.get_aff().involves_dims(type, first, n)
        inputs = self.dim(dim_type.in_) if type == dim_type.out else 0
        return self.get_aff().involves_dims(dim_type.in_, inputs + first, n)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Constraint):
            return NotImplemented
        return self._is_equality == other._is_equality and self.get_aff() == other.get_aff()

    def __hash__(self) -> int:
        return hash(self.get_aff())

    def __str__(self) -> str:
        return str(self._points())

    def __repr__(self) -> str:
        return f"<Constraint {self}>"


def whole_multiple(aff: Aff) -> _core.Function:
    return Aff(aff).scale_val(aff.get_denominator_val())._raw


def affs_from_space(space: Space) -> dict[str | int, PwAff]:
    """A function for each dim of a set space, by its name. The key 0 has the constant zero."""
    functions: dict[str | int, PwAff] = {0: PwAff.zero_on_domain(space)}
    for name, (kind, pos) in space.get_var_dict().items():
        functions[name] = PwAff.var_on_domain(space, kind, pos)
    return functions


def make_zero_and_vars(set_vars: str | Sequence[str],
                       params: str | Sequence[str] = ()) -> dict[str | int, PwAff]:
    """As affs_from_space. Names may come as one text with commas."""
    def listed(names: str | Sequence[str]) -> Sequence[str]:
        return [name.strip() for name in names.split(",")] if isinstance(names, str) else names
    space = Space.create_from_names(None, set=listed(set_vars), params=listed(params))
    return affs_from_space(space)
