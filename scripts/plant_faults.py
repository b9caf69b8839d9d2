#!/usr/bin/env python3
"""Proves that `sdbm check` notices a broken library.

Plants one fault at a time in a scratch copy of the sources, builds it, and runs a mixed campaign.
A fault counts as caught when the campaign fails, and the case that it shrank and saved fails again
on the faulty build and passes on the sound one. Prints a Markdown table.

Exit status: 0 all caught; 1 one escaped; 2 a fault no longer matches the source, or a build failed.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Fault:
    name: str
    what: str
    file: str  # Under core/src.
    sound: str
    faulty: str


FAULTS = [
    Fault("rounding", "a row with a common factor is rounded up", "recognize/row_meaning.h",
          "at_most, plus, minus, floor_div(constant, factor)",
          "at_most, plus, minus, ceil_div(constant, factor)"),
    Fault("odd-stride", "elimination rounds only to powers of two", "solve/bound_matrix.h",
          "if (!by_mask) round_bounds(pivot, k, stride);", ""),
    Fault("word-guard", "the guard on 64-bit sums is 10 bits too lax", "solve/simple_form.h",
          "std::bit_width(largest) <= 58", "std::bit_width(largest) <= 68"),
    Fault("lane-guard", "16-bit lanes are chosen without regard to path length", "solve/solve.cpp",
          "BoundMatrix<std::int16_t>::holds(form.reach)",
          "BoundMatrix<std::int16_t>::holds(form.reach / form.nodes)"),
    Fault("vector-tail", "a long row's last partial vector is skipped", "vector/relax-inl.h",
          "j < k; j += lanes) {\n      lower_to(tag, row + j, hn::Add(into_pivot",
          "j + lanes <= k; j += lanes) {\n      lower_to(tag, row + j, hn::Add(into_pivot"),
    Fault("sparse", "the sparse path does not round", "solve/sparse_elimination.h",
          "round_down(links_[at].edge.weight, stride)", "links_[at].edge.weight"),
    Fault("period", "propagation gives up after half a period", "solve/propagate.h",
          "fall >= period", "fall + fall >= period"),
    Fault("join", "the join ignores the gap between residues", "domain/blocks/progression.h",
          "b.stride), a.residue - b.residue));", "b.stride), T(0)));"),
    Fault("inclusion", "inclusion compares strides but not residues", "query/graph_inclusion.h",
          " || floor_mod(known.residue, stride) != residue", ""),
    Fault("blocks", "a state splits though one bound relates its halves", "domain/blocks/split.cpp",
          "block.at(kZero, b)) ||", "block.at(kZero, b)) &&"),
    Fault("simplex", "a step that just reaches its goal does not count", "linear/tableau.cpp",
          "std::is_gteq(compare_products(rate,", "std::is_gt(compare_products(rate,"),
    Fault("pairs", "an equality of two variables need not divide", "reduce/pair_rows.h",
          "holds_ &= divides(divisor, constant);", ""),
    Fault("basis", "a reduced basis forgets its origin", "lattice/lattice_view.cpp",
          "(point);\n  for (IntegerGrid* grid : {&rows_, &variables_})",
          "(point);\n  for (IntegerGrid* grid : {&rows_})"),
    Fault("slices", "the search skips a value", "lattice/slices.h",
          "sweep(variable, -1, start);", "sweep(variable, -1, start - 1);"),
    Fault("subtraction", "only one side of an equality is left", "sets/split.h",
          "is_equality && !level.is_below_equality;", "false;"),
    Fault("cover", "inclusion overlooks parts with existentials", "sets/difference.cpp",
          "any_existentials |= has_existentials;", ""),
    Fault("window", "a local with two values passes for a division", "sets/existentials.cpp",
          "lower.row.constant) < -factor", "lower.row.constant) <= -factor"),
    Fault("address", "so does a combination of locals", "sets/slabs.cpp",
          "step) >= multiple)", "step) > multiple)"),
    Fault("shadow", "projection takes an inexact shadow", "sets/existentials.cpp",
          "bounds.lower.scaled == 0 || bounds.upper.scaled == 0) return true",
          "bounds.lower.scaled <= 1 || bounds.upper.scaled == 0) return true"),
    Fault("division", "a division is remembered with the wrong constant", "sets/matrices.cpp",
          "put(division.remainder, &divisions",
          "put(RowStore<T>::shifted(division.remainder, 1), &divisions"),
    Fault("cut", "a parametric cut is too deep", "sets/parametric_tableau.cpp",
          "combine(denominator, quotient, -1, shortfall)",
          "combine(denominator, RowStore<T>::shifted(quotient, -1), -1, shortfall)"),
    Fault("order", "a parametric pivot takes any column", "sets/parametric_tableau.cpp",
          "comes_before(k, solved[k], column, solved[column])", "false"),
    Fault("endless", "any endless piece ends the simplex", "sets/parametric.cpp",
          "holder->is_endless && holder->values.empty()", "holder->values.empty()"),
    Fault("prune", "a part is dropped for one that is 1 tighter", "sets/prune.cpp",
          "own->second > constant", "own->second > constant + 1"),
    Fault("residues", "the search of residues drops a choice that gains 1",
          "domain/tighten/residue_search.h", "> open.best;", "> open.best + 1;"),
    Fault("walk", "a row that is broken by 1 passes for implied", "sets/walk.h",
          "return most < 0;", "return most <= 0;"),
    Fault("gist", "only the context's first part is asked", "sets/redundancy.cpp",
          "return !region->implies_lifted(", "return &region == &regions[0] && "
          "!region->implies_lifted("),
    Fault("coalesce", "a merge may add points next to a part", "sets/merger.cpp",
          "hull->push({store_.complement(first.row)});",
          "hull->push({RowStore<T>::shifted(store_.complement(first.row), -1)});"),
    Fault("tilt", "a tilted row is tried at one point only", "sets/merger.cpp",
          " && target.region->surely_implies(sum)", ""),
    Fault("remainder", "a loosened remainder falls short", "sets/merger.cpp",
          "shifted(each.row, gap)", "shifted(each.row, gap - 1)"),
    Fault("optimum", "bisection skips a value", "sets/optimum.h",
          "ceiling = guess - 1;", "ceiling = guess - 2;"),
    Fault("extreme", "a bound that leads by 1 passes for dominated", "sets/lexicographic.cpp",
          "other < strictly ? -1 : 0", "other < strictly ? -2 : 0"),
    Fault("rivals", "of two parts at a fixed distance, the later wins", "sets/rivals.cpp",
          "lead.constant > 0;", "lead.constant < 0;"),
    Fault("function", "of two parts, only one may lead", "relations/properties.cpp",
          "(!are_alike && region", "(false && !are_alike && region"),
    Fault("precursor", "a write at the time of a read comes before it",
          "dependences/precursors.cpp", "shifted(*gap, -1)", "shifted(*gap, 0)"),
    Fault("doubt", "a possible write at the cover's level is dropped", "dependences/reaching.cpp",
          "rival.level < cover_.precursor->level", "rival.level <= cover_.precursor->level"),
    Fault("unordered", "a write without an order is overlooked", "dependences/reaching.cpp",
          "cover_.precursor->level < rival.level)", "cover_.precursor->level <= rival.level)"),
    Fault("ties", "a point with two equal bounds counts twice", "count/summation.cpp",
          "other < own ? -1 : 0", "0"),
    Fault("classes", "a sum leaves out the last residue", "count/summation.cpp",
          "best.last : modulus - 1", "best.last : modulus - 2"),
]


def die(message: str) -> NoReturn:
    print(f"plant_faults.py: {message}", file=sys.stderr)
    sys.exit(2)


def require_match(fault: Fault, root: Path) -> None:
    path = root / "core/src" / fault.file
    found = path.read_text().count(fault.sound) if path.is_file() else 0
    if found != 1:
        die(f"fault {fault.name} no longer applies: core/src/{fault.file} has "
            f"{fault.sound!r} {found} times, not once. Update FAULTS.")


def run_or_die(*command: str | Path) -> None:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        die(f"{command[0]} failed:\n{done.stdout[-4000:]}")


class Scratch:
    """A copy of the sources with a build of its own."""

    def __init__(self, folder: Path, jobs: int) -> None:
        self.folder = folder
        self.jobs = str(jobs)
        self.program = folder / "build/bin/sdbm"
        self.sound_program = folder / "build/bin/sdbm-sound"

    def set_up(self) -> None:
        marker = self.folder / ".planted-faults"
        if self.folder.exists() and any(self.folder.iterdir()) and not marker.exists():
            die(f"{self.folder} is not empty, and is not from an earlier run")
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True, exist_ok=True)
        marker.touch()
        for name in ("core", "harness", "scripts", "corpora", "docs"):
            shutil.copytree(ROOT / name, self.folder / name)
        for name in ("CMakeLists.txt", "LICENSE"):
            shutil.copy(ROOT / name, self.folder)
        run_or_die("cmake", "-S", self.folder, "-B", self.folder / "build",
                   "-DCMAKE_BUILD_TYPE=Release", "-DSDBM_BUILD_TESTS=OFF", "-DSDBM_WITH_PEERS=OFF",
                   "-DSDBM_WITH_MLIR=OFF")
        self.build()
        shutil.copy(self.program, self.sound_program)

    def build(self) -> None:
        run_or_die("cmake", "--build", self.folder / "build", "--target", "sdbm", "-j", self.jobs)

    def build_with(self, fault: Fault) -> None:
        path = self.folder / "core/src" / fault.file
        sound = path.read_text()
        path.write_text(sound.replace(fault.sound, fault.faulty))
        try:
            self.build()
        finally:
            path.write_text(sound)

    def check(self, program: Path, *words: str | Path) -> int:
        return subprocess.run([program, "check", "--jobs", self.jobs, *words],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode


def describe_case(path: Path) -> str:
    case = json.loads(path.read_text())
    if isinstance(case["args"][0], str):
        return f"`{case['op']}`, {sum(map(len, case['args']))} characters"
    rows = sum(len(part["eq"]) + len(part["ineq"])
               for each in case["args"] for part in each.get("union", [each]))
    return f"`{case['op']}`, dims {case['args'][0]['dims']}, rows {rows}"


def hunt(scratch: Scratch, fault: Fault, count: int, seed: int) -> tuple[bool, str]:
    """Whether the fault was caught, and the last two cells of its row."""
    scratch.build_with(fault)
    saved = scratch.folder / "caught" / fault.name
    results = scratch.folder / "caught" / f"{fault.name}.json"
    status = scratch.check(scratch.program, "--count", str(count), "--seed", str(seed),
                           "--fail-fast", "--save", saved, "--out", results)
    if status == 0:
        return False, f"ESCAPED {count:,} cases |"
    cases = sorted(saved.glob("*.jsonl"))
    if status != 1 or not cases:
        return False, f"NOT SHRUNK: the campaign ended with status {status} |"
    replays = [scratch.check(program, "--shrink", "0", cases[0])
               for program in (scratch.program, scratch.sound_program)]
    if replays != [1, 0]:
        return False, f"NOT ITS CASE: {cases[0]} gives statuses {replays} |"
    first = json.loads(results.read_text())["failures"][0]
    return True, f"`{first['id']}` | {describe_case(cases[0])}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="FAULT",
                        help="only these: " + ", ".join(fault.name for fault in FAULTS))
    parser.add_argument("--count", type=int, default=1_000_000, help="the most cases per fault")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--scratch", type=Path, default=ROOT / "out/faults", metavar="DIR",
                        help="where to copy and build (default: out/faults)")
    parser.add_argument("--dry-run", action="store_true", help="only see that every fault applies")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - {fault.name for fault in FAULTS}:
        parser.error(f"no fault is named {min(unknown)}")
    faults = [fault for fault in FAULTS if fault.name in arguments.names or not arguments.names]
    for fault in faults:
        require_match(fault, ROOT)
    if arguments.dry_run:
        return 0

    scratch = Scratch(arguments.scratch.resolve(), arguments.jobs)
    print(f"Building in {scratch.folder}", file=sys.stderr)
    scratch.set_up()
    print("| Fault | What is wrong | Caught by | Shrunk to |\n|---|---|---|---|", flush=True)
    all_caught = True
    for fault in faults:
        caught, cells = hunt(scratch, fault, arguments.count, arguments.seed)
        print(f"| `{fault.name}` | {fault.what} | {cells} |", flush=True)
        all_caught = all_caught and caught
    return 0 if all_caught else 1


if __name__ == "__main__":
    sys.exit(main())
