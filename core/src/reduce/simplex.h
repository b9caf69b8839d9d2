#pragma once

#include <span>

#include "model/buffer.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Dense rows of integers in one block.
class IntegerGrid {
 public:
  /// All zeros.
  void reset(std::size_t rows, std::size_t columns) {
    rows_ = rows;
    columns_ = columns;
    cells_.assign(rows * columns, 0);
  }
  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  std::span<Integer> operator[](std::size_t row) { return {&cells_[row * columns_], columns_}; }
  std::span<const Integer> operator[](std::size_t row) const {
    return {&cells_[row * columns_], columns_};
  }

 private:
  Buffer<Integer> cells_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

/// Exact linear programming over the rational points of rows `[constant, coefficients...] >= 0`.
///
/// The tableau writes every constraint, every variable and the objective in terms of the columns,
/// over one positive denominator, so that all its entries stay determinants of the input. Both
/// phases pivot by least index, which cannot cycle.
class Simplex {
 public:
  /// Finds a rational point. `inhabited` is needed before the other calls.
  Verdict start(const IntegerGrid& constraints, Context& context);
  /// The floor of the largest value of `[constant, coefficients...]`. None if there is no largest,
  /// or if the budget ran out, which exhausted() tells.
  Bound maximum(std::span<const Integer> form, Context& context);
  /// The integer nearest to a variable, counted from 1, at the current point.
  Integer nearest(std::size_t variable) const;
  bool exhausted() const { return exhausted_; }

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

  void pivot(std::size_t row, std::size_t column, Context& context);
  std::size_t column_that_raises(std::size_t row) const;
  std::size_t row_that_blocks(std::size_t column) const;
  std::size_t row_of(std::size_t variable) const { return constraints_ + variable; }

  /// The constraints, the objective, and then the variables.
  IntegerGrid tableau_;
  Buffer<Integer> pivot_row_;
  /// The constraint that each column stands for; kNone for a direction that none of them notices.
  Buffer<std::size_t> owner_;
  Integer denominator_ = 1;
  std::size_t constraints_ = 0;
  bool exhausted_ = false;
};

}  // namespace sdbm::detail
