#include "bench/bench.h"

#include <algorithm>
#include <iostream>

#include "bench/experiment.h"
#include "bench/instructions.h"
#include "cli/commands.h"
#include "support/input_error.h"
#include "support/interrupt.h"
#include "support/output_file.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kMostBenchFailuresShown = 5;

struct BenchArguments {
  BenchSettings settings;
  std::string out;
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
    if (name == "sdbm" || name == "hybrid" || name == "isl") continue;
    const bool by_default = name == "paper" && !settings.quick && !settings.instructions;
    if (by_default || arguments.peers || std::ranges::count(arguments.backends, name) > 0) {
      others.push_back(name);
    }
  }
  if (arguments.peers && others.size() < 2) {
    std::cerr << "This build has no peers: install them and build again.\n";
  }
  return others;
}

BenchSettings bench_settings(const BenchArguments& arguments) {
  BenchSettings settings = arguments.settings;
  settings.others = other_backends(arguments);
  if (arguments.experiments) settings.experiments = experiment_names();
  if (!arguments.shard.empty()) settings.shard = Shard::parse(arguments.shard);
  if (settings.paths.empty() && settings.experiments.empty()) {
    throw InputError("there is nothing to time: give a PATH, or --experiments");
  }
  return settings;
}

/// A failed run must not replace good results, so its file goes beside them.
int report_wrong_answers(const BenchRun& run, const std::string& out) {
  for (std::size_t i = 0; i < std::min(kMostBenchFailuresShown, run.failures.size()); ++i) {
    std::cerr << run.failures[i] << '\n';
  }
  std::cerr << "Wrong answers: " << run.failures.size() << ". Refusing to time them.\n";
  if (out == "-" || out.starts_with("/dev/")) return kExitFinding;
  write_file(out + ".failed", run.results);
  std::cerr << "The totals of the check are in " << out << ".failed\n";
  return kExitFinding;
}

int run_bench_command(const BenchArguments& arguments) {
  const BenchSettings settings = bench_settings(arguments);
  if (arguments.under_callgrind) {
    run_counted_region(settings);
    return kExitFine;
  }
  OutputFile file(arguments.out);
  catch_interrupts();
  const BenchRun run = run_bench(settings);
  if (!run.failures.empty()) return report_wrong_answers(run, arguments.out);
  file.write(run.results);
  file.commit();
  (arguments.out == "-" ? std::cerr : std::cout) << run.summary;
  return run.partial ? kExitInterrupted : kExitFine;
}

}  // namespace

Action define_bench(Command& command) {
  auto& arguments = command.state<BenchArguments>();
  BenchSettings& settings = arguments.settings;
  command.option("PATH", settings.paths, "A corpus: a file, a folder, @BUNDLED, or - for stdin");
  command.option("--out", arguments.out, "The results file").required().value_name("FILE");
  command.flag("--quick", settings.quick, "At most 15 seconds for 5,000 cases");
  command.flag("--peers", arguments.peers, "Also time `paper` and every peer of this build");
  command.option("--backend", arguments.backends, "Also time these").choices(backend_names());
  command.flag("--experiments", arguments.experiments, "Also run all the built-in experiments");
  command.option("--experiment", settings.experiments, "Also run these experiments")
      .choices(experiment_names());
  command.flag("--instructions", settings.instructions,
               "Count the core's instructions with callgrind, instead of timing the corpora");
  command.option("--seconds", settings.seconds, "The time for the corpora; 0 goes by their size")
      .range(0, 1e7);
  command
      .option("--experiment-seconds", settings.experiment_seconds,
              "The time for the experiments; 0 goes by their number")
      .range(0, 1e7);
  command.option("--repetitions", settings.repetitions, "Samples to take; 0 goes by the time")
      .range(0, 1000);
  command.option("--seed", settings.seed, "For orders, subsamples and the experiments' cases");
  command.option("--shard", arguments.shard, "Take part I of N, for sdbm merge").value_name("I/N");
  command.option("--label", settings.label, "A name for this run, such as its git revision");
  command.backend_options(settings.backends);
  command.flag("--under-callgrind", arguments.under_callgrind, "Internal to --instructions");
  command.details(
      "Checks the answers, then times sdbm, hybrid and isl, and `paper` unless --quick. Cases "
      "that do not fit in the time are subsampled. After a wrong answer it leaves FILE alone and "
      "exits 1.");
  command.example("sdbm bench --quick --out quick.json @ppcg-polybench/queries");
  command.example("sdbm bench --experiments --peers --out full.json @ppcg-polybench/queries");
  return [&arguments] { return run_bench_command(arguments); };
}

}  // namespace sdbm::harness
