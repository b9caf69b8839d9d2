#include "record/record_mlir.h"

#include "cli/commands.h"

namespace sdbm::harness {

Action define_record_mlir(Command& command) {
  auto& out = command.state<std::string>();
  auto& paths = command.state<std::vector<std::string>>();
  command.option("--out", out, "The cases to write (.jsonl or .jsonl.gz)")
      .required()
      .value_name("FILE");
  command.option("PATH", paths, ".mlir files in the affine dialect, or folders of them").required();
  command.details(
      "Runs MLIR's affine dependence analysis on every pair of accesses to one buffer, at every "
      "loop depth, and records "
      "the sets whose emptiness it tests. The answers are isl's, since MLIR's test is inexact. "
      "Needs a build with MLIR 19.");
  command.example("sdbm record-mlir --out mine.jsonl.gz lowered.mlir tiled.mlir");
  return [&] {
    record_mlir_dependences(paths, out);
    return kExitFine;
  };
}

}  // namespace sdbm::harness
