#pragma once

#include <llvm/Support/JSON.h>
#include <mlir/IR/AffineMap.h>
#include <mlir/IR/IntegerSet.h>

namespace sdbm::mlir_tool {

/// `{"text", "parts": [{"text", "steps", "use"}]}`, as AffineObject in src/mlir/run.h explains.
llvm::json::Object describe(mlir::AffineMap map);
llvm::json::Object describe(mlir::IntegerSet set);

/// Describes the distinct affine maps and integer sets in attributes and types.
llvm::json::Array affine_objects_in(mlir::Operation* root);
/// The same for text that does not parse as a whole: every `affine_map<>` and `affine_set<>`.
llvm::json::Array affine_literals_in(llvm::StringRef text, mlir::MLIRContext& context);

}  // namespace sdbm::mlir_tool
