"""The numbers of a results file arrive in the right places."""

import csv
import gzip
import html
import io
import json
import re
from pathlib import Path

import jsonschema
import pytest

from samples import (SMALL_ISL, accelerate, bench, brief_bench, experiment, paper_figure, point,
                     ratio, survey, with_workload)

SCHEMAS = Path(__file__).resolve().parents[2] / "docs/schema"
#: The release's baseline; its bench.json is cut down to two workloads.
RELEASED = Path(__file__).with_name("version-0.1.0")


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def words(page):
    return html.unescape(re.sub("<[^>]*>", "", page.split("</style>")[1]))


def lines(axes):
    """The plotted data of each series in the legend."""
    legend, = axes.figure.legends
    return {text.get_text(): next(line.get_xydata().tolist() for line in axes.lines
                                  if line.get_color() == handle.get_color())
            for text, handle in zip(legend.get_texts(), legend.get_lines())}


@pytest.mark.parametrize("sample", [
    bench(), accelerate("cc", 2), survey(paper_figure("initial", 25, "reproduced"))])
def test_the_samples_follow_the_schemas(sample):
    jsonschema.validate(sample, json.loads((SCHEMAS / f"{sample['kind']}.schema.json").read_text()))


def test_the_summary_gives_three_figures_against_the_faster_isl(report_of):
    files = report_of(bench(), accelerate("queries", 1.8), accelerate("queries", 1.3, SMALL_ISL))
    summary = words(files["index.html"])
    for sentence in (
            "The answers agree.", "4 cases: 3 agreed, 1 declined", "2 of 2 compiles kept",
            "A whole compile runs 1.3× to 1.8× as fast.",
            "1.8× (1.7× to 1.9×) for queries on isl 0.25 with GMP integers",
            "On queries is_empty, against isl 0.25 with small integers",
            "60× from ready rows in total, 20× as a geometric mean; the clock starts",
            "25× through the bridge in total, 8× as a geometric mean; both clocks start",
            "1.3× for the whole compile, on isl 0.25 with small integers; the clock",
            "we lose to isl on none of 1 workload", "faster on 2 of the 4 timed cases"):
        assert sentence in summary
    assert files["tables/speedups.csv"].endswith(" is_empty,60,20,60.5,25,8,isl-small,1.3,,400\n")


def test_every_kind_of_loss_is_named(report_of):
    results = with_workload(bench(), "sets", "gist", 0.5, geomean=2)
    with_workload(results, "sets", "subtract", 9, geomean=0.8, backend_rows=30, baseline_rows=10)
    results["speedups"].append(ratio(0.25, "hybrid", "ppl", corpus="sets", op="gist", scope="all"))
    files = report_of(results, accelerate("cc", 0.9))
    assert [list(row.values()) for row in rows(files["tables/losses.csv"])] == [
        ["cc on isl 0.25 with GMP integers", "Slower as a whole compile", "0.9"],
        ["sets gist", "Slower in total, from ready rows", "0.5"],
        ["sets subtract", "Slower as a geometric mean, from ready rows", "0.8"],
        ["sets gist", "Slower than ppl, where it answers", "0.25"],
        ["sets subtract", "Longer results than isl's", "3"]]
    summary = words(files["index.html"])
    assert "we lose to isl on 1 of 3 workloads" in summary and "a median 9× as fast" in summary
    assert [row["Result size"] for row in rows(files["tables/speedups.csv"])] == ["", "3", ""]


def test_a_small_workload_has_a_page_and_no_headline(report_of):
    files = report_of(with_workload(bench(), "known", "join", 0.01, lines=3))
    assert "known" not in files["tables/summary.csv"] + files["tables/speedups.csv"]
    assert "leaves out 1 small workload" in files["index.html"]
    assert "known join" in files["tables/losses-small.csv"]
    assert "known join,3,under 100 cases" in files["tables/workloads-without-figures.csv"]
    assert "Slowest cases" in files["pages/workload-known-join.html"]


def test_a_workload_leads_to_its_cases(report_of):
    files = report_of(bench())
    losing, slowest = words(files["pages/workload-queries-is-empty.html"]).split("Slowest cases")
    assert re.findall(r"(\w): sdbm ", losing) == ["d", "b"]
    assert re.findall(r"(\w): sdbm ", slowest) == ["d", "a", "c", "b"]
    assert "d: sdbm 9.5 µs, isl 9.9 µs, isl-small 9 µs" in losing
    assert "{ [x0] : x0 <= 7 }" in losing and "--budget 1000 --isl-operations 2000 -" in losing
    assert "does not hold this case's sets. It is case 2 " in losing
    assert files["cases/queries-is-empty.csv"].endswith("\n3,d,2,8,0,1,9500,9900,9000,,\n")


