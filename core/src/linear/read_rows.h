#pragma once

#include "linear/row_store.h"
#include "recognize/row_meaning.h"

// Words need a matrix that fits in them, and may throw Overflow.

namespace sdbm::detail {

/// Calls `on_term(column, coefficient)` for each coefficient of a row that is not zero, and then
/// `on_row(constant, is_equality)`.
template <class T, class OnTerm, class OnRow>
void for_each_entry(const MatrixView& matrix, [[maybe_unused]] const Kernels& kernels,
                    const OnTerm& on_term, const OnRow& on_row) {
  const std::size_t columns = matrix.columns();
  std::optional<PaddedEntries> words;
  if constexpr (kIsWord<T>) words.emplace(matrix);
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    const std::size_t start = index * columns;
    if constexpr (kIsWord<T>) {
      const Word* entries = words->data() + start;
      for (Node base = 1; base < columns; base += 64) {
        auto bits = kernels.nonzero_bits(entries + base, std::min<std::size_t>(64, columns - base));
        for (; bits != 0; bits &= bits - 1) {
          const Node column = base + std::countr_zero(bits);
          on_term(column, checked_cast<T>(entries[column]));
        }
      }
    } else {
      for (Node column = 1; column < columns; ++column) {
        const T factor = entry_of<T>(matrix, start + column);
        if (factor != 0) on_term(column, factor);
      }
    }
    on_row(entry_of<T>(matrix, start), index < matrix.equalities());
  }
}

/// Puts each row of the matrix into the store, and calls `visit(row, is_equality)`. The locals are
/// numbered `shift` higher than their columns.
template <class T, class Visit>
void read_rows(const MatrixView& matrix, const Kernels& kernels, RowStore<T>& store, Node shift,
               const Visit& visit) {
  LinearRow<T> row = store.start(0);
  const auto add_term = [&](Node column, const T& factor) {
    store.append(row, column + (column > matrix.dims() ? shift : 0), factor);
  };
  for_each_entry<T>(matrix, kernels, add_term, [&](const T& constant, bool is_equality) {
    row.constant = constant;
    visit(row, is_equality);
    row = store.start(0);
  });
}

}  // namespace sdbm::detail
