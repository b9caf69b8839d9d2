#include "sdbm/recognize.h"

#include "recognize/row_reader.h"

namespace sdbm {
namespace {

Undecided misfit(std::uint32_t row, const char* reason) { return {Status::outside, reason, row}; }

bool is_in_another_row(const ConstraintMatrix& matrix, std::size_t column, std::size_t own_row) {
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    if (row != own_row && matrix.at(row, column) != 0) return true;
  }
  return false;
}

}  // namespace

Result<System> recognize(const ConstraintMatrix& matrix) {
  System system(matrix.columns() - 1);
  for (std::uint32_t row = 0; row < matrix.rows(); ++row) {
    const auto shape = detail::shape_of(matrix, row);
    if (!shape) return misfit(row, "a row has three or more variables");
    const auto meaning = detail::meaning_of<Integer>(matrix, *shape);
    if (!meaning) return misfit(row, "a row has two variables and is not their difference");
    if (meaning->quotient != kZero && is_in_another_row(matrix, meaning->quotient, row)) {
      return misfit(row, "the local of a congruence is in another row too");
    }
    system.add({meaning->kind, meaning->plus, meaning->minus, meaning->value, meaning->modulus});
  }
  return system;
}

bool is_sdbm_as_written(const ConstraintMatrix& matrix) {
  return detail::with_enough_width(matrix.fits_int64(), [&]<class T>(const T&) {
    struct Scratch {
      detail::RowReader<T> reader;
      detail::Graph<T> graph;
    };
    auto& [reader, graph] = detail::thread_scratch<Scratch>();
    return reader.read(matrix, detail::kernels_for(Target::best), graph);
  });
}

}  // namespace sdbm
