#pragma once

#include <llvm/ADT/DenseMap.h>
#include <mlir/IR/AffineMap.h>
#include <mlir/IR/IntegerSet.h>

#include <optional>

#include "sdbm/mlir/rows.h"

namespace sdbm::mlir::detail {

/// Makes rows of affine expressions, with a local for each division. MLIR's own flattening is in
/// 64 bits, and wraps around.
class Flattener {
 public:
  /// An expression's dims are the first variables of the space.
  explicit Flattener(const PresburgerSpace& space) : set_(space) {}

  /// That the expression is at least zero, or zero, or equals the variable. False if it is only
  /// semi-affine.
  bool require(::mlir::AffineExpr expression, bool is_equality,
               std::optional<unsigned> variable = std::nullopt) {
    std::optional<Sum> sum = sum_of(expression);
    if (!sum) return false;
    if (variable) add_multiple(*sum, DynamicAPInt(-1), unit(*variable));
    add_row(*sum, is_equality);
    return true;
  }

  const IntegerRelation& set() const { return set_; }

 private:
  /// The constant, and then a factor for each variable up to the last that it has.
  using Sum = Row;
  using Kind = ::mlir::AffineExprKind;

  static Sum unit(unsigned variable) {
    Sum sum(variable + 2);
    sum.back() = 1;
    return sum;
  }

  static void add_multiple(Sum& sum, const DynamicAPInt& factor, const Sum& other) {
    if (sum.size() < other.size()) sum.resize(other.size());
    for (std::size_t k = 0; k < other.size(); ++k) sum[k] += factor * other[k];
  }

  static Sum times(const DynamicAPInt& factor, const Sum& other) {
    Sum sum;
    add_multiple(sum, factor, other);
    return sum;
  }

  static bool is_constant(const Sum& sum) {
    return std::all_of(sum.begin() + 1, sum.end(), [](const auto& factor) { return factor == 0; });
  }

  void add_row(const Sum& sum, bool is_equality) {
    Row row(sum.begin() + 1, sum.end());
    row.resize(set_.getNumVars());
    row.push_back(sum[0]);
    if (is_equality) {
      set_.addEquality(row);
    } else {
      set_.addInequality(row);
    }
  }

  Sum floor_of(const Sum& numerator, const DynamicAPInt& divisor) {
    if (is_constant(numerator)) return {floorDiv(numerator[0], divisor)};
    Sum quotient = unit(set_.appendVar(VarKind::Local));
    Sum remainder = numerator;
    add_multiple(remainder, -divisor, quotient);
    add_row(remainder, false);
    Sum room = times(DynamicAPInt(-1), remainder);
    room[0] += divisor - 1;
    add_row(room, false);
    return quotient;
  }

  std::optional<Sum> combine(Kind kind, Sum left, const Sum& right) {
    const DynamicAPInt minus_one(-1);
    if (kind == Kind::Add) {
      add_multiple(left, DynamicAPInt(1), right);
      return left;
    }
    if (kind == Kind::Mul && is_constant(left)) return times(left[0], right);
    if (!is_constant(right)) return std::nullopt;
    if (kind == Kind::Mul) return times(right[0], left);
    if (right[0] <= 0) return std::nullopt;
    if (kind == Kind::CeilDiv) return times(minus_one, floor_of(times(minus_one, left), right[0]));
    Sum quotient = floor_of(left, right[0]);
    if (kind == Kind::FloorDiv) return quotient;
    add_multiple(left, -right[0], quotient);
    return left;
  }

  std::optional<Sum> sum_of(::mlir::AffineExpr expression) {
    if (const auto constant = ::llvm::dyn_cast<::mlir::AffineConstantExpr>(expression))
      return Sum{DynamicAPInt(constant.getValue())};
    if (const auto dim = ::llvm::dyn_cast<::mlir::AffineDimExpr>(expression))
      return unit(dim.getPosition());
    if (const auto symbol = ::llvm::dyn_cast<::mlir::AffineSymbolExpr>(expression))
      return unit(set_.getVarKindOffset(VarKind::Symbol) + symbol.getPosition());
    if (const auto known = seen_.find(expression); known != seen_.end()) return known->second;
    const auto both = ::llvm::cast<::mlir::AffineBinaryOpExpr>(expression);
    std::optional<Sum> left = sum_of(both.getLHS());
    const std::optional<Sum> right = left ? sum_of(both.getRHS()) : std::nullopt;
    if (!right) return std::nullopt;
    std::optional<Sum> sum = combine(expression.getKind(), std::move(*left), *right);
    if (sum) seen_.try_emplace(expression, *sum);
    return sum;
  }

  IntegerRelation set_;
  /// Expressions share their parts, so a short one can be a vast tree.
  ::llvm::DenseMap<::mlir::AffineExpr, Sum> seen_;
};

/// Each gives none for a semi-affine one.
inline std::optional<IntegerRelation> flattened(::mlir::IntegerSet set) {
  Flattener rows(PresburgerSpace::getSetSpace(set.getNumDims(), set.getNumSymbols()));
  for (unsigned k = 0; k < set.getNumConstraints(); ++k) {
    if (!rows.require(set.getConstraint(k), set.isEq(k))) return std::nullopt;
  }
  return rows.set();
}

inline std::optional<IntegerRelation> flattened(::mlir::AffineMap map) {
  Flattener rows(PresburgerSpace::getRelationSpace(map.getNumDims(), map.getNumResults(),
                                                   map.getNumSymbols()));
  for (unsigned k = 0; k < map.getNumResults(); ++k) {
    if (!rows.require(map.getResult(k), true, map.getNumDims() + k)) return std::nullopt;
  }
  return rows.set();
}

}  // namespace sdbm::mlir::detail
