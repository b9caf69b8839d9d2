#pragma once

#include <cmath>
#include <cstddef>
#include <span>

#include "number/meter.h"

// The floating point in this folder only makes suggestions. Each is checked in integers.

namespace sdbm::detail {

using Reals = MeteredVector<double>;

class RealGrid {
 public:
  RealGrid(std::size_t rows, std::size_t columns) : columns_(columns), cells_(rows * columns) {}

  static RealGrid identity(std::size_t size) {
    RealGrid grid(size, size);
    for (std::size_t k = 0; k < size; ++k) grid[k][k] = 1;
    return grid;
  }

  friend bool operator==(const RealGrid&, const RealGrid&) = default;

  std::size_t rows() const { return cells_.size() / columns_; }
  std::size_t columns() const { return columns_; }
  std::span<double> operator[](std::size_t row) { return {&cells_[row * columns_], columns_}; }
  std::span<const double> operator[](std::size_t row) const {
    return {&cells_[row * columns_], columns_};
  }

 private:
  std::size_t columns_;
  Reals cells_;
};

inline double times_power_of_two(double value, int exponent) {
  return exponent == 0 ? value : std::ldexp(value, exponent);
}

inline double dot(std::span<const double> a, std::span<const double> b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * b[k];
  return sum;
}

inline void add_multiple(std::span<double> target, double times, std::span<const double> source) {
  for (std::size_t k = 0; k < target.size(); ++k) target[k] += times * source[k];
}

/// Turns two rows, which are zero before column k, until the second is zero there too (Givens).
inline void rotate_away(std::span<double> kept, std::span<double> cleared, std::size_t k) {
  const double length = std::sqrt(kept[k] * kept[k] + cleared[k] * cleared[k]);
  const double cosine = kept[k] / length;
  const double sine = cleared[k] / length;
  for (std::size_t at = k; at < kept.size(); ++at) {
    const double before = kept[at];
    kept[at] = cosine * before + sine * cleared[at];
    cleared[at] = cosine * cleared[at] - sine * before;
  }
  cleared[k] = 0;
}

/// Adds `(row · v)²` to `|R·v|²`, for an upper triangle R. It uses the row up. Rotations do not
/// square the condition, as the normal equations would.
inline void absorb_row(RealGrid& triangle, Reals& row) {
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (std::abs(row[k]) > 0x1p-500) rotate_away(triangle[k], row, k);
  }
}

}  // namespace sdbm::detail
