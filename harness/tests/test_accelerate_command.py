"""`sdbm accelerate` as a command: its options, signals and reports."""

import os
import re
import shutil
import signal
import subprocess

import pytest
from accelerated import KERNELS, MARKED, PIPELINE, PREFIX, compared, plain
from program import SDBM, run


def test_it_becomes_its_command():
    with subprocess.Popen([SDBM, "accelerate", "--", "sh", "-c", "echo $$; ls /proc/$$/fd"],
                          stdout=subprocess.PIPE, text=True) as process:
        pid, *descriptors = process.stdout.read().split()
    assert int(pid) == process.pid
    assert descriptors == plain("sh", "-c", "echo; ls /proc/$$/fd").stdout.split()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGSEGV, signal.SIGUSR1])
def test_a_signal_ends_it_as_it_ends_the_command(number):
    assert plain(SDBM, "accelerate", "--", "sh", "-c", f"kill -{number} $$").returncode == -number


def test_ignored_and_blocked_signals_stay_so():
    def prepare():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])

    command = ["grep", "-E", "SigIgn|SigBlk", "/proc/self/status"]
    assert (run("accelerate", "--", *command, preexec_fn=prepare).stdout
            == plain(*command, preexec_fn=prepare).stdout != plain(*command).stdout)


def test_it_needs_no_temporary_folder_and_leaves_nothing_in_one(tmp_path, client):
    for folder in (tmp_path / "absent", tmp_path):
        done = run("accelerate", "--", client, "empty", MARKED,
                   env={**os.environ, "TMPDIR": str(folder)})
        assert (done.stdout, done.stderr) == ("0\n", "") and not any(tmp_path.iterdir())


def test_a_missing_command_is_bad_usage(tmp_path):
    assert "cannot run" in run("accelerate", "--", tmp_path / "absent", status=2).stderr


def test_it_works_from_a_folder_with_a_space(tmp_path):
    for part in ("bin/sdbm", "lib/sdbm/libsdbm_accelerate.so"):
        (tmp_path / "my tools" / part).parent.mkdir(parents=True)
        shutil.copy(PREFIX / part, tmp_path / "my tools" / part)
    done = plain(tmp_path / "my tools/bin/sdbm", "accelerate", "--", "cat", "/proc/self/maps")
    assert "my tools/lib/sdbm/libsdbm_accelerate.so" in done.stdout and done.stderr == ""


@pytest.mark.parametrize("script, status", [("true", 1), ("exit 7", 7)])
def test_verify_fails_when_it_checked_no_call(script, status):
    done = run("accelerate", "--verify", "--", "sh", "-c", script, status=status)
    assert "checked no call" in done.stderr and "static or bundled isl" in " ".join(
        done.stderr.split())


def test_compare_prints_times_whose_ratio_is_the_speed_up():
    text = run("accelerate", "--compare", "--runs", 3, "--", PIPELINE, KERNELS[0]).stdout
    without, with_it, ratio = map(float, re.search(
        r"([\d.]+) s without, ([\d.]+) s with .*\nSpeed-up: ([\d.]+)x", text).groups())
    assert without / with_it == pytest.approx(ratio, rel=0.01)


@pytest.mark.parametrize("script, complaint", [
    ('echo "$LD_PRELOAD"', "standard output differs"),
    ('test -z "$LD_PRELOAD"', "exit status differs"),
    ('echo "$LD_PRELOAD" > made', "file made differs"),
    ("echo $$", "varies even without"),
])
def test_compare_notices_other_output_and_spares_the_earlier_file(tmp_path, script, complaint):
    for name in ("out.json", "made"):
        (tmp_path / name).write_text("earlier")
    done = run("accelerate", "--compare", "--runs", 2, "--same-file", "made", "--out", "out.json",
               "--", "sh", "-c", script, cwd=tmp_path, status=1)
    assert complaint in done.stdout and "Speed-up" not in done.stdout
    assert (tmp_path / "out.json").read_text() == "earlier"


def test_compare_gives_every_run_the_same_input(tmp_path):
    results = compared(tmp_path, "grep", "-q", "wanted", input="wanted\n")
    assert results["status"] == 0 and "saw no call" in results["notes"][0]


def test_under_equivalent_compare_allows_other_output_but_no_other_status(tmp_path):
    results = compared(tmp_path, "sh", "-c", 'echo "$LD_PRELOAD"', options=["--equivalent"])
    assert (results["promise"], results["same_output"]) == ("equivalent", False)
    assert not results["differences"] and "as --equivalent allows" in " ".join(results["notes"])
    run("accelerate", "--compare", "--equivalent", "--runs", 2, "--", "sh", "-c",
        'test -z "$LD_PRELOAD"', status=1)


@pytest.mark.parametrize("options", [["--verify", "--compare"], ["--runs", 3], ["--out", "x"]])
def test_options_that_do_not_go_together_are_refused(options):
    assert run("accelerate", *options, "--", "echo", "ran", status=2).stdout == ""
