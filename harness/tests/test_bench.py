"""sdbm bench and the merging of its shards. No test depends on how fast anything is."""

import json
import math
import os
import shutil
import signal
import socket
import subprocess

import pytest
from program import KNOWN, SDBM, run, validator

BRIEF = ["--quick", "--repetitions", 3]


def case(name, ineq, **fields):
    return {"id": name, "op": "is_empty", "args": [{"dims": 2, "ineq": ineq}], **fields}


CASES = [
    case("a/0", [[0, 1, -1], [-1, -1, 1]], count=1000, stage="early"),
    case("a/1", [[5, 1, -1], [3, 0, 1]], count=3, stage_counts={"early": 1, "late": 2}),
    case("b/0", [[0, 1, 1], [7, -2, 3], [9, -1, 0]], count=7, stage="late"),
    case("b/1", [[4, 1, 0]]),
]


def write_corpus(path, cases):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(json.dumps(item) + "\n" for item in cases))
    return path


def bench(out, *arguments):
    run("bench", "--out", out, *arguments)
    results = json.loads(out.read_text())
    validator("bench").validate(results)
    return results


def row(rows, **fields):
    (found,) = [entry for entry in rows if fields.items() <= entry.items()]
    return found


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    return write_corpus(tmp_path_factory.mktemp("bench") / "mine.jsonl", CASES)


@pytest.fixture(scope="module")
def results(corpus):
    return bench(corpus.with_name("mine.json"), *BRIEF, corpus)


def assert_follows_from_case_times(results):
    columns = results["workloads"][0]["cases"]
    for speedup in results["speedups"] + results["bridge"]:
        chosen = [i for i, inside in enumerate(columns["in_domain"])
                  if inside or speedup["scope"] == "all"]
        for side in ("backend", "baseline"):
            times = columns["ns"][speedup[side]]
            weighted = sum(columns["count"][i] * times[i] for i in chosen)
            assert sum(speedup[side + "_ns"]) / 3 == pytest.approx(
                weighted, abs=speedup["calls"] / 2 + weighted * 1e-5)
        total = sum(speedup["baseline_ns"]) / sum(speedup["backend_ns"])
        assert speedup["total"] == pytest.approx(total, rel=1e-3)
        assert speedup["low"] <= speedup["total"] <= speedup["high"]


def test_scopes_cover_the_right_cases(results):
    inside = row(results["speedups"], baseline="isl", scope="in_domain", backend="sdbm")
    whole = row(results["speedups"], baseline="isl", scope="all", backend="hybrid")
    assert (inside["cases"], inside["calls"], whole["cases"], whole["calls"]) == (3, 1004, 4, 1011)
    assert results["workloads"][0]["in_domain_share_of_calls"] == pytest.approx(1004 / 1011, 1e-4)
    assert results["check"]["agreed"] == 4


def test_totals_are_ratios_of_weighted_sums(results):
    assert_follows_from_case_times(results)


def test_kernels_stages_and_routes_split_the_calls(results):
    calls = {(entry["by"], entry["name"]): entry["calls"]
             for entry in results["breakdown"] if entry["scope"] == "all"}
    assert (calls["kernel", "a"], calls["kernel", "b"]) == (1003, 8)
    assert (calls["stage", "early"], calls["stage", "late"]) == (1001, 9)
    assert calls["route", "as_written"] == 1004


def test_every_known_operation_is_timed(tmp_path):
    results = bench(tmp_path / "known.json", *BRIEF, "--backend", "paper", KNOWN)
    ops = {json.loads(line)["op"] for line in KNOWN.read_text().splitlines()}
    baselines = [entry["baseline"] for entry in results["speedups"]]
    assert {entry["op"] for entry in results["speedups"] if entry["baseline"] == "isl"} == ops
    assert "paper" in baselines and baselines == sorted(baselines)


def test_no_path_or_host_name_and_distinct_corpus_names(tmp_path):
    nameless = [{"op": "is_empty", "args": CASES[0]["args"]}]
    folders = [write_corpus(tmp_path / name / "q.jsonl", nameless) for name in ("x", "y")]
    results = bench(tmp_path / "out.json", *BRIEF, *folders, f"{tmp_path}/x/")
    assert [entry["corpus"] for entry in results["workloads"]] == ["q", "y/q", "x"]
    assert str(tmp_path) not in json.dumps(results)
    assert socket.gethostname() not in results["machine"].values()


def test_a_case_that_isl_cannot_finish_is_in_no_ratio(tmp_path, corpus):
    results = bench(tmp_path / "out.json", *BRIEF, "--isl-operations", 1, corpus)
    assert results["workloads"][0]["backends"]["isl"]["limit"] == 4
    assert results["speedups"] == [] and results["check"]["unchecked"] > 0


