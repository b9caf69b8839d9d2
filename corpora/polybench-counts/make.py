"""Writes the cases of this folder. Run it with the package sdbm on PYTHONPATH."""

from __future__ import annotations

import gzip
import json
from collections.abc import Iterator
from pathlib import Path

from sdbm import Map, Set, UnionMap, UnionSet, dim_type

HERE = Path(__file__).resolve().parent
TILE = 32


def tiles_of(instances: Set) -> Map:
    """From each tile to its instances."""
    dims = range(instances.dim(dim_type.set))
    tile, point = (", ".join(f"{letter}{k}" for k in dims) for letter in "ti")
    rows = " and ".join(f"{TILE}t{k} <= i{k} < {TILE}t{k} + {TILE}" for k in dims)
    return Map(f"{{ [{tile}] -> {instances.get_tuple_name()}[{point}] : {rows} }}"
               ).intersect_range(instances)


def cases_of(stage_file: Path) -> Iterator[tuple[str, str, Set | Map]]:
    with gzip.open(stage_file, "rt") as lines:
        text = {item["id"].split("/", 1)[1]: item["isl"] for item in map(json.loads, lines)}
    accesses = UnionMap(text["initial/reads"]) | UnionMap(text["initial/may_writes"])
    for instances in UnionSet(text["initial/domain"]).get_set_list():
        if instances.dim(dim_type.set) == 0:
            continue
        statement = instances.get_tuple_name()
        yield "domains", f"{statement}", instances
        for cells in UnionMap(tiles_of(instances)).apply_range(accesses).get_map_list():
            if cells.dim(dim_type.out) > 0:
                yield "footprints", f"{statement}/{cells.get_tuple_name()}", cells


def main() -> None:
    lines: dict[str, dict[str, str]] = {"domains": {}, "footprints": {}}
    for stage_file in sorted((HERE.parent / "ppcg-polybench/stages").iterdir()):
        kernel = stage_file.name.split(".")[0]
        for kind, name, points in cases_of(stage_file):
            unnamed = str(points.set_tuple_name(dim_type.out, "S"))
            case = {"id": f"{kernel}/{name}", "op": "count", "args": [str(points)]}
            lines[kind].setdefault(unnamed, json.dumps(case, separators=(",", ":")) + "\n")
    for kind, distinct in lines.items():
        packed = gzip.compress("".join(distinct.values()).encode(), mtime=0)
        (HERE / f"{kind}.jsonl.gz").write_bytes(packed)


if __name__ == "__main__":
    main()
