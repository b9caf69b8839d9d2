"""What a set and a map in one space share."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, SupportsIndex, TypeVar

import sdbm

from . import _core
from ._named import KINDS, Named, dim_type, require_dims
from ._relations import Relations

SingleT = TypeVar("SingleT", bound="Single")


def parse_one(text: str, name: str) -> _core.Relation:
    try:
        return _core.Relation.parse(text, False)
    except _core.ParseError as error:
        if "several spaces" in str(error):
            error.args = (f"{error}, and a {name} has one; see Union{name}",)
        raise


class Single(Relations["sdbm.Set", "sdbm.Map"], Named):
    __slots__ = ()

    def _space(self) -> _core.Space:
        return self._raw.space()

    def _rearranged(self: SingleT, space: _core.Space, places: list[int]) -> SingleT:
        return self._like(self._raw.rearrange(space, places))

    def _variable(self, type: dim_type, pos: int) -> _core.Variable:
        return _core.Variable(self._space().position(type, pos))

    def _parts(self) -> list[Any]:
        basic = sdbm.BasicMap if isinstance(self, sdbm.Map) else sdbm.BasicSet
        return [basic._of(part) for part in self._raw.parts()]

    def rows(self) -> list[_core._PartLists]:
        """For each part its equalities, inequalities and locals, as Set.from_rows takes them."""
        return self._raw.rows()

    def get_constraints(self) -> list[sdbm.Constraint]:
        """Of one part, with each existential a quotient."""
        parts = _core.Function.constraints(self._raw)
        if len(parts) > 1:
            raise ValueError("there are several parts; list those of compute_divs()")
        never = (_core.Function.of(sdbm.Constraint._domain(self._space()), 1), True)
        return [sdbm.Constraint(self._space(), *row) for row in (parts[0] if parts else [never])]

    def foreach_constraint(self, fn: Callable[[sdbm.Constraint], object]) -> None:
        for constraint in self.get_constraints():
            fn(constraint)

    def __contains__(self, point: Sequence[SupportsIndex]) -> bool:
        return self._raw.contains(point)

    def is_universe(self) -> bool:
        return self._universe().is_subset(self._raw)

    plain_is_universe = is_universe

    def involves_dims(self, type: dim_type, first: int, n: int) -> bool:
        """Whether a constraint names one of them."""
        require_dims(self._space(), type, first, n)
        columns = [1 + self._space().position(type, pos) for pos in range(first, first + n)]
        return any(row[column] for equalities, inequalities, _ in self.rows()
                   for row in equalities + inequalities for column in columns)

    def _optimum(self, objective: _core._Operand | sdbm.PwAff, sign: int) -> int | float:
        if isinstance(objective, sdbm.PwAff):
            return objective._raw.intersect_domain(self._raw).optimum(sign)
        return self._raw.optimum(objective, sign)

    def min_val(self, objective: _core._Operand | sdbm.PwAff) -> int | float:
        """An int, or -inf, or nan if there is no point."""
        return self._optimum(objective, -1)

    def max_val(self, objective: _core._Operand | sdbm.PwAff) -> int | float:
        """An int, or inf, or nan if there is no point."""
        return self._optimum(objective, 1)

    def range_of(self, expression: _core._Operand) -> _core.Range | None:
        """None if there is no point."""
        return self._raw.range(expression)

    def plain_get_val_if_fixed(self, type: dim_type, pos: int) -> int | float:
        """The dim's only value, or else nan."""
        values = self.range_of(self._variable(type, pos))
        return values.residue if values and values.stride == 0 else float("nan")

    def dim_min(self, pos: int) -> sdbm.PwAff:
        """The least value of an output, for each value of the parameters and inputs."""
        return sdbm.PwAff._of(_core.Function.dim_min(self._raw, pos))

    def dim_max(self, pos: int) -> sdbm.PwAff:
        return sdbm.PwAff._of(_core.Function.dim_max(self._raw, pos))

    def lexmin_pw_multi_aff(self) -> sdbm.PwMultiAff:
        return sdbm.PwMultiAff._of(_core.Function.lexmin(self._raw))

    def lexmax_pw_multi_aff(self) -> sdbm.PwMultiAff:
        return sdbm.PwMultiAff._of(_core.Function.lexmax(self._raw))

    def as_pw_multi_aff(self) -> sdbm.PwMultiAff:
        function = _core.Function.of_relation(self._raw)
        if function is None:
            raise ValueError(f"this is no function: {self}")
        return sdbm.PwMultiAff._of(function)

    def add_constraint(self: SingleT, condition: _core.Condition | sdbm.Constraint) -> SingleT:
        if isinstance(condition, sdbm.Constraint):
            return self._like(self._raw.intersect(condition._points()))
        return self._like(self._raw.intersect(_core.Relation.where(self._space(), [condition])))

    def add_constraints(self: SingleT,
                        constraints: Iterable[_core.Condition | sdbm.Constraint]) -> SingleT:
        for constraint in constraints:
            self = self.add_constraint(constraint)
        return self

    def fix_val(self: SingleT, type: dim_type, pos: int, v: SupportsIndex) -> SingleT:
        return self._like(self._raw.fix(type, pos, v))

    def lower_bound_val(self: SingleT, type: dim_type, pos: int, value: SupportsIndex) -> SingleT:
        return self.add_constraint(self._variable(type, pos) >= value)

    def upper_bound_val(self: SingleT, type: dim_type, pos: int, value: SupportsIndex) -> SingleT:
        return self.add_constraint(self._variable(type, pos) <= value)

    def equate(self: SingleT, type1: dim_type, pos1: int, type2: dim_type, pos2: int) -> SingleT:
        return self.add_constraint(self._variable(type1, pos1) == self._variable(type2, pos2))

    def eliminate(self: SingleT, type: dim_type, first: int, n: int) -> SingleT:
        """As project_out, but the dims stay, and are free."""
        return self._like(self._raw.forget(type, first, n))

    def _others(self, names: Collection[str],
                types: Collection[dim_type]) -> list[tuple[dim_type, int]]:
        """The dims of these kinds that have none of the names, from the last."""
        space = self._space()
        return [(kind, pos) for kind in KINDS if kind in types
                for pos, name in enumerate(space.names(kind)) if name not in names][::-1]

    def project_out_except(self: SingleT, names: Collection[str],
                           types: Collection[dim_type]) -> SingleT:
        for kind, pos in self._others(names, types):
            self = self.project_out(kind, pos, 1)
        return self

    def eliminate_except(self: SingleT, names_to_keep: Collection[str],
                         types: Collection[dim_type]) -> SingleT:
        for kind, pos in self._others(names_to_keep, types):
            self = self.eliminate(kind, pos, 1)
        return self

    def card(self) -> sdbm.PwQPolynomial:
        """The number of points, or of outputs for each input, as a formula."""
        return sdbm.PwQPolynomial._of(self._count())


class Basic(Single):
    """One part. So is each result that needs no more."""

    __slots__ = ()

    def _set(self, raw: _core.Relation) -> sdbm.Set:
        return sdbm.BasicSet._of(raw) if is_basic(raw) else super()._set(raw)

    def _map(self, raw: _core.Relation) -> sdbm.Map:
        return sdbm.BasicMap._of(raw) if is_basic(raw) else super()._map(raw)

    def _require_one_part(self) -> None:
        if not is_basic(self._raw):
            raise ValueError(f"a {type(self).__name__} has one part, and {self} has several")


def is_basic(raw: _core.Relation) -> bool:
    return not raw.is_union() and raw.part_count() <= 1
