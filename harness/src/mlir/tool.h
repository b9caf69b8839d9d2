#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "mlir/run_lines.h"
#include "support/process.h"

// Talks to harness/adapters/mlir/reader, the optional program that links MLIR. Each function throws
// InputError.

namespace sdbm::harness {

bool has_mlir_tool();
/// If this build has none, the error names the file that needs it.
void require_mlir_tool(const std::string& file);

struct MlirJob {
  std::size_t file;  ///< As given to MlirTool::add_file.
  OptCommand command;
};

class MlirTool {
 public:
  /// `wanted` is `held`, `made` or `checks`, and the time limit is for each chunk.
  MlirTool(std::string wanted, double seconds) : wanted_(std::move(wanted)), seconds_(seconds) {}

  void add_file(std::size_t number, std::string_view bytes);
  /// For each job, an array of its chunks' results, as harness/adapters/mlir/reader/chunk.h
  /// describes them.
  std::vector<nlohmann::json> run(const std::vector<MlirJob>& jobs) const;

 private:
  std::string wanted_;
  double seconds_;
  ScratchFolder folder_;
};

}  // namespace sdbm::harness
