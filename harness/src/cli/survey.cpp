#include "survey/survey.h"

#include "cli/commands.h"

namespace sdbm::harness {

Action define_survey(Command& command) {
  auto& request = command.state<SurveyRequest>();
  command.option("PATH", request.paths,
                 "Stage files, cases or .mlir files; folders of them; @CORPUS; or -");
  command.option("--out", request.out, "The results, as JSON for `sdbm report`").value_name("FILE");
  command
      .option("--tosa", request.tosa,
              "TOSA models to survey after each pass of the paper's pipeline")
      .value_name("PATH");
  command.option("--llvm", request.llvm, "mlir/test of an LLVM checkout, for the paper's MLIR rows")
      .value_name("PATH");
  command
      .option("--polygeist", request.polygeist,
              "Polygeist's .mlir files, for the paper's Polygeist rows")
      .value_name("PATH");
  command.core_options(request.core);
  command.details(
      "Classifies constraints, convex sets, unions and programs as DBM, harmonic SDBM, general "
      "SDBM "
      "or outside, and counts apart what the core decides after reduction.");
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
