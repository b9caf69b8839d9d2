#include <gtest/gtest.h>

#include "random_rows.h"

namespace sdbm::test {
namespace {

/// The same points after `x_1 -> x_1 + factor·x_2`, which hides the box and enlarges the entries.
ConstraintMatrix sheared(const ConstraintMatrix& matrix, const Integer& factor) {
  ConstraintMatrix image(matrix.dims(), matrix.locals());
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    ConstraintMatrix::Row row = matrix.row(index);
    row[2] += row[1] * factor;
    row[0] += row[2] * factor;
    image.add(row, index < matrix.equalities());
  }
  return image;
}

TEST(Reduction, DecidesAnyRowsAndMapsThePointBack) {
  Random random(21);
  Outcomes empty;
  std::set<Route> routes;
  for (int round = 0; round < 1500; ++round) {
    const ConstraintMatrix matrix = random_rows(random, 3, 0, random.between(1, 4));
    const bool expected = projected_points(matrix).empty();
    empty.add(expected);
    const Integer factor = Integer(1) << random.below(70);
    for (const ConstraintMatrix& rows : {matrix, sheared(matrix, factor)}) {
      const auto point = sample(rows);
      ASSERT_EQ(is_empty(rows).value(), expected) << round;
      ASSERT_EQ(!point.value(), expected) << round;
      ASSERT_TRUE(expected || rows.satisfied_by(*point.value())) << round;
      routes.insert(point.route());
    }
  }
  EXPECT_TRUE(empty.both_at_least(200));
  EXPECT_EQ(routes.size(), 3);
}

/// Appends two variables in an endless wedge, and then mixes all the columns.
ConstraintMatrix mixed_with_a_wedge(Random& random, const ConstraintMatrix& matrix) {
  std::vector<ConstraintMatrix::Row> rows;
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    rows.push_back(matrix.row(index));
    rows.back().resize(matrix.columns() + 2);
  }
  rows.push_back({-7, 1, 0, 0, 1001, -1000});
  rows.push_back({-7, 0, 1, 0, -1000, 1001});
  for (int step = 0; step < 20; ++step) {
    const std::size_t from = 1 + random.below(5);
    const std::size_t to = 1 + (from + random.below(4)) % 5;
    const std::int64_t times = random.between(-3, 3);
    for (ConstraintMatrix::Row& row : rows) row[to] += row[from] * times;
  }
  ConstraintMatrix mixed(5);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    mixed.add(rows[index], index < matrix.equalities());
  }
  return mixed;
}

TEST(Reduction, DecidesEndlessSetsInAnyBasis) {
  Random random(25);
  Outcomes empty;
  for (int round = 0; round < 300; ++round) {
    const ConstraintMatrix matrix = random_rows(random, 3, 0, 3);
    const ConstraintMatrix mixed = mixed_with_a_wedge(random, matrix);
    const auto point = sample(mixed).value();
    empty.add(!point);
    ASSERT_EQ(!point, projected_points(matrix).empty()) << round;
    ASSERT_TRUE(!point || mixed.satisfied_by(*point)) << round;
  }
  EXPECT_TRUE(empty.both_at_least(50));
}

TEST(Reduction, ComparesSetsWithLocals) {
  Random random(22);
  Outcomes subset;
  for (int round = 0; round < 1000; ++round) {
    const ConstraintMatrix a = random_rows(random, 2, random.below(2), 2);
    const ConstraintMatrix b = random_rows(random, 2, 1, 1);
    const std::set<Point> inner = projected_points(a);
    const std::set<Point> outer = projected_points(b);
    const bool expected = std::includes(outer.begin(), outer.end(), inner.begin(), inner.end());
    if (!inner.empty()) subset.add(expected);
    ASSERT_EQ(is_subset(a, b).value(), expected) << round;
    ASSERT_EQ(is_equal(a, b).value(), inner == outer) << round;
  }
  EXPECT_TRUE(subset.both_at_least(50));
}

TEST(Reduction, NormalizesExactlyTheSetsThatAreSdbms) {
  Random random(23);
  Outcomes is_sdbm;
  for (int round = 0; round < 500; ++round) {
    const ConstraintMatrix matrix = random_rows(random, 2, 1, 2);
    const std::set<Point> points = projected_points(matrix);
    const BoundTable least = table_of(2, {points.begin(), points.end()});
    ASSERT_EQ(hull(matrix).value().table(), least) << round;
    const bool expected = points_of(least.to_system(), kRowBox).size() == points.size();
    is_sdbm.add(expected);
    const Result<NormalForm> form = normalize(matrix);
    ASSERT_EQ(form.status(), expected ? Status::ok : Status::outside) << round;
    ASSERT_TRUE(!expected || form.value().table() == least);
  }
  EXPECT_TRUE(is_sdbm.both_at_least(50));
}

TEST(Reduction, RefutesAThinSetWithOnlyRationalPoints) {
  // Pugh's example: 27 <= 11x + 13y <= 45 and -10 <= 7x - 9y <= 4.
  ConstraintMatrix matrix(2);
  matrix.add_inequality({-27, 11, 13});
  matrix.add_inequality({45, -11, -13});
  matrix.add_inequality({10, 7, -9});
  matrix.add_inequality({4, -7, 9});
  EXPECT_TRUE(is_empty(matrix).value());
  EXPECT_EQ(is_empty(matrix).route(), Route::searched);

  Options options;
  options.budget = 10;
  EXPECT_EQ(is_empty(matrix, options).status(), Status::limit);
  options = {};
  options.techniques.search = false;
  EXPECT_EQ(is_empty(matrix, options).status(), Status::outside);
}

TEST(Recognition, NamesTheRowThatDoesNotFit) {
  ConstraintMatrix matrix(2, 1);
  matrix.add_equality({-1, 1, 0, -4});
  matrix.add_inequality({7, -3, 3, 0});
  const System system = recognize(matrix).value();
  EXPECT_EQ(system.constraints(),
            (std::vector{Variable(0) % 4 == 1, Variable(0) - Variable(1) <= 2}));
  EXPECT_EQ(is_empty(matrix).route(), Route::as_written);

  matrix.add_inequality({0, 1, 1, 0});
  EXPECT_EQ(recognize(matrix).undecided().row, 2U);
  EXPECT_EQ(is_empty(matrix).route(), Route::reduced);
  Options as_written;
  as_written.techniques.reduce = false;
  EXPECT_EQ(is_empty(matrix, as_written).undecided().row, 2U);
}

TEST(Recognition, TheFastReaderAcceptsTheSameRows) {
  Random random(24);
  Outcomes accepted;
  for (int round = 0; round < 5000; ++round) {
    ConstraintMatrix matrix(1 + random.below(round % 8 == 0 ? 140 : 10), 2);
    for (int rows = 0; rows < 2; ++rows) {
      ConstraintMatrix::Row row(matrix.columns());
      row[0] = random.between(-5, 5);
      row[random.below(row.size())] = random.pick<int>({1, 1, 1, 2, -1});
      row[row.size() - 1 - random.below(4)] = random.pick<int>({-1, -1, -2, 4});
      matrix.add(row, !random.one_in(3));
    }
    accepted.add(is_sdbm_as_written(matrix));
    ASSERT_EQ(is_sdbm_as_written(matrix), recognize(matrix).ok()) << round;
  }
  EXPECT_TRUE(accepted.both_at_least(500));
}

}  // namespace
}  // namespace sdbm::test
