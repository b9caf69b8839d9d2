#include "compare/recorded_run.h"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "corpus/json_reader.h"
#include "results/bench_file.h"
#include "results/ratio.h"
#include "support/digest.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr int kTimesAndInstructions = RecordedRun::kTimes | RecordedRun::kInstructions;
constexpr int kEverything = kTimesAndInstructions | RecordedRun::kCoverage;

std::string workload_name(const nlohmann::json& row) {
  return row.at("corpus").get<std::string>() + " " + row.at("op").get<std::string>();
}

std::string as_text(const nlohmann::json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::vector<double> relative_times(const std::vector<double>& ours,
                                   const std::vector<double>& theirs) {
  std::vector<double> times(ours.size());
  for (std::size_t k = 0; k < ours.size(); ++k) times[k] = ours[k] / theirs.at(k);
  const auto is_time = [](double time) { return time > 0 && std::isfinite(time); };
  if (times.empty() || !std::ranges::all_of(times, is_time))
    throw std::invalid_argument("a time is not positive");
  return times;
}

/// Of the lines that a row rests on.
std::string digest_of_row(const nlohmann::json& workload, const nlohmann::json& row) {
  const nlohmann::json& columns = workload.at("cases");
  const nlohmann::json& ours = columns.at("ns").at(row.at("backend").get<std::string>());
  const nlohmann::json& isl = columns.at("ns").at(row.at("baseline").get<std::string>());
  // A sum, because merged shards hold the lines in another order.
  std::uint64_t lines = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    if (ours[i].is_null() || isl.at(i).is_null()) continue;
    if (row.at("scope") == "in_domain" && columns.at("in_domain").at(i) == 0) continue;
    lines += std::hash<std::string>()(columns.at("number").at(i).dump());
  }
  return as_text(workload.at("digest")) + "/" + std::to_string(lines);
}

void read_workload(RecordedRun& run, const nlohmann::json& workload, const nlohmann::json& results,
                   Baselines& baselines) {
  const std::string name = workload_name(workload);
  std::string isl = baselines.try_emplace(name, workload.value("fastest_isl", "isl")).first->second;
  // The runs then differ in their backends, and are not judged.
  if (!workload.at("backends").contains(isl)) isl = "isl";
  const nlohmann::json& core = workload.at("backends").at("sdbm");
  // Shards of one corpus hold different cases.
  run.coverage[name] = {
      as_text(workload.at("digest")) + results.value("shard", nlohmann::json()).dump(),
      core.at("tried"), core.at("ok"), workload.at("in_domain").at("lines")};
  const auto add = [&](const nlohmann::json* row, const std::string& label) {
    if (row == nullptr) return;
    const Ratio ratio = Ratio::from_json(*row);
    run.benchmarks[name + " " + label] = {
        .digest = digest_of_row(workload, *row),
        .runs = {relative_times(ratio.backend_ns, ratio.baseline_ns)},
        .is_too_small =
            (row->at("scope") == "all" ? workload : workload.at("in_domain")).at("lines") <
            least_lines(workload),
        .baseline = isl};
  };
  for (const char* scope : {"in_domain", "all"})
    add(find_row(results.at("speedups"), workload, scope, isl), scope);
  if (results.contains("bridge"))
    add(find_row(results.at("bridge"), workload, "all", isl), "bridge");
  for (const nlohmann::json& row : results.value("solvers", nlohmann::json::array())) {
    if (!is_row_of(row, workload, "all", isl)) continue;
    const std::string solver = row.at("backend");
    add(&row, "by " + solver);
    run.conditions["clock of " + solver + " on " + name] = {
        workload.at("backends").at(solver).at("clock"), RecordedRun::kTimes};
  }
}

void read_environment(RecordedRun& run, const nlohmann::json& results) {
  const nlohmann::json& machine = results.at("machine");
  const nlohmann::json& build = results.at("build");
  const nlohmann::json& versions = results.at("versions");
  std::vector<std::string> variables;
  for (const nlohmann::json set = results.value("environment", nlohmann::json::object());
       const auto& [name, value] : set.items()) {
    variables.push_back(name + "=" + as_text(value));
  }
  run.conditions = {
      {"machine",
       {as_text(machine.at("cpu")) + ", " + as_text(machine.at("cores")) + " cores",
        RecordedRun::kTimes}},
      {"isl",
       {as_text(versions.at("isl")) + ", " + as_text(versions.at("isl_integers")),
        RecordedRun::kTimes}},
      {"GMP", {as_text(versions.at("gmp")), kTimesAndInstructions}},
      {"compiler", {build.at("compiler"), kTimesAndInstructions}},
      {"vector target", {build.at("target"), kTimesAndInstructions}},
      {"build", {build.at("optimized") == true ? "release" : "debug", kTimesAndInstructions}},
      {"environment",
       {variables.empty() ? "plain" : joined(variables, " "), kTimesAndInstructions}}};
}

