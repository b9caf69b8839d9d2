"""What the classes around the library's objects share."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

RawT = TypeVar("RawT")
WrapperT = TypeVar("WrapperT", bound="Wrapper[Any]")


class Wrapper(Generic[RawT]):
    """Holds one of the library's objects, which never changes."""

    __slots__ = ("_raw", "__weakref__")
    _raw: RawT

    @classmethod
    def _of(cls: type[WrapperT], raw: Any) -> WrapperT:
        wrapper = object.__new__(cls)
        wrapper._raw = raw
        return wrapper

    @classmethod
    def read_from_str(cls: type[WrapperT], ctx: object, str: str) -> WrapperT:
        return cls(str)  # type: ignore[call-arg]

    def _raw_of(self, other: object) -> RawT:
        """That of another argument of this one's family."""
        raw = getattr(other, "_raw", None)
        if not isinstance(raw, type(self._raw)):
            raise TypeError(f"a {type(self).__name__} cannot be combined with {other!r}")
        return raw

    def copy(self: WrapperT) -> WrapperT:
        return self

    def __getstate__(self) -> RawT:
        return self._raw

    def __setstate__(self, state: RawT) -> None:
        self._raw = state

    def __str__(self) -> str:
        return str(self._raw)

    to_str = __str__

    def __repr__(self) -> str:
        return f'{type(self).__name__}("{self}")'
