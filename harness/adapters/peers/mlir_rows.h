#pragma once

#include <mlir/Analysis/Presburger/PresburgerRelation.h>

#include "sdbm/matrix.h"

namespace sdbm::harness {

namespace presburger = ::mlir::presburger;
using llvm::DynamicAPInt;
using presburger::IntegerPolyhedron;
using presburger::PresburgerSet;
using presburger::PresburgerSpace;
using MlirRow = llvm::SmallVector<DynamicAPInt, 16>;

/// MLIR's integers offer no access to their digits.
inline constexpr std::int64_t kDigit = std::int64_t{1} << 62;

inline DynamicAPInt to_mlir(const Integer& value) {
  if (value.fits_int64()) return DynamicAPInt(value.to_int64());
  return to_mlir(floor_div(value, kDigit)) * kDigit + floor_mod(value, kDigit).to_int64();
}

inline Integer from_mlir(const DynamicAPInt& value) {
  if (value < kDigit && value > -kDigit) return static_cast<std::int64_t>(value);
  const DynamicAPInt high = value / kDigit;
  return from_mlir(high) * kDigit + static_cast<std::int64_t>(value - high * kDigit);
}

/// Adds the rows, and the matrix's locals after the set's own. MLIR has the constant last.
inline void add_rows(IntegerPolyhedron& set, const ConstraintMatrix& matrix) {
  const std::size_t own_locals = set.getNumLocalVars();
  if (matrix.locals() > 0) set.appendVar(presburger::VarKind::Local, matrix.locals());
  MlirRow row(set.getNumCols());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    for (std::size_t k = 0; k + 1 < matrix.columns(); ++k) {
      row[k < matrix.dims() ? k : k + own_locals] = to_mlir(matrix.at(r, k + 1));
    }
    row.back() = to_mlir(matrix.at(r, 0));
    if (r < matrix.equalities()) {
      set.addEquality(row);
    } else {
      set.addInequality(row);
    }
  }
}

inline IntegerPolyhedron to_polyhedron(const ConstraintMatrix& matrix) {
  IntegerPolyhedron set(matrix.rows() - matrix.equalities(), matrix.equalities(), matrix.columns(),
                        PresburgerSpace::getSetSpace(matrix.dims()));
  add_rows(set, matrix);
  return set;
}

}  // namespace sdbm::harness
