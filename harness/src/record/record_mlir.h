#pragma once

#include <string>
#include <vector>

namespace sdbm::harness {

/// Writes the emptiness checks of MLIR's affine dependence analysis on the files under the PATHs,
/// with isl's answers. A query's stage is the name of its file. Throws InputError.
void record_mlir_dependences(const std::vector<std::string>& paths, const std::string& out);

}  // namespace sdbm::harness
