#include "compare/compare.h"

#include <iostream>

#include "cli/commands.h"
#include "compare/render.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

struct CompareArguments {
  std::string before;
  std::string after;
  std::string format = "text";
  Thresholds thresholds;
};

int run_compare_command(const CompareArguments& arguments) {
  Baselines baselines;
  const RecordedRun before = read_recorded_run(arguments.before, baselines);
  const RecordedRun after = read_recorded_run(arguments.after, baselines);
  const Comparison comparison = compare_runs(before, after, arguments.thresholds);
  if (arguments.format == "text") std::cout << comparison_text(comparison);
  if (arguments.format == "markdown") std::cout << comparison_markdown(comparison);
  if (arguments.format == "json") std::cout << comparison_json(comparison);
  if (!comparison.conclusive()) {
    throw InputError(
        "the runs could not be judged: they need the same cases and settings, at least 100 cases, "
        "and 3 repetitions");
  }
  return comparison.regressed() ? kExitFinding : kExitFine;
}

}  // namespace

Action define_compare(Command& command) {
  auto& arguments = command.state<CompareArguments>();
  Thresholds& thresholds = arguments.thresholds;
  command
      .option("OLD", arguments.before,
              "Results of bench or accelerate: a file, or a folder to pool")
      .required();
  command.option("NEW", arguments.after, "The results to judge, likewise").required();
  command.option("--format", arguments.format, "How to print the verdict")
      .choices({"text", "markdown", "json"});
  command.option("--alpha", thresholds.alpha, "The chance of any false finding").range(0, 1);
  command
      .option("--least-effect", thresholds.least_effect,
              "The least change in time that counts; 0 is 0.12, and 0.05 for 3 runs or more")
      .range(0, 100);
  command
      .option("--least-instruction-effect", thresholds.least_instruction_effect,
              "The least change in instructions that counts")
      .range(1e-6, 100);
  command.details(
      "Compares the library's time relative to isl's within each run. Exits 1 on a slowdown, a "
      "drop "
      "in coverage or a wrong answer, and 2 if it cannot tell. Runs with different settings are "
      "never a regression.");
  command.example("sdbm compare old.json new.json");
  command.example("sdbm compare --format markdown old.json new.json");
  return [&arguments] { return run_compare_command(arguments); };
}

}  // namespace sdbm::harness
