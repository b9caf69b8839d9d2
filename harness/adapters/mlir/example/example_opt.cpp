// A pass that removes each `affine.if` whose condition holds in no iteration of the loops around
// it.

#include <mlir/Dialect/Affine/Analysis/AffineAnalysis.h>
#include <mlir/Dialect/Affine/Analysis/AffineStructures.h>
#include <mlir/Dialect/Affine/Analysis/Utils.h>
#include <mlir/Dialect/Affine/IR/AffineOps.h>
#include <mlir/Dialect/Affine/Passes.h>
#include <mlir/Dialect/Func/IR/FuncOps.h>
#include <mlir/Pass/Pass.h>
#include <mlir/Tools/mlir-opt/MlirOptMain.h>
#include <sdbm/mlir.h>

namespace {

bool is_never_taken(mlir::affine::AffineIfOp branch) {
  llvm::SmallVector<mlir::Operation*> around;
  mlir::affine::getEnclosingAffineOps(*branch, &around);
  // MLIR would take an enclosing condition to hold even in its `else`.
  llvm::erase_if(around, llvm::IsaPred<mlir::affine::AffineIfOp>);
  around.push_back(branch);
  mlir::affine::FlatAffineValueConstraints iterations;
  if (mlir::failed(mlir::affine::getIndexSet(around, &iterations))) return false;
  return sdbm::mlir::is_empty(iterations).value_or(false);
}

struct RemoveDeadIfs : mlir::PassWrapper<RemoveDeadIfs, mlir::OperationPass<>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(RemoveDeadIfs)

  llvm::StringRef getArgument() const override { return "remove-dead-ifs"; }

  void runOnOperation() override {
    getOperation()->walk([](mlir::affine::AffineIfOp branch) {
      if (!branch.hasElse() && is_never_taken(branch)) branch.erase();
    });
  }
};

}  // namespace

int main(int argc, char** argv) {
  mlir::DialectRegistry dialects;
  dialects.insert<mlir::affine::AffineDialect, mlir::func::FuncDialect>();
  mlir::affine::registerAffinePasses();
  mlir::registerPass([] { return std::make_unique<RemoveDeadIfs>(); });
  return mlir::asMainReturnCode(mlir::MlirOptMain(argc, argv, "An example", dialects));
}
