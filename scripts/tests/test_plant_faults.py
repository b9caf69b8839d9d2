"""The planted faults take minutes to run, so only their fit to the source is tested here."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def dry_run(root):
    return subprocess.run([sys.executable, root / "scripts/plant_faults.py", "--dry-run"],
                          capture_output=True, text=True)


def test_every_fault_applies_to_the_core():
    done = dry_run(ROOT)
    assert done.returncode == 0, done.stderr


def test_a_fault_that_no_longer_applies_is_named(tmp_path):
    shutil.copytree(ROOT / "core/src", tmp_path / "core/src")
    (tmp_path / "scripts").mkdir()
    shutil.copy(ROOT / "scripts/plant_faults.py", tmp_path / "scripts")
    (tmp_path / "core/src/solve/propagate.h").write_text("")
    done = dry_run(tmp_path)
    assert done.returncode == 2 and "fault period no longer applies" in done.stderr
