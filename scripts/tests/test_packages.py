"""The scripts' package installation, against stand-ins for the system's tools."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

LIBRARY = Path(__file__).resolve().parents[1] / "lib"
DEBIAN = {
    "dpkg-query": 'case $3 in libz3-dev) exit 1;; *) echo "install ok installed";; esac',
    "apt-get": 'echo "apt-get $*" >>"$LOG"',
}


@pytest.fixture
def install(tmp_path):
    """Runs install_packages with nothing but the given tools on PATH."""
    def run(group, user, tools):
        folder = tmp_path / "bin"
        folder.mkdir()
        for name in ("dirname", "env"):
            os.symlink(shutil.which(name), folder / name)
        for name, body in {"id": f"echo {user}", "nproc": "echo 1", **tools}.items():
            (folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (folder / name).chmod(0o755)
        shutil.copytree(LIBRARY, tmp_path / "a checkout/scripts/lib")
        log = tmp_path / "log"
        log.touch()
        done = subprocess.run(
            [shutil.which("bash"), "-c", 'source "$1"; install_packages "$2"', "script",
             tmp_path / "a checkout/scripts/lib/common.sh", group],
            env={"PATH": str(folder), "LOG": str(log)}, capture_output=True, text=True)
        return done, log.read_text().splitlines()
    return run


def test_nothing_is_run_when_nothing_is_missing(install):
    done, calls = install("build", 1000, DEBIAN)
    assert (done.returncode, calls) == (0, [])


def test_root_installs_only_what_is_missing(install):
    done, (update, installation) = install("peers", 0, DEBIAN)
    assert done.returncode == 0 and update.endswith(" update")
    assert installation.endswith(" install --no-install-recommends libz3-dev")


def test_others_go_through_sudo(install):
    done, calls = install("peers", 1000, {**DEBIAN, "sudo": 'echo sudo >>"$LOG"; exec "$@"'})
    assert done.returncode == 0
    assert [call.split()[0] for call in calls] == ["sudo", "apt-get", "sudo", "apt-get"]


def test_without_sudo_the_command_is_printed(install):
    done, calls = install("peers", 1000, DEBIAN)
    assert (done.returncode, calls) == (2, [])
    assert "apt-get install libz3-dev" in done.stderr


def test_another_system_is_told_what_is_missing(install):
    done, _ = install("peers", 0, {"c++": 'read -r line; [ "$line" = "#include <z3.h>" ]'})
    assert done.returncode == 2
    assert "header ppl.hh" in done.stderr and "z3.h" not in done.stderr
