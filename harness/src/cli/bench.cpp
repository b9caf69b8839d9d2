#include "bench/bench.h"

#include <algorithm>
#include <iostream>

#include "bench/experiment.h"
#include "bench/instructions.h"
#include "cli/commands.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct BenchArguments {
  BenchSettings settings;
  std::string shard;
  std::vector<std::string> backends;
  bool peers = false;
  bool experiments = false;
  bool under_callgrind = false;
};

std::vector<std::string> other_backends(const BenchArguments& arguments) {
  std::vector<std::string> others;
  const BenchSettings& settings = arguments.settings;
  for (const std::string& name : backend_names()) {
    if (is_always_timed(name)) continue;
    const bool by_default = name == "paper" && !settings.quick && !settings.instructions;
    if (by_default || arguments.peers || std::ranges::count(arguments.backends, name) > 0) {
      others.push_back(name);
    }
  }
  if (arguments.peers && others.size() < 2) {
    std::cerr << "This build has no peers: install them and build again.\n";
  }
  for (const auto& [name, words] : settings.backends.solvers) others.push_back(name);
  return others;
}

void require_encoding(const std::string& choice) {
  const std::size_t sign = choice.find('=');
  const std::string how = choice.substr(sign + 1);
  if (how != "existential" && how != "substituted")
    throw InputError("--strides: " + excerpt(how) + " is neither existential nor substituted");
  if (sign != std::string::npos && !is_built_in_backend(choice.substr(0, sign)))
    throw InputError("--strides: there is no backend " + excerpt(choice.substr(0, sign)));
}

BenchSettings bench_settings(const BenchArguments& arguments) {
  BenchSettings settings = arguments.settings;
  std::ranges::for_each(settings.strides, require_encoding);
  settings.others = other_backends(arguments);
  settings.backends.solver_seconds = settings.timeout;
  if (arguments.experiments) settings.experiments = experiment_names();
  if (!arguments.shard.empty()) settings.shard = Shard::parse(arguments.shard);
  if (settings.paths.empty() && settings.experiments.empty()) {
    throw InputError("there is nothing to time: give a PATH, or --experiments");
  }
  return settings;
}

int run_bench_command(const BenchArguments& arguments) {
  const BenchSettings settings = bench_settings(arguments);
  if (!arguments.under_callgrind) return run_bench(settings);
  run_counted_region(settings);
  return kExitFine;
}

}  // namespace

Action define_bench(Command& command) {
  auto& arguments = command.state<BenchArguments>();
  BenchSettings& settings = arguments.settings;
  command.option("PATH", settings.paths, "A corpus: a file, a folder, @BUNDLED, or - for stdin");
  command.option("--out", settings.out, "The results file").required().value_name("FILE");
  command
      .option("--benchmark-out", settings.benchmark_out,
              "Also write the times in Google Benchmark's JSON format")
      .value_name("FILE");
  command.flag("--quick", settings.quick, "Time a sample of 1,500 cases of each workload");
  command.option("--sample", settings.sample, "Time a sample of this size instead").range(100, 1e9);
  command.flag("--peers", arguments.peers, "Also time `paper` and every peer of this build");
  command.backend_list(arguments.backends, settings.backends);
  command
      .option("--strides", settings.strides,
              "Give isl and the peers congruences as existential or substituted, instead of the "
              "faster way; BACKEND=HOW is for one of them")
      .value_name("HOW");
  command.flag("--experiments", arguments.experiments, "Also run all the built-in experiments");
  command.option("--experiment", settings.experiments, "Also run these experiments")
      .choices(experiment_names());
  command.flag("--instructions", settings.instructions,
               "Count the library's instructions with callgrind, instead of timing the corpora");
  command.option("--seconds", settings.seconds, "End the corpora early after this long")
      .range(0, 1e7);
  command
      .option("--experiment-seconds", settings.experiment_seconds,
              "End the experiments early after this long")
      .range(0, 1e7);
  command
      .option("--repetitions", settings.repetitions,
              "Rounds of timing; 0 is 5, and 3 for an experiment")
      .range(0, 1000);
  command.option("--timeout", settings.timeout, "Seconds of processor time for one case")
      .range(0.001, 1e6);
  command.option("--seed", settings.seed, "For orders, samples and the experiments' cases");
  command.option("--shard", arguments.shard, "Take part I of N, for sdbm merge").value_name("I/N");
  command.option("--label", settings.label, "A name for this run, such as its git revision");
  command.backend_options(settings.backends);
  command.flag("--under-callgrind", arguments.under_callgrind, "Internal to --instructions");
  command.details(
      "Checks the answers, then times the library against both builds of isl, and against `paper` "
      "unless --quick. "
      "The seed and the options alone decide which cases are timed. After a wrong answer it leaves "
      "FILE alone and exits 1.");
  command.example("sdbm bench --quick --out quick.json @ppcg-polybench/queries");
  command.example("sdbm bench --experiments --peers --out full.json @ppcg-polybench/queries");
  return [&arguments] { return run_bench_command(arguments); };
}

}  // namespace sdbm::harness
