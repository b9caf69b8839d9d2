#include <sched.h>

#include <cerrno>

#include "check/command.h"
#include "cli/commands.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct CheckArguments {
  CheckSettings settings;
  std::vector<std::string> ops;
  std::string shard = "1/1";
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
  settings.options.solver_seconds = settings.timeout;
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
  command.option("--out", settings.out, "Write the results as JSON").value_name("FILE");
  command.option("--op", arguments.ops, "Only these operations").value_name("OP");
  command.flag("--table", settings.all_rows, "Print the counts of each corpus and operation");
  command.flag("--keep-going", settings.keep_going, "Report every bad case, and check the rest");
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
  command.details(
      "Exits with 1 for a wrong answer, a crash or a hang. A solver that uses up --timeout counts "
      "as limit.");
  command.example("sdbm check @known @ppcg-polybench/queries");
  command.example("sdbm check --seconds 60 --seed 7 --out campaign.json");
  command.example("sdbm check --generate thin --op sample --count 100000 --shard 2/8 --out 2.json");
  return [&arguments] { return run_check_command(complete_settings(arguments)); };
}

}  // namespace sdbm::harness
