"""Runs the program under test, and holds its output against the schemas."""

import json
import os
import subprocess
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
SDBM = str(Path(os.environ.get("SDBM", ROOT / "build/bin/sdbm")).resolve())
KNOWN = ROOT / "corpora/known/known.jsonl"


def run(*arguments, status=0, **options):
    done = subprocess.run([SDBM, *map(str, arguments)], capture_output=True, text=True,
                          errors="replace", timeout=120, **options)
    assert done.returncode == status, done.stderr
    return done


def answers(*arguments, **options):
    return [json.loads(line) for line in run("eval", *arguments, **options).stdout.splitlines()]


def validator(name):
    schema = json.loads((ROOT / f"docs/schema/{name}.schema.json").read_text())
    return jsonschema.Draft202012Validator(schema)
