#include "survey/survey.h"

#include "cli/commands.h"

namespace sdbm::harness {

Action define_survey(Command& command) {
  auto& request = command.state<SurveyRequest>();
  command.option("PATH", request.paths,
                 "Stage files, cases or MLIR files; folders of them; @CORPUS; or -");
  command.option("--out", request.out, "The results, as JSON for `sdbm report`").value_name("FILE");
  command.option("--mlir", request.mlir, "Like PATH, but read as MLIR whatever its name")
      .value_name("PATH");
  command.option("--tosa", request.tosa, "TOSA models to compile with the paper's passes")
      .value_name("PATH");
  command
      .option("--llvm", request.llvm, "Tests, such as LLVM's mlir/test, to run by their RUN lines")
      .value_name("PATH");
  command
      .option("--polygeist", request.polygeist, "Polygeist's output, for the dependence analysis")
      .value_name("PATH");
  command.option("--timeout", request.seconds, "Seconds for MLIR on each chunk of a file")
      .range(0.001, 1e6);
  command.core_options(request.core);
  command.details(
      "Classifies constraints, convex sets, unions and programs as DBM, harmonic SDBM, general "
      "SDBM or outside, and counts apart what the library decides after reduction. For MLIR files, "
      "PATH counts what they hold. --tosa, --llvm and --polygeist count what MLIR makes in memory "
      "and the emptiness checks that it does, and set the paper's figures beside ours.");
  command.example("sdbm survey --out survey.json @ppcg-polybench/stages");
  command.example("sdbm survey --out survey.json mine.jsonl.gz");
  command.example(
      "sdbm survey --out survey.json --tosa @tosa-models --llvm llvm-project/mlir/test");
  return [&] {
    run_survey(request);
    return kExitFine;
  };
}

}  // namespace sdbm::harness
