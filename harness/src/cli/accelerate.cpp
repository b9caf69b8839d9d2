#include "accelerate/accelerate.h"

#include <algorithm>

#include "cli/commands.h"
#include "protocol/session_format.h"
#include "support/input_error.h"

namespace sdbm::harness {

Action define_accelerate(Command& command) {
  auto& settings = command.state<AccelerateSettings>();
  auto& verify = command.state<bool>();
  auto& compare = command.state<bool>();
  command.flag("--verify", verify, "Check the promise at every call; exit 1 if it fails");
  const Flag save =
      command.option("--save", settings.save, "The folder for such calls").value_name("DIR");
  command.flag("--compare", compare, "Time the command with and without, in turns");
  const std::vector<Flag> of_compare = {
      command.option("--repetitions,--runs", settings.repetitions, "Pairs of runs").range(2, 1000),
      command.option("--same-file", settings.written_files, "Also compare this file that it writes")
          .value_name("FILE"),
      command.option("--label", settings.label, "A name for the command in reports")};
  command.option("--out", settings.out, "The results of --compare, or the cases of --verify")
      .value_name("FILE");
  command.flag("--equivalent,--any-point", settings.is_equivalent,
               "Faster: sets keep their points, but not their spelling");
  command.flag("--any-version", settings.takes_any_version,
               "Try an isl that calls itself older than 0.25");
  command.trailing_command(settings.command);
  command.details(
      "Runs COMMAND, and every process that it starts, with a faster shared isl. Their output "
      "stays the same, except that a limit on isl's operations may be reached later. With "
      "--equivalent, printed sets, points and generated code may differ too. Exits with the "
      "status of COMMAND.");
  command.example("sdbm accelerate -- make -j8");
  command.example("sdbm accelerate --verify -- ppcg --tile kernel.c");
  command.example("sdbm accelerate --compare -- sdbm-pipeline @ppcg-polybench/stages");
  return [&settings, &verify, &compare, save, of_compare] {
    if (verify && compare) throw InputError("--verify is slow, and so does not go with --compare");
    if (!compare && std::ranges::any_of(of_compare, &Flag::given)) {
      throw InputError("--repetitions, --same-file and --label go with --compare");
    }
    if (!verify && save.given()) throw InputError("--save goes with --verify");
    if (!verify && !compare && !settings.out.empty())
      throw InputError("--out goes with --compare or --verify");
    settings.is_equivalent |= session::asks_for_equivalent();
    if (compare) return compare_accelerated(settings);
    if (verify) return verify_accelerated(settings);
    run_accelerated(settings);
  };
}

}  // namespace sdbm::harness
