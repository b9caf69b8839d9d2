"""Programs that run without the accelerator and the recorder must run with them."""

import os
import shutil
import struct
import sys

import pytest
from accelerated import (LIBRARY, MARKED, SMALL_ISL, SOURCES, answered, build, compared, plain,
                         verified)
from program import run

needs_small_isl = pytest.mark.skipif(not SMALL_ISL.exists(), reason="needs libpolly-19-dev")


def system_isl():
    return os.path.realpath(plain("cc", "-print-file-name=libisl.so").stdout.strip())


def assert_runs_as_without(tmp_path, *command):
    expected = plain(*command, check=True).stdout
    for promise in ([], ["--equivalent"]):
        done = run("accelerate", *promise, "--", *command)
        assert (done.stdout, done.stderr) == (expected, "")
    assert verified(*command).stdout == expected
    done = run("record", "--out", tmp_path / "calls.jsonl", "--", *command)
    assert done.stdout == expected and "wrote" in done.stderr
    return expected


@pytest.fixture(scope="module")
def renamed_small_isl(tmp_path_factory):
    """Under a name of its own, so that it can be loaded beside the system's."""
    path = tmp_path_factory.mktemp("isl") / "libism.so.23"
    path.write_bytes((SMALL_ISL / "libisl.so.23").read_bytes()
                     .replace(b"libisl.so.23\0", b"libism.so.23\0"))
    return path


@needs_small_isl
@pytest.mark.parametrize("mode, same_name", [
    ("keep", False), ("deep", False), ("global", False), ("close", False), ("close", True)])
def test_two_builds_of_isl_in_one_process(tmp_path, renamed_small_isl, mode, same_name):
    host = tmp_path / "host"
    plain("cc", SOURCES / "accelerate/plugin_host.c", "-o", host, check=True)
    options = ["-shared", "-fPIC", "-O2"]
    first = build(tmp_path / "first.so", "accelerate/plugin.c", *options)
    small = SMALL_ISL / "libisl.so.23" if same_name else renamed_small_isl
    second = build(tmp_path / "second.so", "accelerate/plugin.c", *options, "-Wl,--as-needed",
                   small, f"-Wl,-rpath,{small.parent}")
    for plugins in ([first, second] * 6, [second, first]):
        printed = assert_runs_as_without(tmp_path, host, mode, *plugins)
        assert len(set(printed.splitlines())) == (1 if mode == "global" else 2)


@needs_small_isl
def test_two_builds_of_isl_through_ctypes(tmp_path, renamed_small_isl):
    script = """if 1:
        import ctypes, sys
        copies = [ctypes.CDLL(path) for path in sys.argv[2:]]
        for isl in copies * 2:
            isl.isl_ctx_alloc.restype = isl.isl_map_read_from_str.restype = ctypes.c_void_p
            context = ctypes.c_void_p(isl.isl_ctx_alloc())
            pairs = ctypes.c_void_p(isl.isl_map_read_from_str(context, sys.argv[1].encode()))
            print(isl.isl_map_is_empty(pairs))"""
    assert assert_runs_as_without(tmp_path, sys.executable, "-c", script, MARKED, system_isl(),
                                  renamed_small_isl) == "0\n" * 4


@pytest.mark.parametrize("when", ["early", "late"])
def test_a_program_with_its_own_gmp_allocator(tmp_path, when):
    program = build(tmp_path / "own", "accelerate/own_allocator.c", "-Wl,--no-as-needed", "-lgmp")
    assert "0 0 blocks are left 0" in assert_runs_as_without(tmp_path, program, when)


@pytest.mark.parametrize("flags", [["-Wl,-z,now,-z,relro"], ["-fno-plt"], ["-no-pie", "-fno-pic"]])
def test_the_programs_own_calls_are_reached_however_it_is_linked(tmp_path, flags):
    source = tmp_path / "own.c"
    source.write_text("""#include <isl/map.h>
        isl_bool (*volatile ask)(isl_basic_map*) = isl_basic_map_is_empty;
        int main(int, char** argv) {
          isl_basic_map* map = isl_basic_map_read_from_str(isl_ctx_alloc(), argv[1]);
          for (int k = 0; k < 500; ++k) ask(map), isl_basic_map_is_empty(map);
        }""")
    program = build(tmp_path / "own", source, *flags)
    assert answered(compared(tmp_path, program, MARKED))["isl_basic_map_is_empty"] >= 1000


