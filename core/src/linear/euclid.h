#pragma once

#include "linear/row_store.h"

// Euclid's algorithm on the columns of a system. To make the equality 7x + 10y = 1 solvable, put
// x - y in the place of x. That is a bijection of the integer points, and leaves 7x + 3y = 1. Then
// y - 2x in the place of y leaves x + 3y = 1, which gives x away.

namespace sdbm::detail {

/// The last term of least magnitude among the variables that may be changed.
template <class T>
struct EuclidPivot : Monomial<T> {
  std::size_t candidates = 0;
};

template <class T, class MayChange>
EuclidPivot<T> find_pivot(std::span<const Monomial<T>> terms, const MayChange& may_change) {
  EuclidPivot<T> pivot = {{kZero, 0}};
  for (const Monomial<T>& term : terms) {
    if (!may_change(term.variable)) continue;
    if (pivot.candidates++ == 0 || abs(term.coefficient) <= abs(pivot.coefficient))
      static_cast<Monomial<T>&>(pivot) = term;
  }
  return pivot;
}

/// What to take from the pivot's variable so that each other coefficient of the row that may be
/// changed becomes at most half the pivot's.
template <class T, class MayChange>
LinearRow<T> euclid_shear(RowStore<T>& store, const LinearRow<T> row, const Monomial<T>& pivot,
                          const MayChange& may_change) {
  const T scale = abs(pivot.coefficient);
  LinearRow<T> quotients = store.start(0);
  for (std::uint32_t index = 0; index < row.size; ++index) {
    const auto [variable, factor] = store.terms(row)[index];
    if (variable == pivot.variable || !may_change(variable)) continue;
    const T nearest = floor_div(checked_add(factor, floor_div(scale, T(2))), scale);
    if (nearest != 0) store.append(quotients, variable, pivot.coefficient > 0 ? nearest : -nearest);
  }
  return quotients;
}

inline bool any_variable(Node) { return true; }

}  // namespace sdbm::detail
