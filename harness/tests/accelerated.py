"""What the tests of the accelerator and the recorder share."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from program import SDBM, run, validator

PREFIX = Path(SDBM).parents[1]
PIPELINE = PREFIX / "bin/sdbm-pipeline"
LIBRARY = PREFIX / "lib/sdbm/libsdbm_accelerate.so"
SMALL_ISL = PREFIX / "lib/sdbm/small-isl"
SOURCES = Path(__file__).parent
KERNELS = [f"@ppcg-polybench/stages/{name}.jsonl.gz" for name in ("gemm", "jacobi-2d", "lu")]
MARKED = "[n] -> { [x] -> [y] : x <= y <= 7177 and x + y >= n }"


def plain(*command, **options):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=300,
                          **options)


def build(path, source, *flags):
    plain("cc", SOURCES / source, "-o", path, *flags, "-lisl", "-pthread", check=True)
    return path


def compared(tmp_path, *command, options=(), **run_options):
    out = tmp_path / "compared.json"
    run("accelerate", "--compare", "--runs", 2, "--out", out, *options, "--", *command,
        **run_options)
    results = json.loads(out.read_text())
    validator("accelerate").validate(results)
    return results


def answered(results):
    return {entry["name"]: entry["answered"] for entry in results["functions"]}


def verified(*command, options=(), **run_options):
    """Runs the command under --verify, which must have compared some answers."""
    done = run("accelerate", "--verify", *options, "--", *command, **run_options)
    assert re.search(r"isl agrees with all [1-9]\d+ answers", done.stderr), done.stderr
    return done


def skip_without_graphite(compiled):
    if "isl is not available" in compiled.stderr:
        pytest.skip("this GCC has no Graphite")
    assert compiled.returncode == 0, compiled.stderr