def test_figures_have_the_data_and_no_title(report_of):
    files = report_of(bench())
    kernels = files["figures/kernels-queries-is-empty.svg"]
    assert [name.get_text() for name in kernels.get_yticklabels()] == ["lu", "gemm"]
    assert lines(kernels)["total"] == [[200, 0], [50, 1]]
    assert lines(files["figures/cases-queries-is-empty.svg"]) == {
        "SDBM as written": [[2000, 40], [5, 10], [1500, 30]], "other cases": [[9000, 9500]]}
    cactus = lines(files["figures/cactus-queries-is-empty.svg"])
    assert list(cactus) == ["sdbm", "isl", "isl-small", "z3"]
    assert cactus["sdbm"] == [[0.25, 10], [0.5, 30], [0.75, 40], [1, 9500]]
    assert cactus["z3"] == [[0.5, 70000]]
    figures = [axes for name, axes in files.items() if name.startswith("figures/")]
    assert not any(axes.get_title() or axes.figure.texts for axes in figures)


def test_a_compile_is_shown_function_by_function(report_of):
    files = report_of(accelerate("cc", 2, notes=["The warnings differ."]))
    table = files["tables/functions-cc-on-isl-0-25-with-gmp-integers.csv"]
    assert table.endswith("\nisl_basic_map_is_empty,200,0.75,500000000,125000000\n")
    page = words(files["pages/compiles.html"])
    assert "Command: cc 'a b.c'" in page and "The warnings differ." in page
    assert files["figures/compiles.svg"].lines[0].get_xydata().tolist() == [[2, 1]]


def test_a_newer_compile_replaces_only_its_own_command(report_of):
    summary = words(report_of(
        accelerate("cc", 3, created="2024-02-01"), accelerate("cc", 7, created="2024-01-01"),
        accelerate("cc", 2, command=["cc", "-O3"]))["index.html"])
    assert "runs 2× to 3× as fast" in summary and "for cc -O3 on" in summary


def test_a_wrong_answer_in_an_experiment_reaches_the_headline(report_of):
    files = report_of({"schema": 1, "speedups": [], "check": {"cases": 0, "wrong": 1}})
    assert "The answers do not agree: 1 case failed." in files["index.html"]


def test_a_compile_that_changed_gets_no_figure(report_of):
    files = report_of(bench(), accelerate("queries", 7.7, differences=["The output differs."]))
    assert "The answers do not agree: 1 compile changed." in files["index.html"]
    assert "The output differs." in files["pages/checks.html"]
    assert not [name for name in files if name.endswith(".html") and "7.7" in files[name]]


def test_wrong_answers_of_a_check_reach_the_headline(report_of):
    counts = {"cases": 10, "agreed": 6, "outside": 1, "wrong": 2, "crashed": 1}
    files = report_of({"schema": 1, "kind": "check", "summary": counts,
                       "totals": [{"corpus": "known", "op": "join", **counts}]})
    assert '"alarming"><h2>The answers do not agree: 3 cases failed.' in files["index.html"]
    assert "6 agreed, 2 wrong, 1 crashed, 1 declined" in words(files["index.html"])
    row, = rows(files["tables/checks-by-corpus.csv"])
    assert (row["Workload"], row["Agreed"], row["Wrong"]) == ("known join", "6", "2")


def test_the_newest_whole_run_leads_and_all_make_the_history(report_of):
    files = report_of(
        brief_bench(333, label="c", created="2024-03-01T00:00:00Z", partial=True),
        brief_bench(111, label="a", created="2024-01-01T00:00:00Z"),
        brief_bench(222, label="b", created="2024-02-01T00:00:00Z"))
    assert [row["Ready rows, total"] for row in rows(files["tables/speedups.csv"])] == ["222"]
    assert [(row["Run"], row["Total"]) for row in rows(files["tables/history.csv"])] == [
        ("a", "111"), ("b", "222"), ("c (partial)", "333")]
    assert lines(files["figures/history-queries.svg"]) == {
        "is_empty": [[1, 111], [2, 222], [3, 333]]}
    assert "These runs differ" not in files["pages/history.html"]


