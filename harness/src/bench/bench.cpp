#include "bench/bench.h"

#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "bench/experiment.h"
#include "bench/instructions.h"
#include "bench/sweep.h"
#include "bench/workload_results.h"
#include "results/bench_file.h"
#include "results/bench_summary.h"
#include "results/environment.h"
#include "results/statistics.h"
#include "support/exit_status.h"
#include "support/output_file.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kUsualRounds = 5;
constexpr std::size_t kMostWrongAnswersShown = 5;

nlohmann::json blank_results(const BenchSettings& settings) {
  nlohmann::json results = environment_json(settings.backends.core);
  results.update({{"schema", 1}, {"kind", "bench"}, {"label", settings.label}, {"partial", false}});
  results["settings"] = {{"method", kTimingMethod},
                         {"quick", settings.quick},
                         {"seed", settings.seed},
                         {"seconds", settings.seconds},
                         {"timeout", settings.timeout},
                         {"chunk", kChunk},
                         {"clock_ns", rounded(clock_cost_ns(), 3)},
                         {"budget", settings.backends.core.budget},
                         {"isl_operations", settings.backends.isl_operations}};
  if (settings.sample != 0) results["settings"]["sample"] = settings.sample;
  if (!settings.strides.empty()) results["settings"]["strides"] = joined(settings.strides, ",");
  if (settings.shard)
    results["shard"] = {{"index", settings.shard->index}, {"count", settings.shard->count}};
  for (const std::string& name : contender_names(settings))
    results["backends"][name] = make_backend(name, settings.backends)->describe();
  for (const char* key : {"cases", "agreed", "outside", "limit", "unchecked", "wrong"})
    results["check"][key] = 0;
  for (const char* key : kResultLists) results[key] = nlohmann::json::array();
  results["bridge"] = results["solvers"] = results["unchecked"] = results["notes"] =
      nlohmann::json::array();
  return results;
}

/// What a reader of the figures must know.
void add_notes(nlohmann::json& results) {
  nlohmann::json& notes = results["notes"];
  if (!results.at("backends").contains("isl-small")) {
    notes.push_back(
        "This build lacks isl-small, the faster isl. Install libpolly-19-dev and build again.");
  }
  if (results.at("build").at("optimized") == false) notes.push_back("This is not a release build.");
  for (const auto& [name, value] : results.at("environment").items()) {
    notes.push_back(name + " is set in the environment, and can change the times.");
  }
  if (!results.contains("stopped_by")) return;
  notes.push_back(
      results.at("stopped_by") == "interrupt"
          ? "These results are partial: the run was interrupted."
          : "These results are partial: the run ended early, when its seconds were up.");
}

std::vector<std::string> check_and_time(std::vector<Workload>& workloads,
                                        const BenchSettings& settings, Deadline& deadline,
                                        nlohmann::json& results) {
  std::vector<std::string> failures;
  std::vector<Race*> races;
  for (Workload& workload : workloads) {
    std::ranges::move(qualify(workload.race, settings, deadline), std::back_inserter(failures));
    if (!settings.quick) enter_timer_control(workload);
    races.push_back(&workload.race);
  }
  if (!failures.empty()) return failures;
  if (settings.instructions) {
    results["instructions"] = count_instructions(workloads, settings);
  } else {
    results["notes"] = run_rounds(
        races, settings.repetitions > 0 ? settings.repetitions : kUsualRounds, settings, deadline);
  }
  return {};
}

/// Good results are never replaced by those of a run that failed or was interrupted.
std::string destination(const std::string& out, bool failed) {
  std::error_code unreadable;
  if (failed) return path_beside(out, ".failed");
  return interrupted() && std::filesystem::exists(out, unreadable) ? path_beside(out, ".partial")
                                                                   : out;
}

int report_wrong_answers(const std::vector<std::string>& failures, const std::string& file) {
  for (const std::string& failure :
       std::span(failures).first(std::min(kMostWrongAnswersShown, failures.size()))) {
    std::cerr << failure << '\n';
  }
  std::cerr << "Wrong answers: " << failures.size() << ". Refusing to time them.\n";
  if (file != "-") std::cerr << "The totals of the check are in " << file << '\n';
  return kExitFinding;
}

}  // namespace

int run_bench(const BenchSettings& settings) {
  OutputFile::require_writable(settings.out);
  if (!settings.benchmark_out.empty()) OutputFile::require_writable(settings.benchmark_out);
  catch_interrupts();
  Deadline deadline(settings.seconds);
  std::vector<Workload> workloads = read_workloads(settings);
  nlohmann::json results = blank_results(settings);
  std::vector<std::string> failures = check_and_time(workloads, settings, deadline, results);
  for (const Workload& workload : workloads) add_workload_results(results, workload);

  Deadline experiments_deadline(settings.experiment_seconds);
  if (failures.empty() && (!settings.shard || settings.shard->index == 1)) {
    failures = run_experiments({settings, workloads}, experiments_deadline, results);
    results["check"]["wrong"] = failures.size();
  }
  if (deadline.has_stopped() || experiments_deadline.has_stopped()) {
    results.update({{"partial", true}, {"stopped_by", interrupted() ? "interrupt" : "seconds"}});
  }
  add_notes(results);
  finish_results(results);

  const std::string file = destination(settings.out, !failures.empty());
  write_file(file, results_text(results));
  if (!failures.empty()) return report_wrong_answers(failures, file);
  if (!settings.benchmark_out.empty())
    write_file(destination(settings.benchmark_out, false), google_benchmark_text(results));
  print_bench_summary(results,
                      settings.out == "-" || settings.benchmark_out == "-" ? std::cerr : std::cout);
  if (file != settings.out) std::cerr << "The partial results are in " << file << '\n';
  return interrupted() ? kExitInterrupted : kExitFine;
}

}  // namespace sdbm::harness
