#include "dependences.h"

#include <llvm/ADT/MapVector.h>
#include <mlir/Dialect/Affine/Analysis/AffineAnalysis.h>
#include <mlir/Dialect/Affine/Analysis/Utils.h>
#include <mlir/Pass/Pass.h>

#include <vector>

namespace sdbm::mlir_tool {
namespace {

void check_pairs(const std::vector<mlir::affine::MemRefAccess>& accesses) {
  for (const mlir::affine::MemRefAccess& source : accesses) {
    for (const mlir::affine::MemRefAccess& target : accesses) {
      const unsigned common =
          mlir::affine::getNumCommonSurroundingLoops(*source.opInst, *target.opInst);
      for (unsigned depth = 1; depth <= common + 1; ++depth) {
        mlir::affine::checkMemrefAccessDependence(source, target, depth);
      }
    }
  }
}

struct DependenceAnalysis : mlir::PassWrapper<DependenceAnalysis, mlir::OperationPass<>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(DependenceAnalysis)

  llvm::StringRef getArgument() const override { return "dependence-analysis"; }

  void runOnOperation() override {
    llvm::MapVector<mlir::Value, std::vector<mlir::affine::MemRefAccess>> by_buffer;
    getOperation()->walk([&](mlir::Operation* operation) {
      const llvm::StringRef name = operation->getName().getStringRef();
      if (!llvm::is_contained(
              {"affine.load", "affine.store", "affine.vector_load", "affine.vector_store"}, name))
        return;
      const mlir::affine::MemRefAccess access(operation);
      by_buffer[access.memref].push_back(access);
    });
    for (const auto& buffer : by_buffer) check_pairs(buffer.second);
    markAllAnalysesPreserved();
  }
};

}  // namespace

void register_dependence_analysis() { mlir::PassRegistration<DependenceAnalysis>(); }

}  // namespace sdbm::mlir_tool
