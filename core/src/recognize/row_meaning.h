#pragma once

#include <optional>

#include "model/buffer.h"
#include "number/congruence.h"
#include "sdbm/matrix.h"
#include "vector/kernels.h"

namespace sdbm::detail {

/// One entry of a matrix as a T, counted along the rows. May throw Overflow.
template <class T>
T entry_of(const MatrixView& matrix, std::size_t index) {
  if (kIsWord<T> || matrix.fits_int64()) return checked_cast<T>(matrix.narrow_entries()[index]);
  return checked_cast<T>(matrix.wide_entries()[index]);
}

/// The entries of a matrix that fits in words, with room for a vector load after the last.
class PaddedEntries {
 public:
  explicit PaddedEntries(const MatrixView& matrix) : entries_(matrix.narrow_entries()) {
    if (matrix.is_padded()) return;
    Buffer<Word>& copy = *copy_.emplace();
    copy.reserve(matrix.rows() * matrix.columns() + ConstraintMatrix::kPadding);
    copy.assign({entries_, matrix.rows() * matrix.columns()});
    entries_ = copy.data();
  }

  const Word* data() const { return entries_; }

 private:
  const Word* entries_;
  std::optional<Borrowed<Buffer<Word>>> copy_;
};

/// What a row says, in the terms of Constraint.
template <class T>
struct RowMeaning {
  static RowMeaning contradiction() { return {Constraint::Kind::at_most, kZero, kZero, -1}; }

  Constraint::Kind kind;
  Node plus;
  Node minus;
  T value;
  T modulus = 1;
  /// The local that a congruence is spelled with. The meaning holds only if no other row has it.
  Node quotient = kZero;
};

/// `constant + factor·(x_minus - x_plus)` is zero or not negative, for a positive factor.
template <class T>
RowMeaning<T> difference_meaning(Node plus, Node minus, const T& constant, const T& factor,
                                 bool is_equality) {
  if (!is_equality) return {Constraint::Kind::at_most, plus, minus, floor_div(constant, factor)};
  if (!divides(factor, constant)) return RowMeaning<T>::contradiction();
  return {Constraint::Kind::equal, plus, minus, floor_div(constant, factor)};
}

/// `constant + factor·x + modulus·quotient == 0`.
template <class T>
RowMeaning<T> congruence_meaning(Node x, Node quotient, const T& constant, const T& factor,
                                 const T& modulus) {
  const auto values = solve_congruence<T>(factor, -constant, abs(modulus));
  if (!values) return RowMeaning<T>::contradiction();
  return {Constraint::Kind::congruent, x, kZero, values->residue, values->stride, quotient};
}

/// None if the row is no difference, bound or congruence.
template <class T>
std::optional<RowMeaning<T>> meaning_of(const MatrixView& matrix, const ShortRow& shape) {
  const auto [row, first, second] = shape;
  const std::size_t start = row * matrix.columns();
  const bool is_equality = row < matrix.equalities();
  const T constant = entry_of<T>(matrix, start);
  const T a = first != kZero ? entry_of<T>(matrix, start + first) : T(1);
  const T b = second != kZero ? entry_of<T>(matrix, start + second) : -a;
  if (a == -b) {
    return a > 0 ? difference_meaning(second, first, constant, a, is_equality)
                 : difference_meaning(first, second, constant, b, is_equality);
  }
  if (!is_equality || second <= matrix.dims()) return std::nullopt;
  if (first > matrix.dims() && abs(a) > abs(b)) {
    return congruence_meaning(second, first, constant, b, a);
  }
  return congruence_meaning(first, second, constant, a, b);
}

/// The variables of a row, or none if it has three or more.
inline std::optional<ShortRow> shape_of(const MatrixView& matrix, std::uint32_t row) {
  ShortRow shape = {row, kZero, kZero};
  const std::size_t start = row * matrix.columns();
  for (Node column = 1; column < matrix.columns(); ++column) {
    if (matrix.fits_int64() ? matrix.narrow_entries()[start + column] == 0
                            : matrix.wide_entries()[start + column].sign() == 0) {
      continue;
    }
    if (shape.second != kZero) return std::nullopt;
    (shape.first == kZero ? shape.first : shape.second) = column;
  }
  return shape;
}

}  // namespace sdbm::detail
