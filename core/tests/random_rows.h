#pragma once

#include <set>

#include "support.h"

namespace sdbm::test {

inline constexpr std::int64_t kRowBox = 4;

/// Rows with any coefficients inside a box, many of them in thin opposite pairs.
inline ConstraintMatrix random_rows(Random& random, std::size_t dims, std::size_t locals,
                                    std::int64_t rows) {
  ConstraintMatrix matrix(dims, locals);
  for (std::size_t column = 1; column < matrix.columns(); ++column) {
    for (const int sign : {1, -1}) {
      ConstraintMatrix::Row row(matrix.columns());
      row[0] = kRowBox;
      row[column] = sign;
      matrix.add_inequality(row);
    }
  }
  const std::int64_t largest = random.pick<std::int64_t>({1, 3, 9});
  for (; rows > 0; --rows) {
    ConstraintMatrix::Row row(matrix.columns());
    for (Integer& entry : row) entry = random.one_in(3) ? 0 : random.between(-largest, largest);
    row[0] = random.between(-2 * largest, 3 * largest);
    matrix.add(row, random.one_in(8));
    if (random.one_in(2)) continue;
    for (Integer& entry : row) entry = -entry;
    row[0] += random.between(0, largest);
    matrix.add_inequality(row);
  }
  return matrix;
}

/// The values of the dims, by enumerating the locals too.
inline std::set<Point> projected_points(const ConstraintMatrix& matrix) {
  std::set<Point> projected;
  const auto keep = [&](const Point& point) { return matrix.satisfied_by(point); };
  for (Point& point : enumerate(matrix.columns() - 1, kRowBox, keep)) {
    point.resize(matrix.dims());
    projected.insert(point);
  }
  return projected;
}

}  // namespace sdbm::test
