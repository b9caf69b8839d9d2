#pragma once

#include <span>
#include <vector>

#include "boundary.h"
#include "sdbm/c_relations.h"
#include "sdbm/linear.h"
#include "sdbm/matrix.h"
#include "sdbm/print.h"

// The library's values for those of a C caller. Each throws Error for one that is malformed.

namespace sdbm::c {

template <class T>
std::span<const T> array_of(const T* first, std::size_t count) {
  return {count == 0 ? first : &required(first), count};
}

Integer integer_of(sdbm_integer integer);
std::vector<Integer> integers_of(sdbm_numbers numbers);
std::vector<std::size_t> indices_of(const std::size_t* first, std::size_t count);
Linear linear_of(sdbm_linear linear);
LinearConstraint condition_of(const sdbm_condition& condition);
/// None for null.
Names names_of(const char* const* names, std::size_t dims);

/// The C constants have the order of the C++ ones, up to this last.
template <auto kLast>
decltype(kLast) choice_of(int constant) {
  if (constant < 0 || constant > static_cast<int>(kLast))
    throw Error("there is no choice " + std::to_string(constant));
  return static_cast<decltype(kLast)>(constant);
}
inline DimKind dim_kind_of(int kind) { return choice_of<DimKind::output>(kind); }
inline Dim dim_of(sdbm_dim dim) { return {dim_kind_of(dim.kind), dim.index}; }
/// Empty ones for null.
Names names_or_blanks(const char* const* names, std::size_t dims);

/// A view of the caller's words, or of the integers that it has read from the caller's texts.
class BorrowedRows {
 public:
  explicit BorrowedRows(const sdbm_rows* rows);
  BorrowedRows(const BorrowedRows&) = delete;

  const MatrixView& view() const { return view_; }

 private:
  MatrixView borrow(const sdbm_rows& rows);

  std::vector<Integer> parsed_;
  MatrixView view_;
};

}  // namespace sdbm::c
