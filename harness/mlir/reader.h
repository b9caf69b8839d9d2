#pragma once

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/JSON.h>

#include <vector>

namespace mlir {
class MLIRContext;
class Operation;
}  // namespace mlir

namespace sdbm::mlir_reader {

using Records = std::vector<llvm::json::Object>;

/// The distinct affine maps and integer sets in attributes and types, each as
/// `{"text", "variables", "expressions": [{"text", "isl", "use"}]}`. `isl` is null unless affine.
Records affine_objects_in(mlir::Operation* root);
/// The same for text that does not parse as a whole: every `affine_map<>` and `affine_set<>`.
Records affine_literals_in(llvm::StringRef text, mlir::MLIRContext& context);

/// Runs the affine dependence analysis on each pair of accesses to one buffer, at each depth, and
/// returns the distinct sets whose emptiness it tested, as `{"matrix", "count", "empty"}`.
Records dependence_checks_in(mlir::Operation* root);

}  // namespace sdbm::mlir_reader