def test_a_history_warns_when_the_conditions_changed(report_of):
    files = report_of(brief_bench(100, versions={"isl": "isl-0.25-GMP"}),
                      brief_bench(70, versions={"isl": SMALL_ISL}, settings={"method": 2}))
    assert "These runs differ in their isl, method," in files["pages/history.html"]


def test_a_count_of_instructions_does_not_replace_a_timing(report_of):
    count = {"corpus": "queries", "op": "is_empty", "scope": "in_domain", "cases": 3, "count": 999}
    files = report_of(bench(), bench(speedups=[], bridge=[], breakdown=[], instructions=[count],
                                     created="2025-01-01T00:00:00Z"))
    assert "60× from ready rows" in files["index.html"]
    assert rows(files["tables/instructions.csv"])[0]["Instructions"] == "999"


@pytest.mark.parametrize("fields, mark", [({"partial": True}, "(partial)"),
                                          ({"shard": {"index": 2, "count": 3}}, "(shard 2/3)")])
def test_an_incomplete_run_is_marked_everywhere(report_of, fields, mark):
    files = report_of(bench(notes=["MALLOC_TOP_PAD_ is set."], **fields))
    assert f"file0.json {mark}: MALLOC_TOP_PAD_ is set. This is not a whole" in files["index.html"]
    assert rows(files["tables/speedups.csv"])[0]["Workload"] == f"queries is_empty {mark}"
    assert f"queries {mark}" in [text.get_text() for text in files["figures/speedups.svg"].texts]


def test_curves_that_coincide_are_one_line_and_single_points_no_figure(report_of):
    times = {"dense": (64, 512), "probed": (65, 512), "chain": (64, 128)}
    growth = experiment(
        "growth", [point(name, x, ns) for name in times for x, ns in zip((4, 8), times[name])],
        fits=[{"series": "chain", "quantity": "time", "exponent": 1, "from_x": 4}])
    files = report_of({"schema": 1, "speedups": [], "experiments": [
        growth, experiment("lone", [point("dense", 4, 64)])]})
    assert [name for name in files if name.startswith("figures/")] == ["figures/growth.svg"]
    assert lines(files["figures/growth.svg"]) == {
        "dense ≈ probed": [[4, 64], [8, 512]], "chain (slope 1.0)": [[4, 64], [8, 128]]}


def test_each_figure_of_the_paper_comes_from_the_survey_that_measured_it(report_of):
    first = survey(paper_figure("initial", 25, "reproduced"),
                   paper_figure("tiled", None, "needs_inputs"),
                   paper_figure("codegen", None, "needs_inputs"))
    second = survey(paper_figure("initial", None, "needs_inputs"),
                    paper_figure("tiled", 22, "approximated"))
    table = rows(report_of(first, second)["tables/paper-ppcg.csv"])
    assert sorted((row["Ours"], row["Status"]) for row in table) == [
        ("", "needing your own inputs"), ("22", "by another method"), ("25", "reproduced")]


def test_a_run_that_measured_nothing_still_gives_a_page(report_of):
    files = report_of({"schema": 1, "speedups": [], "partial": True})
    assert "file0.json (partial)" in files["index.html"] and "agree" not in files["index.html"]
    assert not [name for name in files if name.startswith("figures/")]


def test_the_files_of_the_first_release_are_drawn_whole(report_of):
    paths = sorted(RELEASED.iterdir())
    timings, checks, census = (json.loads(gzip.decompress(path.read_bytes())) for path in paths)
    files = report_of(*paths)
    summary = words(files["index.html"])
    assert "On gcc-graphite is_subset, against isl 0.25 with GMP integers" in summary
    assert "0.536× from ready rows" in summary and "known join" not in summary

    def count(prefix):
        return sum(len(rows(text)) for name, text in files.items()
                   if name.startswith(prefix) and name.endswith(".csv"))

    assert count(("tables/speedups-gcc", "tables/speedups-known")) == len(timings["speedups"])
    assert count("tables/by-") == len(timings["breakdown"])
    assert count("cases/") == sum(len(w["cases"]["id"]) for w in timings["workloads"])
    assert count("tables/checks-by-corpus") == len(checks["totals"])
    assert count("tables/paper-") == len(census["paper"]["figures"])
    assert count("tables/survey-datasets") == len(census["datasets"])
    for name in (entry["name"].replace("_", "-") for entry in timings["experiments"]):
        assert f"figures/{name}.svg" in files
    assert "figures/survey-gcc-graphite.svg" in files
    assert "figures/survey-tosa-models.svg" not in files  # All its passes look alike.