def test_a_wrong_answer_is_not_timed_and_spares_the_earlier_file(tmp_path):
    corpus = write_corpus(tmp_path / "c.jsonl", [*CASES, case("bad", [[4, 1, 0]], expect=True)])
    out = tmp_path / "out.json"
    out.write_text("earlier")
    done = run("bench", *BRIEF, "--out", out, corpus, status=1)
    failed = json.loads((tmp_path / "out.json.failed").read_text())
    validator("bench").validate(failed)
    assert f"{corpus}:5: bad" in done.stderr and out.read_text() == "earlier"
    assert failed["check"]["wrong"] == 1 and failed["speedups"] == []


def test_bad_input_writes_nothing(tmp_path):
    corpus = tmp_path / "c.jsonl"
    corpus.write_text(json.dumps(CASES[0]) + '\n{"op": "is_empty"}\n')
    done = run("bench", "--out", tmp_path / "out.json", corpus, status=2)
    assert done.stderr.startswith(f"{corpus}:2:") and list(tmp_path.iterdir()) == [corpus]


@pytest.mark.parametrize("earlier", [None, "a complete file"])
def test_an_interrupted_run_leaves_a_partial_file_and_replaces_none(tmp_path, earlier):
    out = tmp_path / "out.json"
    if earlier:
        out.write_text(earlier)
    command = [SDBM, "bench", "--repetitions", "1000", "--seconds", "600", "--out", out, "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        # More than a pipe holds, so that the program is running by the time this returns.
        process.stdin.write((json.dumps(CASES[1]) + "\n").encode() * 3000)
        process.stdin.close()
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.7)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 130
    assert not earlier or out.read_text() == earlier
    results = json.loads((tmp_path / "out.json.partial" if earlier else out).read_text())
    assert results["partial"] and results["stopped_by"] == "interrupt"
    validator("bench").validate(results)


def test_seconds_only_end_a_run_early(tmp_path, corpus, results):
    ended = bench(tmp_path / "out.json", "--seconds", 1e-6, corpus)
    assert ended["partial"] and ended["stopped_by"] == "seconds" and ended["speedups"] == []
    ample = bench(tmp_path / "out.json", *BRIEF, "--seconds", 600, corpus)
    assert not ample["partial"] and ample["check"] == results["check"]


def test_the_seed_alone_picks_the_sample_and_a_full_run_takes_every_line(tmp_path):
    lines = [case(str(k), [[k, 1, -1]], count=10**6 if k == 1234 else 1) for k in range(2200)]
    corpus = write_corpus(tmp_path / "many.jsonl", lines)

    def timed(*options):
        results = bench(tmp_path / "out.json", "--repetitions", 1, *options, corpus)
        (workload,) = results["workloads"]
        assert workload["lines"] == 2200 and not workload["too_small"]
        speedup = row(results["speedups"], scope="all", baseline="isl")
        assert ("sampling_error" in speedup) == ("--quick" in options)
        assert speedup["calls"] == pytest.approx(10**6 + 2199, abs=300)
        return workload["cases"]["number"]

    sample = timed("--quick")
    assert len(sample) == 1500 and 1234 in sample
    assert sample == timed("--quick") != timed("--quick", "--seed", 2)
    assert set(timed("--quick", "--sample", 200)) < set(sample)
    assert timed() == list(range(2200))


def test_the_headline_is_against_the_faster_isl_or_the_run_says_why_not(results):
    totals = {entry["baseline"]: entry["total"] for entry in results["speedups"]
              if entry["scope"] == "all"}
    assert totals[results["workloads"][0]["fastest_isl"]] == min(totals.values())
    assert {entry["baseline"] for entry in results["bridge"]} == set(totals)
    assert ("isl-small" in totals) != any("libpolly" in note for note in results["notes"])


def test_a_small_workload_gets_no_headline(tmp_path, corpus):
    summary = run("bench", *BRIEF, "--out", tmp_path / "out.json", corpus).stdout
    assert "too small" in summary and "Speed-up" not in summary


def test_a_single_case_is_shown_with_its_times(tmp_path):
    (tmp_path / "one.jsonl").write_text(run("gen", "--count", "1").stdout)
    summary = run("bench", *BRIEF, "--out", tmp_path / "out.json", tmp_path / "one.jsonl").stdout
    times = json.loads((tmp_path / "out.json").read_text())["workloads"][0]["cases"]["ns"]
    rows = [line.split()[:2] for line in summary.splitlines()]
    assert all([name, str(times[name][0])] in rows for name in ("sdbm", "isl"))


