#pragma once

#include "recognize/row_meaning.h"
#include "reduce/problem.h"

namespace sdbm::detail {

/// Words need a matrix that fits in them, and may throw Overflow.
template <class T>
void load(const ConstraintMatrix& matrix, [[maybe_unused]] const Kernels& kernels,
          Problem<T>& problem) {
  const std::size_t columns = matrix.columns();
  problem.reset(columns, matrix.rows());
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    const std::size_t start = index * columns;
    LinearRow<T> row = problem.store.start(entry_of<T>(matrix, start));
    if constexpr (kIsWord<T>) {
      const Word* entries = matrix.narrow_entries() + start;
      for (Node base = 1; base < columns; base += 64) {
        auto bits = kernels.nonzero_bits(entries + base, std::min<std::size_t>(64, columns - base));
        for (; bits != 0; bits &= bits - 1) {
          const Node column = base + std::countr_zero(bits);
          problem.store.append(row, column, checked_cast<T>(entries[column]));
        }
      }
    } else {
      for (Node column = 1; column < columns; ++column) {
        const T factor = entry_of<T>(matrix, start + column);
        if (factor != 0) problem.store.append(row, column, factor);
      }
    }
    (index < matrix.equalities() ? problem.equalities : problem.pending).push_back(row);
  }
}

}  // namespace sdbm::detail
