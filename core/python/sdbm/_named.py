"""The dims of anything that has a space: their names, and their order."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from typing import TypeVar, Union

import sdbm

from . import _core

#: islpy's functions take a context. The library needs none, and ignores the argument.
DEFAULT_CONTEXT = None


class dim_type(IntEnum):
    """A kind of dim. `set` and `out` are the same."""

    param = 1
    in_ = 2
    set = 3
    out = 3
    div = 4
    all = 5


KINDS = (dim_type.param, dim_type.in_, dim_type.out)
#: For each kind of dim, its dims: an old one by its place in a point, or a new one by its name.
Layout = dict[dim_type, list[Union[int, str]]]
NamedT = TypeVar("NamedT", bound="Named")
OtherT = TypeVar("OtherT", bound="Named")


def layout_of(space: _core.Space) -> Layout:
    places = iter(range(sum(map(space.dims, KINDS))))
    return {kind: [next(places) for _ in range(space.dims(kind))] for kind in KINDS}


def all_names(space: _core.Space) -> list[str]:
    return [name for kind in KINDS for name in space.names(kind)]


def require_dims(space: _core.Space, type: dim_type, first: int, n: int) -> None:
    if min(first, n) < 0 or first + n > space.dims(type):
        raise ValueError(f"the dims are out of range: there are {space.dims(type)}")


class Named:
    __slots__ = ()
    #: The kind that holds the dims of a set, or those of a function's domain.
    _set_kind = dim_type.set

    def _space(self) -> _core.Space:
        raise NotImplementedError

    def _rearranged(self: NamedT, space: _core.Space, places: list[int]) -> NamedT:
        """In another space, where dim k is at `places[k]`."""
        raise NotImplementedError

    def _renamed(self: NamedT, space: _core.Space) -> NamedT:
        return self._rearranged(space, list(range(len(all_names(space)))))

    def _laid_out(self: NamedT, layout: Layout) -> NamedT:
        """As in isl, a tuple whose dims change loses its name."""
        old = self._space()
        old_names, old_layout = all_names(old), layout_of(old)
        names = {kind: [old_names[dim] if isinstance(dim, int) else dim for dim in dims]
                 for kind, dims in layout.items()}
        tuples = dict(zip((dim_type.out, dim_type.in_), reversed(old.tuples())))
        for kind in KINDS[1:]:
            before, after = old_layout[kind], layout[kind]
            if before != after:
                tuples[kind] = ("", names[kind])
                tuples.setdefault(dim_type.out, ("", []))
        space = _core.Space(names[dim_type.param], [tuples[kind] for kind in sorted(tuples)])
        place_of = {dim: place for place, dim in enumerate(sum(layout.values(), []))}
        return self._rearranged(space, [place_of[dim] for dim in range(len(old_names))])

    def get_ctx(self) -> None:
        return DEFAULT_CONTEXT

    def get_space(self) -> sdbm.Space:
        return sdbm.Space._of(self._space())

    get_local_space = get_space

    @property
    def space(self) -> sdbm.Space:
        return self.get_space()

    def dim(self, type: dim_type) -> int:
        if type == dim_type.all:
            return len(all_names(self._space()))
        return self._space().dims(type)

    def get_dim_name(self, type: dim_type, pos: int) -> str | None:
        require_dims(self._space(), type, pos, 1)
        return self._space().names(type)[pos] or None

    def has_dim_name(self, type: dim_type, pos: int) -> bool:
        return self.get_dim_name(type, pos) is not None

    def set_dim_name(self: NamedT, type: dim_type, pos: int, s: str) -> NamedT:
        return self._renamed(self._space().with_dim_name(type, pos, s))

    def find_dim_by_name(self, type: dim_type, name: str) -> int:
        """-1 if there is none."""
        names = self._space().names(type)
        return names.index(name) if name and name in names else -1

    def get_var_names(self, type: dim_type) -> list[str]:
        """A dim without a name of its own has the one under which it is printed."""
        space = self._space()
        own = all_names(space)
        names = [name if name and own.index(name) == place else printed
                 for place, (name, printed) in enumerate(zip(own, space.printed_names()))]
        if type == dim_type.all:
            return names
        return [names[space.position(type, pos)] for pos in range(space.dims(type))]

    get_var_names_not_none = get_var_names

    def get_var_dict(self, dimtype: dim_type | None = None) -> dict[str, tuple[dim_type, int]]:
        """The kind and the position of each dim that has a name."""
        space = self._space()
        return {name: (kind, pos) for kind in (KINDS if dimtype is None else [dimtype])
                for pos, name in enumerate(space.names(kind)) if name}

    def get_tuple_name(self, type: dim_type = dim_type.out) -> str | None:
        return self._space().tuple_name(type) or None

    def has_tuple_name(self, type: dim_type = dim_type.out) -> bool:
        return self.get_tuple_name(type) is not None

    def set_tuple_name(self: NamedT, type: dim_type | str, s: str = "") -> NamedT:
        """For a set, the name alone will do."""
        kind, name = (dim_type.out, type) if isinstance(type, str) else (type, s)
        return self._renamed(self._space().with_tuple_name(kind, name))

    def insert_dims(self: NamedT, type: dim_type, pos: int, n: int) -> NamedT:
        require_dims(self._space(), type, pos, 0)
        layout = layout_of(self._space())
        layout[type][pos:pos] = [""] * _core.checked_size(n)
        return self._laid_out(layout)

    def add_dims(self: NamedT, type: dim_type, n: int) -> NamedT:
        return self.insert_dims(type, self.dim(type), n)

    def move_dims(self: NamedT, dst_type: dim_type, dst_pos: int, src_type: dim_type, src_pos: int,
                  n: int) -> NamedT:
        require_dims(self._space(), src_type, src_pos, n)
        require_dims(self._space(), dst_type, dst_pos, 0)
        layout = layout_of(self._space())
        moved = layout[src_type][src_pos:src_pos + n]
        del layout[src_type][src_pos:src_pos + n]
        layout[dst_type][dst_pos:dst_pos] = moved
        return self._laid_out(layout)

    def align_params(self: NamedT, model: Named) -> NamedT:
        """With the model's parameters first, and then its own others."""
        return self._with_names({dim_type.param: model._space().names(dim_type.param)},
                                {dim_type.param})

    def _with_names(self: NamedT, wanted: Mapping[dim_type, list[str]],
                    sources: set[dim_type]) -> NamedT:
        """Each kind starts with the wanted dims. One of the source kinds moves there by name."""
        names, layout = all_names(self._space()), layout_of(self._space())
        place_of = {names[dim]: dim for kind in sources for dim in layout[kind]
                    if isinstance(dim, int) and names[dim]}
        heads = {kind: [place_of.pop(name, name) for name in wanted.get(kind, [])]
                 for kind in KINDS}
        moved = {dim for head in heads.values() for dim in head}
        return self._laid_out({kind: heads[kind] + [dim for dim in layout[kind] if dim not in moved]
                               for kind in KINDS})


def align_spaces(obj: NamedT, template: Named, obj_bigger_ok: bool = False) -> NamedT:
    """With the template's dims, matched by name. Further ones come last, if they are allowed."""
    theirs = template._space()
    wanted = {dim_type.param: theirs.names(dim_type.param),
              obj._set_kind: theirs.names(template._set_kind)}
    if template._set_kind == obj._set_kind == dim_type.set:
        wanted[dim_type.in_] = theirs.names(dim_type.in_)
    if not all(name for names in wanted.values() for name in names):
        raise ValueError("each dim of the template needs a name")
    aligned = obj._with_names(wanted, set(wanted))
    if not obj_bigger_ok and any(aligned.dim(kind) > len(wanted[kind]) for kind in wanted):
        raise ValueError(f"{obj.space} has dims that the template {template.space} lacks")
    return aligned


def align_two(obj1: NamedT, obj2: OtherT) -> tuple[NamedT, OtherT]:
    """Both with the dims of both, matched by name."""
    obj1 = align_spaces(obj1, obj2, obj_bigger_ok=True)
    return obj1, align_spaces(obj2, obj1, obj_bigger_ok=True)
