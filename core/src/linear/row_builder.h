#pragma once

#include "linear/row_store.h"

namespace sdbm::detail {

/// Sums terms that come in any order into a row.
template <class T>
class RowBuilder {
 public:
  explicit RowBuilder(RowStore<T>& store) : store_(store) { terms_->clear(); }

  void add_constant(const T& value) { constant_ = checked_add(constant_, value); }
  void add(Node variable, const T& coefficient) {
    Buffer<Monomial<T>>& terms = *terms_;
    std::size_t place = terms.size();
    while (place > 0 && terms[place - 1].variable > variable) --place;
    if (place > 0 && terms[place - 1].variable == variable) {
      terms[place - 1].coefficient = checked_add(terms[place - 1].coefficient, coefficient);
      return;
    }
    terms.push_back({variable, coefficient});
    if (place + 1 < terms.size()) std::rotate(terms.begin() + place, terms.end() - 1, terms.end());
  }
  void add(const T& factor, const LinearRow<T>& row) {
    add_constant(checked_mul(factor, row.constant));
    for (const auto& [variable, coefficient] : store_.terms(row))
      add(variable, checked_mul(factor, coefficient));
  }

  /// The builder then starts afresh.
  LinearRow<T> finish() {
    LinearRow<T> row = store_.start(std::exchange(constant_, T(0)));
    for (const auto& [variable, coefficient] : *terms_) {
      if (coefficient != 0) store_.append(row, variable, coefficient);
    }
    terms_->clear();
    return row;
  }

 private:
  RowStore<T>& store_;
  T constant_ = 0;
  Borrowed<Buffer<Monomial<T>>> terms_;
};

}  // namespace sdbm::detail
