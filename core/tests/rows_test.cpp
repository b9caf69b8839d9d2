#include <gtest/gtest.h>

#include <algorithm>

#include "random_rows.h"

namespace sdbm::test {
namespace {

ConstraintMatrix inequalities(std::size_t dims, const std::vector<ConstraintMatrix::Row>& rows) {
  ConstraintMatrix matrix(dims);
  for (const auto& row : rows) matrix.add_inequality(row);
  return matrix;
}

ConstraintMatrix without_row(const ConstraintMatrix& matrix, std::size_t skipped) {
  ConstraintMatrix rest(matrix.dims(), matrix.locals());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    if (r == skipped) continue;
    rest.add(matrix.row(r), r < matrix.equalities());
  }
  return rest;
}

Integer row_at(const ConstraintMatrix& matrix, std::size_t row, const Point& point) {
  Integer sum = matrix.at(row, 0);
  for (std::size_t k = 0; k < point.size(); ++k) sum += matrix.at(row, k + 1) * point[k];
  return sum;
}

/// The dimension of the affine space around the points.
std::size_t affine_rank(const std::set<Point>& points) {
  std::vector<Point> basis;
  const auto lead_of = [](const Point& p) {
    return std::size_t(std::find_if(p.begin(), p.end(), [](auto& x) { return x != 0; }) -
                       p.begin());
  };
  for (Point point : points) {
    for (std::size_t k = 0; k < point.size(); ++k) point[k] -= (*points.begin())[k];
    for (const Point& other : basis) {
      const Integer factor = point[lead_of(other)];
      for (std::size_t k = 0; k < point.size(); ++k)
        point[k] = point[k] * other[lead_of(other)] - factor * other[k];
    }
    if (lead_of(point) < point.size()) basis.push_back(point);
  }
  return basis.size();
}

TEST(Rows, AViewIsReadInPlaceAndNeedsNoPadding) {
  const std::vector<std::int64_t> entries = {-1, 1, -4, -2, 1, 0, 4, -1, 0};
  EXPECT_TRUE(is_empty(MatrixView({1, 1, 1, 3}, entries)).value());
  EXPECT_EQ(floor_mod(sample(MatrixView({1, 1, 1, 2}, entries)).value().value()[0], 4), 1);
  EXPECT_EQ(ConstraintMatrix(MatrixView({1, 1, 1, 3}, entries)).row(2), (Point{4, -1, 0}));
  EXPECT_THROW(MatrixView({1, 1, 1, 4}, entries), Error);
  EXPECT_THROW(MatrixView({1, 1, 3, 2}, entries), Error);
}

TEST(Rows, RemovingRedundantRowsLeavesTheSetAndNoOtherToRemove) {
  Random random(71);
  Outcomes empty;
  for (int round = 0; round < 400; ++round) {
    const ConstraintMatrix matrix =
        random_rows(random, 1 + random.below(3), 0, random.between(1, 4));
    const ConstraintMatrix least = remove_redundant(matrix).value();
    const std::set<Point> points = projected_points(matrix);
    ASSERT_EQ(projected_points(least), points) << round;
    ASSERT_TRUE(is_subset(least, matrix).value()) << round;
    for (std::size_t row = 0; row < least.rows(); ++row) {
      ASSERT_FALSE(is_subset(without_row(least, row), least).value()) << round;
    }
    empty.add(points.empty());
  }
  EXPECT_TRUE(empty.both_at_least(40));
}

TEST(Rows, ImplicitEqualitiesAndTheAffineHullAgreeWithEnumeration) {
  Random random(72);
  Outcomes flat;
  for (int round = 0; round < 1500; ++round) {
    const std::size_t dims = 1 + random.below(3);
    const ConstraintMatrix matrix =
        random_rows(random, dims, dims < 3 ? random.below(2) : 0, random.between(1, 3));
    const auto lifted =
        enumerate(matrix.columns() - 1, kRowBox, [&](auto& p) { return matrix.satisfied_by(p); });
    std::vector<std::size_t> tight;
    for (std::size_t row = matrix.equalities(); row < matrix.rows(); ++row) {
      if (std::ranges::all_of(lifted, [&](auto& p) { return row_at(matrix, row, p) == 0; }))
        tight.push_back(row);
    }
    ASSERT_EQ(implicit_equalities(matrix).value(), tight) << round;

    const ConstraintMatrix hull = affine_hull(matrix).value();
    const std::set<Point> points = projected_points(matrix);
    ASSERT_EQ(is_empty(hull).value(), points.empty()) << round;
    if (points.empty()) continue;
    for (const Point& point : points) ASSERT_TRUE(hull.satisfied_by(point)) << round;
    ASSERT_EQ(hull.rows(), dims - affine_rank(points)) << round;
    ASSERT_EQ(affine_hull(hull).value(), hull) << round;
    flat.add(hull.rows() > 0);
  }
  EXPECT_TRUE(flat.both_at_least(100));
}

TEST(Rows, RolesFollowTheRationalMinimum) {
  using enum RowRole;
  std::vector<RowRole> roles;
  // x >= 0, y >= 0, x + y >= 0, x <= 5
  EXPECT_TRUE(find_row_roles(inequalities(2, {{0, 1, 0}, {0, 0, 1}, {0, 1, 1}, {5, -1, 0}}), roles)
                  .value());
  EXPECT_EQ(roles, (std::vector{needed, needed, implied, needed}));
  // 2x >= y - 1 and y >= 0 let x fall to -1/2 and no further.
  EXPECT_TRUE(find_row_roles(inequalities(2, {{1, 2, -1}, {0, 0, 1}, {0, 1, 0}}), roles).value());
  EXPECT_EQ(roles, (std::vector{needed, needed, implied}));
  EXPECT_TRUE(find_row_roles(inequalities(2, {{0, 1, -1}, {0, -1, 1}, {0, 1, 0}}), roles).value());
  EXPECT_EQ(roles, (std::vector{equality, equality, needed}));
  EXPECT_FALSE(find_row_roles(inequalities(1, {{-1, 1}, {0, -1}}), roles).value());
  // Either of two equal rows could go.
  EXPECT_EQ(find_row_roles(inequalities(1, {{0, 1}, {0, 2}}), roles).status(), Status::outside);
}

}  // namespace
}  // namespace sdbm::test
