"""The check that keeps includes pointing one way."""

import subprocess
import sys
from pathlib import Path

import pytest

TOWER = Path(__file__).resolve().parents[2] / ".ci/tower.py"
HEADERS = ["src/trial/verdict.h", "src/bench/race.h", "src/check/check.h", "src/isl/context.h",
           "src/corpus/writer.h", "src/cli/commands.h", "adapters/protocol/format.h",
           "adapters/isl/recorder/spool.h", "adapters/isl/preload/redirect.h",
           "../core/src/linear/tableau.h", "../core/include/sdbm/set.h"]


def verdict(root, folder, line):
    for name, text in [*((header, "") for header in HEADERS),
                       (f"{folder}/a.cpp", f"// first\n{line}\n")]:
        file = (root / "harness" / name).resolve()
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    return subprocess.run([sys.executable, TOWER, root], capture_output=True, text=True)


@pytest.mark.parametrize("folder, line", [
    ("src/bench", '#include "trial/verdict.h"'),
    ("src/bench", '#include "bench/race.h"'),
    ("src/support", "#include <isl/ctx.h>"),
    ("src/model", '#include "protocol/format.h"'),
    ("adapters/isl/accelerator/replaced", '#include "preload/redirect.h"'),
    ("adapters/isl/bridge", '#include "sdbm/set.h"'),
    ("adapters/peers", '#include "corpus/writer.h"'),
])
def test_an_include_from_below_passes(tmp_path, folder, line):
    assert verdict(tmp_path, folder, line).returncode == 0


@pytest.mark.parametrize("folder, line", [
    ("src/trial", '#include "bench/race.h"'),
    ("src/bench", '#include "check/check.h"'),
    ("src/support", '#include "isl/context.h"'),
    ("src/model", "#include <corpus/writer.h>"),
    ("src/model", '#include "../cli/commands.h"'),
    ("src/record", '#include "recorder/spool.h"'),
    ("src/bench", '#include "linear/tableau.h"'),
    ("adapters/isl/accelerator", '#include "recorder/spool.h"'),
    ("adapters/isl/accelerator", '#include "corpus/writer.h"'),
    ("adapters/isl/bridge", '#include "preload/redirect.h"'),
])
def test_one_from_above_or_beside_is_named(tmp_path, folder, line):
    done = verdict(tmp_path, folder, line)
    assert done.returncode == 1 and f"a.cpp:2: harness/{folder} may not include" in done.stderr


@pytest.mark.parametrize("folder", ["src/misc", "adapters/isl/misc"])
def test_a_new_folder_needs_a_floor(tmp_path, folder):
    done = verdict(tmp_path, folder, "")
    assert done.returncode == 1 and "has no floor" in done.stderr
