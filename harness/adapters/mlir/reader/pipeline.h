#pragma once

#include <llvm/ADT/StringRef.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace mlir {
class PassManager;
}

namespace sdbm::mlir_tool {

/// The flags of one call of mlir-opt, each as its name without dashes and its value.
struct Flags {
  std::optional<std::string> find(llvm::StringRef name) const;

  std::vector<std::pair<std::string, std::string>> list;
};

/// Adds the passes and pipelines that the flags name, and ignores mlir-opt's other options. A name
/// that MLIR does not know is left out and added to `unknown`; without that list, one in a
/// `pass-pipeline` is an error. Returns the error, or an empty string.
std::string add_passes(const Flags& flags, mlir::PassManager& manager,
                       std::vector<std::string>* unknown);

}  // namespace sdbm::mlir_tool