def test_threads_forks_and_plugins(tmp_path, client):
    steps = ["threads", MARKED, "empty", MARKED, "fork", "empty", "{ [x] -> [y] : x < y < x }"]
    assert run("accelerate", "--", client, *steps).stdout == plain(client, *steps).stdout
    assert answered(compared(tmp_path, client, *steps))["isl_basic_map_is_empty"] > 0
    plugin = build(tmp_path / "plugin.so", "record/client.c", "-shared", "-fPIC")
    script = ("import ctypes, os, sys; words = [*map(os.fsencode, sys.argv[2:]), None];"
              "ctypes.CDLL(sys.argv[1]).run_steps((ctypes.c_char_p * 3)(*words))")
    done = verified(sys.executable, "-c", script, plugin, "empty", MARKED)
    assert done.stdout == "0\n"


def test_a_fork_while_another_thread_uses_isl(tmp_path):
    program = build(tmp_path / "forks", "accelerate/forks.c")
    assert run("accelerate", "--", program).stdout == "20 children finished\n"


def test_a_program_without_isl_is_left_alone():
    done = run("accelerate", "--", "sh", "-c", "cat /proc/self/maps; exit 7", status=7)
    assert "libsdbm_accelerate" in done.stdout and done.stderr == ""
    assert not any(name in done.stdout for name in ("libisl", "libgmp", "libstdc++"))


def test_a_build_can_preload_the_library_itself(client):
    done = plain(client, "empty", MARKED, env={**os.environ, "LD_PRELOAD": str(LIBRARY)})
    assert (done.stdout, done.stderr) == ("0\n", "")


def client_of_other_isl(tmp_path, difference):
    mock = build(tmp_path / "libother.so", "accelerate/other_isl.c", "-shared", "-fPIC",
                 f"-D{difference}", "-Wl,--no-as-needed")
    return build(tmp_path / "client", "record/client.c", "-Wl,--no-as-needed", mock,
                 "-Wl,--allow-shlib-undefined")


@pytest.mark.parametrize("difference, cause", [
    ("OTHER_VERSION", '"isl-0.18-GMP" is not recognized'), ("OTHER_LAYOUT", "laid out"),
    ("OTHER_RULE", "overrides its isl_basic_map_remove_redundancies"),
    pytest.param("ONLY_LONG_NUMBERS", "laid out", marks=needs_small_isl)])
def test_an_unknown_isl_is_named_once_and_left_alone(tmp_path, difference, cause):
    program = client_of_other_isl(tmp_path, difference)
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    if difference == "ONLY_LONG_NUMBERS":
        environment["LD_LIBRARY_PATH"] = str(SMALL_ISL)
    twice = ["sh", "-c", '"$0" empty "$1"; "$0" empty "$1"', program, MARKED]
    done = run("accelerate", "--", *twice, env=environment)
    assert done.stdout == "0\n0\n"
    assert done.stderr.count("not recognized") == 1 and cause in done.stderr
    assert compared(tmp_path, *twice, env=environment)["functions"] == []
    done = run("accelerate", "--verify", "--", *twice, env=environment, status=1)
    assert "checked no call" in done.stderr and " ".join(done.stderr.split()).count(cause) == 2


def test_an_option_overrides_the_version(tmp_path):
    program = client_of_other_isl(tmp_path, "OTHER_VERSION")
    done = verified(program, "empty", MARKED, options=["--any-version"])
    assert done.stdout == "0\n" and "not recognized" not in done.stderr


def with_other_function(library, name, other):
    """The bytes of the library, with the symbol `name` leading to the function `other`."""
    table = plain("readelf", "-W", "--dyn-syms", library, check=True).stdout
    rows = {words[-1]: words for words in map(str.split, table.splitlines()) if len(words) == 8}
    old, new = (struct.pack("<QQ", int(rows[each][1], 16), int(rows[each][2], 0))
                for each in (name, other))
    with open(library, "rb") as file:
        return file.read().replace(old, new, 1)


@pytest.mark.parametrize("name, other", [
    ("isl_seq_is_neg", "isl_seq_eq"), ("isl_seq_eq", "isl_seq_is_neg")])
def test_the_start_up_test_refuses_a_function_that_works_in_another_way(tmp_path, name, other):
    library = shutil.copy(system_isl(), tmp_path / "libisl.so.23")
    library.write_bytes(with_other_function(library, name, other))
    script = "import ctypes, sys; ctypes.CDLL(sys.argv[1]).isl_ctx_alloc()"
    done = run("accelerate", "--", sys.executable, "-c", script, library,
               env={**os.environ, "TMPDIR": str(tmp_path)})
    assert f"its {name} works in another way" in done.stderr
