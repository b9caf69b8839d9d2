#include <gtest/gtest.h>

#include "lattice/round_view.h"
#include "lattice/slices.h"
#include "lattice/thin_direction.h"
#include "random_rows.h"

namespace sdbm::detail {
namespace {

using test::Outcomes;
using test::Random;

void fill(IntegerGrid& grid, const std::vector<Point>& rows) {
  grid.reset(rows.size(), rows[0].size());
  for (std::size_t row = 0; row < rows.size(); ++row)
    std::ranges::copy(rows[row], grid[row].begin());
}

std::vector<Point> inequalities_of(const ConstraintMatrix& matrix) {
  std::vector<Point> rows;
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    rows.push_back(matrix.row(index));
    if (index >= matrix.equalities()) continue;
    for (Integer& entry : rows.emplace_back(matrix.row(index))) entry = -entry;
  }
  return rows;
}

TEST(LatticeView, ARoundViewHasTheSamePointsAndSlicesFindThem) {
  Random random(3);
  Outcomes inhabited;
  for (int round = 0; round < 200; ++round) {
    const ConstraintMatrix matrix = test::random_rows(random, 3, 0, 3);
    IntegerGrid rows;
    fill(rows, inequalities_of(matrix));
    const RoundView view(rows);
    const Point coordinates = {random.between(-9, 9), random.between(-9, 9), random.between(-9, 9)};
    const Point original = view.original_point(coordinates);
    for (std::size_t k = 0; k < 3; ++k)
      ASSERT_EQ(value_at(view.coordinate(k), original), coordinates[k]);
    for (std::size_t row = 0; row < rows.rows(); ++row)
      ASSERT_EQ(value_at(view.rows()[row], coordinates), value_at(rows[row], original));

    const bool has_point = !test::projected_points(matrix).empty();
    inhabited.add(has_point);
    NoWitness witness;
    Slices slices(witness);
    ASSERT_EQ(slices.run(view.rows()), has_point ? Verdict::inhabited : Verdict::empty);
    ASSERT_TRUE(!has_point || matrix.satisfied_by(view.original_point(slices.point())));
    const std::optional<Point> guess = view.guess_point();
    ASSERT_TRUE(!guess || matrix.satisfied_by(*guess));
  }
  EXPECT_TRUE(inhabited.both_at_least(20));
}

TEST(LatticeView, FindsTheThinDirectionOfAStripAtAnyLength) {
  for (const std::size_t steps : {10, 100, 1000}) {
    // Fibonacci numbers, so that Euclid's algorithm takes its longest.
    Integer small = 1;
    Integer large = 2;
    for (std::size_t step = 0; step < steps; ++step) small = std::exchange(large, large + small);
    // With v = large·x - small·y and u = (large - small)·x - (2·small - large)·y, this is the
    // triangle 0 <= u, u <= 1000·v - 100, 1000·v + u <= 900. No row is v alone, which has no value.
    const Point v = {0, large, -small};
    const Point u = {0, large - small, large - 2 * small};
    const auto row = [&](int constant, int of_v, int of_u) {
      return Point{constant, of_v * v[1] + of_u * u[1], of_v * v[2] + of_u * u[2]};
    };
    IntegerGrid rows;
    fill(rows, {row(0, 0, 1), row(-100, 1000, -1), row(900, -1000, -1)});
    ThinDirection thin;
    ASSERT_EQ(thin.run(rows), std::nullopt);
    EXPECT_LE(thin.last(), 0);
    EXPECT_EQ(abs(thin.form()[1]), large);
  }
}

}  // namespace
}  // namespace sdbm::detail
