#pragma once

namespace sdbm::mlir_tool {

/// Adds the pass `dependence-analysis`, which changes nothing. It runs MLIR's affine dependence
/// analysis on each pair of accesses to one buffer, at each loop depth.
void register_dependence_analysis();

}  // namespace sdbm::mlir_tool
