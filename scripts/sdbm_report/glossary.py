"""What the names in the results of scripts/run.sh stand for."""

from __future__ import annotations

from typing import Iterable

_MEANINGS = {
    "pipeline": "sdbm-pipeline, a small compiler on isl that comes with sdbm: it finds the "
                "dependences of PolyBench's kernels, schedules and tiles them, and generates C",
    "pipeline-relations": "the calls on relations of sdbm-pipeline",
    "ppcg-polybench": "the compiler PPCG on PolyBench",
    "gcc-graphite": "GCC's loop optimizer on our own kernels",
    "gcc-operations": "the other operations on sets of GCC's loop optimizer",
    "mlir-affine": "MLIR's dependence analysis on three neural networks",
    "mlir-tests": "MLIR on its own tests",
    "polygeist-tests": "MLIR's dependence analysis on the tests of Polygeist",
    "dependences": "a program's whole dependence analyses",
}

ENCODINGS = {"as_given": "existential", "scaled": "substituted"}
ENCODING_NOTE = ("isl and the peers get a congruence such as x ≡ 1 mod 4 in the way that is faster "
                 "for them on the workload: existential, as x = 4e + 1 with a further variable e; "
                 "or substituted, with 4y + 1 written for x everywhere.")


def explained(names: Iterable[str]) -> str:
    """A sentence for each of the names that is one of ours."""
    parts = {part for name in names for part in name.split("/")}
    return " ".join(f"“{name}” is {meaning}." for name, meaning in _MEANINGS.items()
                    if name in parts)
