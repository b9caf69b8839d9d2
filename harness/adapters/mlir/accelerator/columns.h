#pragma once

#include <mlir/Analysis/Presburger/Matrix.h>

namespace sdbm::preload {

using NumberMatrix = ::mlir::presburger::Matrix<llvm::DynamicAPInt>;

/// MLIR's insertColumns, which assigns the numbers one by one. This moves their bytes.
void insert_columns(NumberMatrix& matrix, unsigned place, unsigned count);

}  // namespace sdbm::preload