def test_sizes_stand_beside_the_times_of_set_results(tmp_path):
    line = {"op": "subtract", "args": ["{ [x] : 0 <= x <= 9 }", "{ [x] : x = 4 }"]}
    results = bench(tmp_path / "out.json", *BRIEF, write_corpus(tmp_path / "c.jsonl", [line]))
    speedup = row(results["speedups"], scope="all", baseline="isl")
    assert (speedup["backend_rows"], speedup["baseline_rows"]) == (4, 4)


def test_the_environment_changes_nothing_silently(tmp_path, corpus, results):
    variables = {"BENCHMARK_FORMAT": "foo", "BENCHMARK_MIN_WARMUP_TIME": "1",
                 "MALLOC_TOP_PAD_": "1"}
    done = run("bench", *BRIEF, "--out", "-", corpus, env={**os.environ, **variables})
    assert json.loads(done.stdout)["environment"]["MALLOC_TOP_PAD_"] == "1"
    assert "MALLOC_TOP_PAD_" in done.stderr and json.loads(done.stdout)["check"] == results["check"]


def test_times_in_the_format_of_google_benchmark(tmp_path, corpus):
    results = bench(tmp_path / "out.json", *BRIEF, "--benchmark-out", tmp_path / "g.json", corpus)
    runs = json.loads((tmp_path / "g.json").read_text())["benchmarks"]
    speedup = row(results["speedups"], scope="all", baseline="isl")
    times = [entry["real_time"] for entry in runs if entry["name"] == "mine/is_empty/all/isl"]
    assert times == pytest.approx([ns / 1011 for ns in speedup["baseline_ns"]], rel=1e-3)
    mean = row(runs, name="mine/is_empty/all/isl_mean", run_type="aggregate")
    assert mean["cpu_time"] == pytest.approx(sum(times) / 3, rel=1e-3)


def test_shards_merge_into_the_whole_run(tmp_path, corpus, results):
    files = [tmp_path / f"{i}.json" for i in range(1, 6)]
    for i, file in enumerate(files, 1):
        bench(file, *BRIEF, "--shard", f"{i}/5", corpus)
    merged = json.loads(run("merge", *reversed(files)).stdout)
    validator("bench").validate(merged)
    assert "shard" not in merged and merged["check"] == results["check"]
    for key in ("digest", "lines", "calls", "routes", "in_domain_share_of_calls"):
        assert merged["workloads"][0][key] == results["workloads"][0][key]
    assert len(merged["breakdown"]) == len(results["breakdown"])
    assert_follows_from_case_times(merged)
    parts = [row(json.loads(file.read_text())["speedups"], scope="all", baseline="isl")
             for file in files[:4]]
    geomean = math.prod(part["geomean"] for part in parts) ** 0.25
    whole = row(merged["speedups"], scope="all", baseline="isl")
    assert whole["geomean"] == pytest.approx(geomean, rel=1e-3)

    for file in files[1:3]:
        file.write_text(json.dumps({**json.loads(file.read_text()), "notes": ["Z3 hung."]}))
    assert json.loads(run("merge", *files).stdout)["notes"] == merged["notes"] + ["Z3 hung."]

    run("merge", *files[1:], status=2)
    other = write_corpus(tmp_path / "other" / "mine.jsonl", CASES[:3])
    bench(files[1], *BRIEF, "--shard", "2/5", other)
    assert "other cases" in run("merge", *files, status=2).stderr


def test_an_experiment_needs_no_corpus(tmp_path):
    results = bench(tmp_path / "out.json", "--experiment", "vector_targets", "--repetitions", 1,
                    "--experiment-seconds", 600)
    (experiment,) = results["experiments"]
    assert {point["x"] for point in experiment["points"] if point["series"] == "portable"} == {
        64, 256}


@pytest.mark.skipif(not shutil.which("valgrind"), reason="needs valgrind")
def test_instruction_counts_repeat_and_follow_the_work(tmp_path, results):
    if not results["build"]["optimized"]:
        pytest.skip("valgrind cannot run a sanitizer build")
    once = write_corpus(tmp_path / "once.jsonl", CASES[:2] * 20)
    twice = write_corpus(tmp_path / "twice.jsonl", CASES[:2] * 40)
    rows = bench(tmp_path / "out.json", "--instructions", once, twice, once)["instructions"]
    counts = [entry["count"] for entry in rows]
    assert counts[2] == pytest.approx(counts[0], rel=0.001)
    assert counts[1] == pytest.approx(2 * counts[0], rel=0.01)