void read_settings(RecordedRun& run, const nlohmann::json& results) {
  const nlohmann::json& settings = results.at("settings");
  const auto add = [&](const std::string& name, const nlohmann::json& value, int reach) {
    run.conditions[name] = {as_text(value), reach};
  };
  add("timing method", settings.value("method", 1), kEverything);
  for (const std::string name : {"quick", "seed", "budget"})
    add("--" + name + " setting", settings.at(name), kEverything);
  add("--sample setting", settings.value("sample", nlohmann::json("none")), kEverything);
  add("--isl-operations setting", settings.at("isl_operations"), RecordedRun::kTimes);
  add("--timeout setting", settings.value("timeout", nlohmann::json("none")), RecordedRun::kTimes);
  add("--strides setting", settings.value("strides", "none"), RecordedRun::kTimes);
  add("chunk size", settings.at("chunk"), RecordedRun::kTimes);
  // These change how sure a ratio is, and not its value.
  add("--seconds setting", settings.at("seconds"), 0);
  add("number of repetitions", settings.at("repetitions"), 0);
  std::vector<std::string> backends;
  for (const auto& entry : results.at("backends").items()) backends.push_back(entry.key());
  add("list of backends", joined(backends, ", "), RecordedRun::kTimes);
}

void read_bench(RecordedRun& run, const nlohmann::json& results, Baselines& baselines) {
  read_settings(run, results);
  run.wrong = results.at("check").at("wrong");
  run.partial = results.at("partial");
  for (const nlohmann::json& workload : results.at("workloads"))
    read_workload(run, workload, results, baselines);
  for (const nlohmann::json& row : results.at("instructions")) {
    const std::string name = workload_name(row) + " " + row.at("scope").get<std::string>();
    if (row.at("count") <= 0) throw std::invalid_argument("an instruction count is not positive");
    run.benchmarks[name + " (instructions)"] = {
        row.at("digest"), {{row.at("count").get<double>()}}, true};
  }
}

void read_accelerate(RecordedRun& run, const nlohmann::json& results) {
  run.wrong = results.at("differences").size();
  std::string label = results.at("label");
  if (const std::string promise = results.value("promise", "identical"); promise != "identical")
    label += " --" + promise;
  run.conditions["isl of " + label] = {results.at("isl"), RecordedRun::kTimes};
  if (run.wrong > 0) return;
  run.benchmarks[label + " whole command"] = {
      .digest = results.at("command").dump(),
      .runs = {relative_times(results.at("accelerated_seconds"), results.at("plain_seconds"))},
      .baseline = "plain run"};
}

RecordedRun read_results_file(const std::string& file, Baselines& baselines) {
  const nlohmann::json results = read_json_file(file);
  const bool is_accelerate = results.value("kind", nlohmann::json()) == "accelerate" &&
                             results.value("schema", nlohmann::json()) == 1;
  if (!is_accelerate) require_bench_results(results, file);
  try {
    RecordedRun run;
    read_environment(run, results);
    if (is_accelerate) {
      read_accelerate(run, results);
    } else {
      read_bench(run, results, baselines);
    }
    return run;
  } catch (const std::exception& error) {
    throw InputError(file, 1, std::string("damaged results: ") + error.what());
  }
}

void pool_runs(RecordedRun& run, const RecordedRun& more, const std::string& file) {
  run.wrong = std::max(run.wrong, more.wrong);
  run.partial |= more.partial;
  for (const auto& [name, condition] : more.conditions) {
    std::string& value = run.conditions.try_emplace(name, condition).first->second.value;
    if (value != condition.value && !value.ends_with(" or " + condition.value))
      value += " or " + condition.value;
  }
  for (const auto& [name, coverage] : more.coverage) {
    if (run.coverage.try_emplace(name, coverage).first->second.digest == coverage.digest) continue;
    throw InputError(file, 1, "its corpus differs from that of the folder's other results");
  }
  for (const auto& [name, benchmark] : more.benchmarks) {
    const auto [place, is_new] = run.benchmarks.try_emplace(name, benchmark);
    if (!is_new && place->second.digest == benchmark.digest)
      place->second.runs.push_back(benchmark.runs[0]);
  }
}

}  // namespace

RecordedRun read_recorded_run(const std::string& path, Baselines& baselines) {
  if (!std::filesystem::is_directory(path)) return read_results_file(path, baselines);
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    const std::string file = entry.path();
    if (file.ends_with(".json") || file.ends_with(".json.gz")) files.push_back(file);
  }
  if (files.empty()) throw InputError(path, 1, "this folder holds no .json file");
  std::ranges::sort(files);
  RecordedRun run = read_results_file(files.front(), baselines);
  for (std::size_t i = 1; i < files.size(); ++i)
    pool_runs(run, read_results_file(files[i], baselines), files[i]);
  return run;
}

}  // namespace sdbm::harness
