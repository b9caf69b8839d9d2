"""Refuses an include that points up or sideways in the towers of docs/architecture.md."""

from __future__ import annotations

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def floors_in(top: str, names: str) -> list[list[str]]:
    return [[f"{top}/{name}" for name in floor.split()] for floor in names.split(";")]


PUBLIC = [["core/include"]]
SHARED = floors_in("harness/adapters", "protocol; session; isl/bridge")
PROGRAM = floors_in("harness/src", "support; model; isl; operations; backends; corpus;"
                    " generate mlir; trial; results;"
                    " accelerate bench check compare query record report survey; cli")

#: From the foot. A folder may include those on the floors below it, in any tower that has both.
TOWERS = [
    PUBLIC + floors_in("core/src", "number; model vector; solve; recognize; linear; lattice;"
                       " reduce; sets; query; relations; count dependences domain; notation;"
                       " explain"),
    PUBLIC + [["core/binding"], ["core/c", "core/python"]],
    PUBLIC + SHARED + floors_in("harness/adapters/isl", "preload; accelerator recorder"),
    PUBLIC + [["core/c"]] + SHARED + floors_in(
        "harness/adapters/mlir", "header; accelerator example"),
    PUBLIC + SHARED + [["harness/adapters/mlir/header"]] + PROGRAM + floors_in(
        "harness", "adapters/isl/small adapters/mlir/reader adapters/peers pipeline"),
]
FOLDERS = {folder for tower in TOWERS for floor in tower for folder in floor}
#: Every source under these is in one of the folders.
TOPS = ["core/src", "core/binding", "core/c", "core/python", "harness/src", "harness/adapters",
        "harness/pipeline"]
#: Where an include is looked for after its file's own folder.
INCLUDE_ROOTS = ["core/include", "core/src", "core/binding", "core/c/include", "harness/src",
                 "harness/adapters", "harness/adapters/isl", "harness/adapters/isl/bridge/include",
                 "harness/adapters/mlir/header/include"]


def folder_of(root: Path, file: Path) -> str | None:
    return next((str(folder) for folder in file.relative_to(root).parents
                 if str(folder) in FOLDERS), None)


def is_below(lower: str, upper: str) -> bool:
    heights = ({folder: height for height, floor in enumerate(tower) for folder in floor}
               for tower in TOWERS)
    return any(of.get(lower, len(of)) < of.get(upper, 0) for of in heights)


def included_file(root: Path, file: Path, name: str) -> Path | None:
    """None for another library's. The core and the harness have folders of the same name."""
    own_top = file.relative_to(root).parts[0]
    roots = sorted(INCLUDE_ROOTS, key=lambda folder: not folder.startswith(own_top))
    candidates = [file.parent / name, *(root / folder / name for folder in roots)]
    return next((path.resolve() for path in candidates if path.is_file()), None)


def faults_of(root: Path, file: Path) -> list[str]:
    own = folder_of(root, file)
    if own is None:
        return [f"{file}: its folder has no floor in {Path(__file__).name}"]
    found = []
    for number, line in enumerate(file.read_text().splitlines(), 1):
        match = re.match(r'\s*#\s*include\s*["<]([^">]+)', line)
        target = included_file(root, file, match[1]) if match else None
        other = own if target is None else folder_of(root, target)
        if other != own and not (other and is_below(other, own)):
            found.append(f"{file}:{number}: {own} may not include {other or target}")
    return found


def main() -> int:
    root = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT
    sources = [file for top in TOPS for file in sorted((root / top).rglob("*"))
               if file.suffix in (".c", ".cpp", ".h")]
    found = [fault for file in sources for fault in faults_of(root, file)]
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
