#include <sched.h>

#include <cerrno>
#include <iostream>

#include "check/results_file.h"
#include "check/run.h"
#include "cli/commands.h"
#include "operations/operation.h"
#include "support/input_error.h"
#include "support/interrupt.h"
#include "support/output_file.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct CheckArguments {
  CheckSettings settings;
  std::vector<std::string> ops;
  std::string shard = "1/1";
  std::string out;
};

/// Under a batch system, those that the job was given.
std::uint64_t usable_processors() {
  cpu_set_t allowed = {};
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

CheckSettings complete_settings(const CheckArguments& arguments) {
  constexpr std::uint64_t kUsualCount = 10'000;
  CheckSettings settings = arguments.settings;
  for (const std::string& name : arguments.ops) settings.ops.push_back(parse_op(name));
  settings.backend = lower_case(settings.backend);
  settings.shard = Shard::parse(arguments.shard);
  settings.program = program_invocation_name;
  if (settings.jobs == 0) settings.jobs = usable_processors();
  const bool has_end = settings.count > 0 || settings.seconds > 0;
  if (settings.generator.empty() && (has_end || !settings.cut.empty()))
    settings.generator = "mixed";
  if (!settings.generator.empty() && !has_end) settings.count = kUsualCount;
  if (settings.generator.empty() && settings.paths.empty()) {
    throw InputError("give a PATH to check, or --count or --seconds to generate cases");
  }
  return settings;
}

int run_check_command(const CheckArguments& arguments) {
  const CheckSettings settings = complete_settings(arguments);
  const std::unique_ptr<Backend> backend = make_backend(settings.backend, settings.options);
  catch_interrupts();
  // Find out now that the file cannot be written, but leave nothing behind if the run is killed.
  if (!arguments.out.empty()) OutputFile::require_writable(arguments.out);
  const CheckResults results = run_check(*backend, settings, std::cerr);
  if (!arguments.out.empty()) write_file(arguments.out, check_results_text(results, settings));
  (arguments.out == "-" ? std::cerr : std::cout) << results.table();
  if (results.total().failures() > 0) return kExitFinding;
  if (results.input_errors > 0) return kExitBadInput;
  return interrupted() ? kExitInterrupted : kExitFine;
}

void declare_campaign(Command& command, CheckSettings& settings) {
  command
      .option("--generate", settings.generator, "Draw cases from this generator (default: mixed)")
      .value_name("NAME");
  command.option("--count", settings.count, "Generate this many cases, over all shards")
      .range(1, 1e18);
  command.option("--seconds", settings.seconds, "Generate cases for this long").range(0.001, 1e9);
  command.option("--isl-seconds", settings.isl_seconds, "isl's time for one generated case")
      .range(0.001, 1e6);
  command.option("--seed", settings.seed, "The generator's seed");
  command.option("--cut", settings.cut, "Also generate boundary cuts of these sets")
      .value_name("PATH");
}

}  // namespace

Action define_check(Command& command) {
  auto& arguments = command.state<CheckArguments>();
  CheckSettings& settings = arguments.settings;
  settings.jobs = 0;
  command.paths(settings.paths);
  command.option("--out", arguments.out, "Write the results as JSON").value_name("FILE");
  command.option("--op", arguments.ops, "Only these operations").value_name("OP");
  command.flag("--keep-going", settings.keep_going, "Report every bad line, and check the rest");
  declare_campaign(command, settings);
  command.option("-j,--jobs", settings.jobs, "Cases at once (default: one per processor)")
      .range(0, 1000);
  command.option("--shard", arguments.shard, "Take only part I of N; see merge").value_name("I/N");
  command.option("--timeout", settings.timeout, "Seconds of processor time for one case")
      .range(0.001, 1e6);
  command.flag("--fail-fast", settings.fail_fast, "Stop at the first failure");
  command.option("--shrink", settings.shrink, "Shrink and save this many failures");
  command.option("--save", settings.save, "The folder for those").value_name("DIR");
  command.backend_choice(settings.backend, settings.options);
  command.details("Exits with 1 for a wrong answer, a crash or a hang.");
  command.example("sdbm check @known @ppcg-polybench/queries");
  command.example("sdbm check --seconds 60 --seed 7 --out campaign.json");
  command.example("sdbm check --generate thin --op sample --count 100000 --shard 2/8 --out 2.json");
  return [&arguments] { return run_check_command(arguments); };
}

}  // namespace sdbm::harness
