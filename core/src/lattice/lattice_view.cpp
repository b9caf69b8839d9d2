#include "lattice/lattice_view.h"

#include <algorithm>

namespace sdbm::detail {
namespace {

/// To a finite value times 2 to the power of `shift`.
Integer nearest_integer(double value, int shift = 0) {
  if (shift == 0 && std::abs(value) < 0x1p62) return std::llround(value);
  const int cut = std::max(0, std::ilogb(value) + shift - 60);
  return Integer(std::llround(std::ldexp(value, shift - cut))) << cut;
}

void make_identity(IntegerGrid& grid, std::size_t size) {
  grid.reset(size, size + 1);
  for (std::size_t k = 0; k < size; ++k) grid[k][1 + k] = 1;
}

int length_of(const Integer& value) { return static_cast<int>(value.bit_width()); }

/// For each column, a power of two that is about its largest entry over that row's width.
std::vector<int> column_exponents(const IntegerGrid& rows, std::span<const Bound> widths) {
  // A column of zeros must be far shorter than all others.
  int lowest = -128;
  for (const Bound& width : widths) lowest = std::min(lowest, -128 - length_of(width.value_or(0)));
  std::vector<int> exponents(rows.columns() - 1, lowest);
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    for (std::size_t k = 0; widths[row] && k < exponents.size(); ++k) {
      if (rows[row][1 + k] == 0) continue;
      exponents[k] = std::max(exponents[k], length_of(rows[row][1 + k]) - length_of(*widths[row]));
    }
  }
  return exponents;
}

/// Its ball is about the set in which each row keeps within its width.
RealGrid triangle_of_widths(const IntegerGrid& rows, std::span<const Bound> widths,
                            std::span<const int> exponents) {
  // Rounding hides what is smaller than this. The next round sees it.
  constexpr double kResolution = 0x1p-36;
  const std::size_t size = exponents.size();
  RealGrid triangle(size, size);
  for (std::size_t k = 0; k < size; ++k) triangle[k][k] = kResolution;
  Reals scaled(size);
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    if (!widths[row]) continue;
    const int shift = length_of(*widths[row]);
    const double width = to_real(*widths[row], shift) + std::ldexp(0.5, -shift);
    for (std::size_t k = 0; k < size; ++k)
      scaled[k] = to_real(rows[row][1 + k], shift + exponents[k]) / width;
    absorb_row(triangle, scaled);
  }
  return triangle;
}

}  // namespace

double to_real(const Integer& value, int shift) {
  if (value.fits_int64()) return times_power_of_two(static_cast<double>(value.to_int64()), -shift);
  const int cut = length_of(value) - 62;
  return to_real(floor_div(value, Integer(1) << cut), shift - cut);
}

Integer value_at(std::span<const Integer> row, const Point& point) {
  Integer sum = row[0];
  for (std::size_t k = 0; k < point.size(); ++k) {
    if (point[k] != 0) sum += row[1 + k] * point[k];
  }
  return sum;
}

Point nearest_point(std::span<const double> values) {
  Point point(values.size());
  std::ranges::transform(values, point.begin(),
                         [](double value) { return nearest_integer(value); });
  return point;
}

LatticeView::LatticeView(const IntegerGrid& rows) {
  rows_.reset(rows.rows(), rows.columns());
  for (std::size_t row = 0; row < rows.rows(); ++row)
    std::ranges::copy(rows[row], rows_[row].begin());
  make_identity(variables_, rows.columns() - 1);
  make_identity(coordinates_, rows.columns() - 1);
}

Point LatticeView::original_point(const Point& coordinates) const {
  Point point(variables_.rows());
  for (std::size_t k = 0; k < point.size(); ++k) point[k] = value_at(variables_[k], coordinates);
  return point;
}

void LatticeView::move_origin(const Reals& point) {
  const Point origin = nearest_point(point);
  for (IntegerGrid* grid : {&rows_, &variables_}) {
    for (std::size_t row = 0; row < grid->rows(); ++row)
      (*grid)[row][0] = value_at((*grid)[row], origin);
  }
  for (std::size_t k = 0; k < origin.size(); ++k) coordinates_[k][0] -= origin[k];
}

void LatticeView::change_basis(const ChangeOfBasis& change) {
  const std::size_t size = change.vectors.rows();
  meter.charge((rows_.rows() + 2 * size) * size * size / 2);
  std::vector<Point> basis;
  for (std::size_t k = 0; k < size; ++k) basis.push_back(nearest_point(change.vectors[k]));
  Point old;
  for (IntegerGrid* grid : {&rows_, &variables_}) {
    for (std::size_t row = 0; row < grid->rows(); ++row) {
      const std::span<Integer> entries = (*grid)[row];
      old.assign(entries.begin(), entries.end());
      old[0] = 0;
      for (std::size_t k = 0; k < size; ++k) entries[1 + k] = value_at(old, basis[k]);
    }
  }
  for (std::size_t k = 0; k < size; ++k) basis[k] = nearest_point(change.coordinates[k]);
  old.assign(size + 1, 0);
  for (std::size_t column = 0; column <= size; ++column) {
    for (std::size_t k = 0; k < size; ++k) old[1 + k] = coordinates_[k][column];
    for (std::size_t k = 0; k < size; ++k) coordinates_[k][column] = value_at(old, basis[k]);
  }
}

void LatticeView::take_long_step(const LongStep& step) {
  const Integer times = nearest_integer(step.times, step.shift);
  for (IntegerGrid* grid : {&rows_, &variables_}) {
    for (std::size_t row = 0; row < grid->rows(); ++row)
      (*grid)[row][1 + step.target] -= times * (*grid)[row][1 + step.source];
  }
  for (std::size_t column = 0; column < coordinates_.columns(); ++column)
    coordinates_[step.source][column] += times * coordinates_[step.target][column];
}

void LatticeView::fit_to_widths(std::span<const Bound> widths) {
  const std::size_t size = coordinates_.rows();
  std::vector<int> exponents = column_exponents(rows_, widths);
  const auto [least, most] = std::ranges::minmax(exponents);
  // A round shortens some vector by many bits.
  for (std::size_t left = size * (4 + std::max(most, most - least) / 2); left > 0; --left) {
    meter.charge(rows_.rows() * size * (size + 8));
    const ChangeOfBasis change =
        reduce_basis(triangle_of_widths(rows_, widths, exponents), exponents);
    if (change.is_complete && change.vectors == RealGrid::identity(size)) return;
    change_basis(change);
    if (change.long_step) take_long_step(*change.long_step);
    exponents = column_exponents(rows_, widths);
  }
}

}  // namespace sdbm::detail
