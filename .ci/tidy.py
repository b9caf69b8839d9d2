"""Runs clang-tidy on every C++ source, given a configured unity build.

Most of clang-tidy's time goes into library headers, and a unity source pays for them once.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
#: For sources that no target of this build compiles.
LOOSE_FLAGS = ["-std=c++20", *(f"-I{ROOT / folder}" for folder in (
    "core/include", "core/src", "harness/src", "harness/adapters", "harness/adapters/isl",
    "harness/adapters/isl/bridge/include", "core/c/include",
    "harness/adapters/mlir/header/include")), "-isystem/usr/lib/llvm-19/include"]
#: clang 14 cannot parse ppl.hh.
UNREADABLE = {ROOT / "harness/adapters/peers/ppl.cpp",
              *ROOT.glob("core/benchmarks/*_ppl.cpp")}


def tidy(arguments: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run([*TIDY, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, check=False)


def sees_included_sources() -> bool:
    """Whether a planted finding is reported through a unity source."""
    with tempfile.TemporaryDirectory() as folder:
        planted, unity = Path(folder, "harness/planted.cpp"), Path(folder, "unity.cxx")
        planted.parent.mkdir()
        planted.write_text("typedef int Planted;\n")
        unity.write_text(f'#include "{planted}"\n')
        result = tidy([str(unity), "--"])
    return result.returncode != 0 and "planted.cpp:1:" in result.stdout


def sources_in(unit: Path) -> list[Path]:
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name) for name in re.findall(r'#include "(.*)"', unit.read_text())]


def check(arguments: list[str]) -> bool:
    start = time.monotonic()
    result = tidy(arguments)
    name = "/".join(Path(arguments[0]).parts[-3:])
    findings = f"\n{result.stdout}" if result.returncode != 0 else ""
    print(f"{time.monotonic() - start:5.0f} s  {name}{findings}", flush=True)
    return result.returncode == 0


def main(build: str, jobs: str) -> int:
    if not sees_included_sources():
        print("clang-tidy does not report findings in included .cpp files")
        return 1
    commands = json.loads(Path(build, "compile_commands.json").read_text())
    files = {Path(entry["file"]) for entry in commands}
    units = {unit for unit in files if not UNREADABLE.issuperset(sources_in(unit))}
    covered = UNREADABLE | {source.resolve() for unit in units for source in sources_in(unit)}
    sources = {path for top in ("core", "harness", ".ci") for path in (ROOT / top).rglob("*.cpp")}
    largest_first = sorted(units, key=lambda unit: (-len(sources_in(unit)), unit))
    work = [[str(unit), "-p", build] for unit in largest_first]
    work += [[str(source), "--", *LOOSE_FLAGS] for source in sorted(sources - covered)]
    with ThreadPoolExecutor(int(jobs)) as pool:
        return 0 if all(list(pool.map(check, work))) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
