#include "sdbm/recognize.h"

#include "recognize/row_reader.h"

namespace sdbm {
namespace {

Undecided misfit(std::uint32_t row, const char* reason) { return {Status::outside, reason, row}; }

template <class T>
bool is_in_another_row(const MatrixView& matrix, std::size_t column, std::size_t own_row) {
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    if (row != own_row && detail::entry_of<T>(matrix, row * matrix.columns() + column) != 0)
      return true;
  }
  return false;
}

/// As shape_of(), without a branch for each entry. The matrix is padded.
std::optional<detail::ShortRow> quick_shape_of(const MatrixView& matrix, std::uint32_t row,
                                               const detail::Kernels& kernels) {
  if (!matrix.fits_int64() || matrix.columns() > 64) return detail::shape_of(matrix, row);
  const std::uint64_t used =
      kernels.nonzero_bits(matrix.narrow_entries() + row * matrix.columns(), matrix.columns()) &
      ~std::uint64_t{1};
  const std::uint64_t rest = used & (used - 1);
  if ((rest & (rest - 1)) != 0) return std::nullopt;
  // No bit at all gives kZero.
  const auto lowest = [](std::uint64_t bits) -> Node { return std::countr_zero(bits) % 64; };
  return detail::ShortRow{row, lowest(used), lowest(rest)};
}

template <class T>
Result<System> read_system(const MatrixView& matrix) {
  const detail::Kernels& kernels = detail::kernels_for(Target::best);
  System system(matrix.columns() - 1);
  for (std::uint32_t row = 0; row < matrix.rows(); ++row) {
    const auto shape = quick_shape_of(matrix, row, kernels);
    if (!shape) return misfit(row, "a row has three or more variables");
    const auto meaning = detail::meaning_of<T>(matrix, *shape);
    if (!meaning) return misfit(row, "a row has two variables and is not their difference");
    if (meaning->quotient != kZero && is_in_another_row<T>(matrix, meaning->quotient, row)) {
      return misfit(row, "the local of a congruence is in another row too");
    }
    system.add({meaning->kind, meaning->plus, meaning->minus, meaning->value, meaning->modulus});
  }
  return system;
}

}  // namespace

Result<System> recognize(const ConstraintMatrix& matrix) {
  return detail::with_enough_width(matrix.fits_int64(),
                                   [&]<class T>(const T&) { return read_system<T>(matrix); });
}

bool is_sdbm_as_written(const ConstraintMatrix& matrix) {
  return detail::with_enough_width(matrix.fits_int64(), [&]<class T>(const T&) {
    struct Scratch {
      detail::RowReader<T> reader;
      detail::Graph<T> graph;
    };
    const detail::Borrowed<Scratch> scratch;
    auto& [reader, graph] = *scratch;
    return reader.read(matrix, detail::kernels_for(Target::best), graph);
  });
}

}  // namespace sdbm
