#include "accelerate/accelerate.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "accelerate/mlir_opt.h"
#include "cli/commands.h"
#include "protocol/session_format.h"
#include "support/input_error.h"
#include "support/layout.h"

namespace sdbm::harness {
namespace {

/// --verify and --compare, with their options.
class Observation {
 public:
  void declare(Command& command, AccelerateSettings& settings) {
    command.flag("--verify", verifies_, "Check the promise at every call; exit 1 if it fails");
    of_verify_ = {
        command.option("--save", settings.save, "The folder for such calls").value_name("DIR")};
    command.flag("--compare", compares_, "Time the command with and without, in turns");
    of_compare_ = {
        command.option("--repetitions,--runs", settings.repetitions, "Pairs of runs")
            .range(2, 1000),
        command
            .option("--same-file", settings.written_files, "Also compare this file that it writes")
            .value_name("FILE"),
        command.option("--label", settings.label, "A name for the command in reports")};
    command.option("--out", settings.out, "The results of --compare, or the cases of --verify")
        .value_name("FILE");
  }

  /// The exit status, or none if neither was asked for.
  std::optional<int> run(AccelerateSettings& settings) const {
    const bool verifies = verifies_ || settings.audits;
    if (verifies && compares_)
      throw InputError("--verify is slow, and so does not go with --compare");
    if (!compares_ && std::ranges::any_of(of_compare_, &Flag::given))
      throw InputError("--repetitions, --same-file and --label go with --compare");
    if (!verifies && of_verify_[0].given()) throw InputError("--save goes with --verify");
    if (!verifies && !compares_ && !settings.out.empty())
      throw InputError("--out goes with --compare or --verify");
    settings.is_exact |= session::is_switched_on(session::kExactVariable);
    if (compares_) return compare_accelerated(settings);
    if (verifies) return verify_accelerated(settings);
    return std::nullopt;
  }

 private:
  bool verifies_ = false;
  bool compares_ = false;
  std::vector<Flag> of_verify_;
  std::vector<Flag> of_compare_;
};

}  // namespace

Action define_accelerate(Command& command) {
  auto& settings = command.state<AccelerateSettings>();
  auto& observation = command.state<Observation>();
  observation.declare(command, settings);
  command.flag("--equivalent,--any-point", settings.is_equivalent,
               "Faster: sets keep their points, but not their spelling");
  command.flag("--any-version", settings.takes_any_version,
               "Try an isl that calls itself older than 0.25");
  command.trailing_command(settings.command).required();
  command.details(
      "Runs COMMAND, and every process that it starts, with a faster shared isl. Their output "
      "stays the same, except that a limit on isl's operations may be reached later. With "
      "--equivalent, printed sets, points and generated code may differ too. Exits with the "
      "status of COMMAND.");
  command.example("sdbm accelerate -- make -j8");
  command.example("sdbm accelerate --verify -- ppcg --tile kernel.c");
  command.example("sdbm accelerate --compare -- sdbm-pipeline @ppcg-polybench/stages");
  return [&] {
    settings.is_equivalent |= session::asks_for_equivalent();
    if (const std::optional<int> status = observation.run(settings)) return *status;
    run_accelerated(settings);
  };
}

Action define_mlir_opt(Command& command) {
  auto& settings = command.state<AccelerateSettings>();
  auto& observation = command.state<Observation>();
  auto& arguments = command.state<std::vector<std::string>>();
  command.flag("--exact", settings.is_exact,
               "Give passes exact answers; the output may then differ");
  command.flag("--audit", settings.audits, "Save the calls where MLIR is not exact; exit 1 if any");
  observation.declare(command, settings);
  command.trailing_command(arguments, "ARGUMENT", "Those of mlir-opt-19");
  command.details(
      "Is mlir-opt-19, with the library answering inside its Presburger library. The output and "
      "the exit status stay the same.");
  command.example("sdbm mlir-opt --affine-loop-fusion loops.mlir");
  command.example("sdbm mlir-opt --compare --affine-loop-fusion loops.mlir");
  return [&] {
    require_mlir_opt();
    settings.command = {own_program(), "mlir-opt"};
    settings.plain_command = {kPlainMlirOpt};
    if (settings.label.empty()) settings.label = "mlir-opt";
    for (auto* words : {&settings.command, &settings.plain_command})
      words->insert(words->end(), arguments.begin(), arguments.end());
    if (const std::optional<int> status = observation.run(settings)) return *status;
    if (settings.is_exact) setenv(session::kExactVariable, "1", 1);
    become_mlir_opt(arguments);
  };
}

std::vector<std::string> sort_mlir_opt_arguments(std::span<char* const> words) {
  const std::set<std::string_view> flags = {"--exact", "--audit", "--verify", "--compare"};
  const std::set<std::string_view> with_values = {"--save",      "--repetitions", "--runs",
                                                  "--same-file", "--label",       "--out"};
  std::vector<std::string> own;
  std::vector<std::string> others = {"--"};
  // Without one of the flags, every word is mlir-opt's.
  bool is_past_options =
      std::ranges::none_of(words, [&](const char* word) { return flags.contains(word); });
  for (auto next = words.begin(); next != words.end(); ++next) {
    const std::string_view word = *next;
    is_past_options = is_past_options || word == "--";
    const bool is_own = !is_past_options && (flags.contains(word) ||
                                             with_values.contains(word.substr(0, word.find('='))));
    (is_own ? own : others).emplace_back(word);
    if (is_own && with_values.contains(word) && next + 1 != words.end()) own.emplace_back(*++next);
  }
  own.insert(own.end(), others.begin(), others.end());
  return own;
}

}  // namespace sdbm::harness
