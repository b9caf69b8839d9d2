#pragma once

#include "lattice/real_lattice.h"
#include "linear/integer_grid.h"

namespace sdbm::detail {

/// Rows `[constant, coefficients...]` in other integer coordinates, which have the same integer
/// points. Floating point chooses the coordinates, and the change is exact.
///
/// The strip `0 <= 3x - 2y <= 1, 0 <= x <= 100` is long in both x and y. After fit_to_widths() the
/// coordinates are u = x - y and v = 3x - 2y, up to their signs, and the rows are `0 <= v <= 1` and
/// `0 <= v - 2u <= 100`. The last coordinate has two values.
///
/// Each call may throw Exhausted.
class LatticeView {
 public:
  /// The rows have at least one variable.
  explicit LatticeView(const IntegerGrid& rows);

  const IntegerGrid& rows() const { return rows_; }
  Point original_point(const Point& coordinates) const;
  /// Coordinate k, from 0, as `[constant, coefficients...]` of the original variables.
  std::span<const Integer> coordinate(std::size_t k) const { return coordinates_[k]; }
  /// The other way round.
  std::span<const Integer> variable(std::size_t k) const { return variables_[k]; }

  /// To the integer point nearest to this one.
  void move_origin(const Reals& point);
  void change_basis(const ChangeOfBasis& change);
  /// Each row varies by at most its width, if it has one. Afterwards, the later a coordinate, the
  /// fewer values that leaves it. The numbers may have any length.
  void fit_to_widths(std::span<const Bound> widths);

 private:
  void take_long_step(const LongStep& step);

  IntegerGrid rows_;
  IntegerGrid variables_;
  IntegerGrid coordinates_;
};

/// Of a row `[constant, coefficients...]`.
Integer value_at(std::span<const Integer> row, const Point& point);
/// The value divided by 2 to the power of `shift`.
double to_real(const Integer& value, int shift = 0);
Point nearest_point(std::span<const double> values);

}  // namespace sdbm::detail
