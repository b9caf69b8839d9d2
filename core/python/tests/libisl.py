"""isl itself, through ctypes, as the judge of the module. Its objects are never freed."""

from __future__ import annotations

import ctypes
import ctypes.util

ISL = ctypes.CDLL(ctypes.util.find_library("isl"))
Pointer = ctypes.c_void_p


def call(function: str, *arguments: Pointer | int | bytes) -> Pointer:
    """The result is false if isl refuses."""
    entry = getattr(ISL, f"isl_{function}")
    entry.restype = Pointer
    return Pointer(entry(*arguments))


CONTEXT = call("ctx_alloc")
ON_ERROR_CONTINUE = 1
ISL.isl_options_set_on_error(CONTEXT, ON_ERROR_CONTINUE)


def read(kind: str, text: object) -> Pointer:
    """A `set` or a `map`, from the text of anything."""
    result = call(f"{kind}_read_from_str", CONTEXT, str(text).encode())
    assert result, f"isl cannot read {text}"
    return result


def holds(function: str, *arguments: Pointer) -> bool:
    answer = getattr(ISL, f"isl_{function}")(*arguments)
    assert answer >= 0, f"isl_{function} failed"
    return bool(answer)
