#!/usr/bin/env python3
"""Tries to break the accelerator's promise with random sequences of isl calls.

Each sequence runs without and with the accelerator, and must print the same. Where isl reached its
limit on operations, the accelerated run may go further, but not less far. Put
LD_LIBRARY_PATH=build/lib/sdbm/small-isl in front to try the other build of isl.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
from collections import Counter
from itertools import zip_longest
from pathlib import Path

BUILD = Path(__file__).resolve().parent.parent / "build"
BATCH = 200
SECONDS_PER_BATCH = 60

Printed = dict[int, list[str]]


def run_batch(command: list[str], first: int, count: int, preload: str) -> Printed:
    """The lines of each sequence. One that crashes or hangs has none, and the others go on."""
    printed: Printed = {}
    end = first + count
    while first < end:
        with subprocess.Popen([*command, str(first), str(end - first)], stdout=subprocess.PIPE,
                              env={**os.environ, "LD_PRELOAD": preload}, text=True) as process:
            try:
                text = process.communicate(timeout=SECONDS_PER_BATCH)[0]
            except subprocess.TimeoutExpired:
                process.kill()
                text = process.communicate()[0]
        for block in ("\n" + text).split("\nsequence ")[1:]:
            seed, *lines = block.splitlines()
            printed[int(seed)] = lines
        if process.returncode == 0:
            break
        failed = max([first, *printed])
        printed[failed] = []
        first = failed + 1
    return printed


def first_difference(plain: list[str], accelerated: list[str]) -> tuple[str, str] | None:
    """Each sequence is run twice, and the line `again` stands between the two runs."""
    runs = ("\n".join(lines).split("\nagain\n") for lines in (plain, accelerated))
    for expected, got in zip_longest(*runs, fillvalue=""):
        for wanted, line in zip_longest(expected.split("\n"), got.split("\n"), fillvalue=""):
            if wanted == "limit":
                break
            if wanted != line:
                return wanted, line or "(nothing: it crashed or hung)"
    return None


def compare(command: list[str], library: str, first: int, count: int) -> Counter[str]:
    tally: Counter[str] = Counter()
    for start in range(first, first + count, BATCH):
        size = min(BATCH, first + count - start)
        plain = run_batch(command, start, size, "")
        accelerated = run_batch(command, start, size, library)
        for seed, lines in plain.items():
            if not lines:
                tally["isl alone crashed or hung"] += 1
            elif difference := first_difference(lines, accelerated[seed]):
                tally["differed"] += 1
                print(f"sequence {seed}\n  without: {difference[0]}\n  with:    {difference[1]}",
                      flush=True)
            else:
                tally["same up to isl's limit" if "limit" in lines else "same"] += 1
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=2000, help="how many sequences")
    parser.add_argument("--program", default=str(BUILD / "tests/sdbm-sequences"))
    parser.add_argument("--library", default=str(BUILD / "lib/sdbm/libsdbm_accelerate.so"))
    options = parser.parse_args()
    for path in (options.program, options.library):
        if not Path(path).is_file():
            parser.error(f"{path} is missing; scripts/test.sh builds it")
    tally = compare([options.program], options.library, options.first, options.count)
    print(", ".join(f"{number} {outcome}" for outcome, number in tally.most_common()))
    return 1 if tally["differed"] or not tally["same"] else 0


if __name__ == "__main__":
    sys.exit(main())
