#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "random_rows.h"

namespace sdbm::test {
namespace {

using Points = std::set<Point>;

Set random_set(Random& random, std::size_t dims) {
  Set set = Set::nothing(dims);
  for (std::size_t parts = random.one_in(12) ? 0 : 1 + random.below(3); parts > 0; --parts) {
    set.add_part(random_rows(random, dims, random.below(dims == 3 ? 2 : 3), random.between(0, 3)));
  }
  return set;
}

/// Of a set whose rows keep its dims and locals inside the box.
Points enumerated(const Set& set) {
  Points points;
  for (const ConstraintMatrix& part : set.parts()) points.merge(projected_points(part));
  return points;
}

/// Of any set, by the solver, which the other tests hold against enumeration.
Points members(const Set& set, std::int64_t box = kRowBox + 1) {
  const auto points =
      enumerate(set.dims(), box, [&](const Point& point) { return contains(set, point).value(); });
  return {points.begin(), points.end()};
}

Points without(Points points, const Points& removed) {
  std::erase_if(points, [&](const Point& point) { return removed.contains(point); });
  return points;
}

/// Calls `check(random, a, b, points of a, points of b)` for many pairs, and counts what it says.
template <class Check>
void expect_both_outcomes(std::uint64_t seed, const Check& check) {
  Random random(seed);
  Outcomes outcomes;
  for (int round = 0; round < 150 && !testing::Test::HasFailure(); ++round) {
    const std::size_t dims = random.one_in(8) ? 3 : 1 + random.below(2);
    const Set a = random_set(random, dims);
    const Set b = random_set(random, dims);
    SCOPED_TRACE(to_isl_notation(a) + " and " + to_isl_notation(b));
    outcomes.add(check(random, a, b, enumerated(a), enumerated(b)));
  }
  EXPECT_TRUE(outcomes.both_at_least(8)) << outcomes.yes << " and " << outcomes.no;
}

bool is_division(const ConstraintMatrix& part, std::size_t column) {
  const auto ends_at_column = [&](const Point& row) {
    return row[column] != 0 &&
           std::all_of(row.begin() + column + 1, row.end(), [](auto& x) { return x == 0; });
  };
  for (std::size_t r = 0; r < part.rows(); ++r) {
    const Point row = part.row(r);
    if (!ends_at_column(row)) continue;
    if (r < part.equalities()) return true;
    for (std::size_t s = part.equalities(); s < part.rows(); ++s) {
      const Point other = part.row(s);
      if (std::equal(row.begin() + 1, row.end(), other.begin() + 1,
                     [](auto& x, auto& y) { return x == -y; }) &&
          row[0] + other[0] < abs(row[column])) {
        return true;
      }
    }
  }
  return false;
}

TEST(Sets, InclusionAndItsCounterexamples) {
  expect_both_outcomes(
      81, [](Random&, const Set& a, const Set& b, const Points& in_a, const Points& in_b) {
        const Points outside = without(in_a, in_b);
        EXPECT_EQ(is_empty(a).value(), in_a.empty());
        EXPECT_EQ(is_subset(a, b).value(), outside.empty());
        EXPECT_EQ(is_equal(a, b).value(), in_a == in_b);
        const std::optional<Point> point = counterexample(a, b).value();
        EXPECT_TRUE(point ? outside.contains(*point) : outside.empty());
        return outside.empty();
      });
}

TEST(Sets, SubtractionComplementAndIntersection) {
  expect_both_outcomes(
      82, [](Random&, const Set& a, const Set& b, const Points& in_a, const Points& in_b) {
        const Set rest = subtract(a, b).value();
        EXPECT_EQ(members(rest), without(in_a, in_b));
        for (const ConstraintMatrix& part : rest.parts()) EXPECT_FALSE(is_empty(part).value());
        EXPECT_EQ(members(complement(a).value()), without(members(Set::universe(a.dims())), in_a));
        const Set both = intersect(a, b).value();
        EXPECT_EQ(members(both), without(in_a, without(in_a, in_b)));
        EXPECT_TRUE(is_equal(unite(rest, both), a).value());
        return rest.parts().empty();
      });
}

TEST(Sets, ProjectionAndEliminationOfLocals) {
  expect_both_outcomes(
      83, [](Random& random, const Set& a, const Set&, const Points& in_a, const Points&) {
        const std::size_t gone = random.below(a.dims());
        Points shadow;
        for (Point point : in_a) {
          point.erase(point.begin() + gone);
          shadow.insert(point);
        }
        EXPECT_EQ(members(project(a, {gone}).value()), shadow);
        const Set plain = eliminate_locals(a).value();
        EXPECT_EQ(members(plain), in_a);
        bool has_locals = false;
        for (const ConstraintMatrix& part : plain.parts()) {
          for (std::size_t column = 1 + part.dims(); column < part.columns(); ++column)
            EXPECT_TRUE(is_division(part, column));
          has_locals |= part.locals() > 0;
        }
        return has_locals;
      });
}

TEST(Sets, SimplifyingKeepsThePoints) {
  expect_both_outcomes(
      84, [](Random&, const Set& a, const Set& b, const Points& in_a, const Points& in_b) {
        const Set least = remove_redundant(a).value();
        EXPECT_EQ(members(least), in_a);
        for (const ConstraintMatrix& part : least.parts()) {
          EXPECT_FALSE(is_empty(part).value());
          EXPECT_EQ(remove_redundant(part).value().rows(), part.rows());
        }
        const Set simpler = gist(a, b).value();
        EXPECT_EQ(without(in_b, members(simpler)), without(in_b, in_a));
        EXPECT_LE(simpler.rows(), a.rows());
        const Set pieces = unite(subtract(a, b).value(), intersect(a, b).value());
        const Set merged = coalesce(pieces).value();
        EXPECT_EQ(members(merged), in_a);
        EXPECT_LE(merged.parts().size(), pieces.parts().size());
        return merged.parts().size() < pieces.parts().size();
      });
}

TEST(Sets, OptimaAndRanges) {
  expect_both_outcomes(
      85, [](Random& random, const Set& a, const Set&, const Points& in_a, const Points&) {
        Linear objective = random.between(-5, 5);
        for (std::size_t k = 0; k < a.dims(); ++k)
          objective.add_multiple(random.between(-3, 3), Variable(k));
        std::vector<Point> values;
        for (const Point& point : in_a) values.push_back({objective.value_at(point)});
        if (values.empty()) {
          EXPECT_EQ(maximize(a, objective).value().kind, Optimum::Kind::empty);
          EXPECT_EQ(lexmin(a).value().kind, Extremum::Kind::empty);
          return false;
        }
        const BoundTable table = table_of(1, values);
        const Range expected = {-*table.bound(1, 0), table.bound(0, 1), table.stride[0],
                                table.residue[0]};
        EXPECT_EQ(range(a, objective).value(), expected);
        EXPECT_EQ(maximize(a, objective).value().value, *expected.max);
        EXPECT_EQ(minimize(a, objective).value().value, *expected.min);
        EXPECT_EQ(lexmin(a).value().point, *in_a.begin());
        EXPECT_EQ(lexmax(a).value().point, *in_a.rbegin());
        return true;
      });
}

TEST(Sets, ParametricExtremes) {
  expect_both_outcomes(
      86, [](Random& random, const Set& a, const Set&, const Points& in_a, const Points&) {
        const std::size_t given = random.below(a.dims());
        std::map<Point, Points> fibres;
        for (const Point& point : in_a)
          fibres[Point(point.begin(), point.begin() + given)].insert(point);
        Points least;
        Points greatest;
        for (const auto& [prefix, fibre] : fibres) {
          least.insert(*fibre.begin());
          greatest.insert(*fibre.rbegin());
        }
        EXPECT_EQ(members(lexmin(a, given).value().value()), least);
        EXPECT_EQ(members(lexmax(a, given).value().value()), greatest);
        return fibres.size() > 1;
      });
}

TEST(Sets, AnEndlessPartMattersOnlyWhereItComesFirst) {
  const Variable n(0), i(1), j(2);
  const Set endless = Set::where(3, {i == 5, j <= n});
  EXPECT_FALSE(lexmin(endless, 1).value());
  EXPECT_EQ(minimize(endless, j - n).value().kind, Optimum::Kind::unbounded);
  const Set first = Set::where(3, {i == 0, j == n});
  EXPECT_TRUE(is_equal(lexmin(unite(endless, first), 1).value().value(), first).value());
  EXPECT_FALSE(lexmin(unite(endless, Set::where(3, {i == 0, j == n, n != 7})), 1).value());
}

TEST(Sets, WithNothingGivenTheExtremeOfTwoFootprintsIsCheap) {
  const Variable tile(0), cell(1), row(2), column(3);
  const auto footprint = [&](int offset, int first_tile, int first_row, int rows) {
    const Set reads = Set::where(4, {cell == 16 * row + 2 * column + offset, first_tile <= tile,
                                     tile <= 9, 3 * tile + first_row <= row,
                                     row < 3 * tile + first_row + rows, 0 <= column, column <= 2});
    return project(reads, {2, 3}).value();
  };
  const Set both = unite(footprint(0, 0, 0, 3), footprint(26, -6, 15, 5));
  const Set least = lexmin(both, 0, {.budget = 100'000}).value().value();
  EXPECT_TRUE(is_equal(least, Set::where(2, {tile == -6, cell == -22})).value());
  EXPECT_FALSE(lexmin(Set::where(2, {tile == 0}), 0).value());
}

TEST(Sets, FullTilesAndTheRemainderMakeUpTheLoop) {
  const Variable n(0), i(1), tiles(2);
  const auto with_tiles = [&](const Set::Condition& condition) {
    return project(Set::where(3, {16 * tiles <= n, n <= 16 * tiles + 15, i >= 0, i < n, condition}),
                   {2})
        .value();
  };
  const Set full = with_tiles(i < 16 * tiles);
  const Set remainder = with_tiles(i >= 16 * tiles);
  const Set loop = Set::where(2, {i >= 0, i < n});
  EXPECT_TRUE(is_equal(unite(full, remainder), loop).value());
  EXPECT_FALSE(is_equal(full, loop).value());
  EXPECT_EQ(to_isl_notation(coalesce(unite(full, remainder)).value(), {"n", "i"}),
            to_isl_notation(loop, {"n", "i"}));
}

TEST(Sets, NumbersOfAnySizeAndOnlyTheBudgetEndsAQuery) {
  const Variable x(0);
  const Integer huge = Integer(1) << 80;
  const Set odd = subtract(Set::where(1, {x >= 0, x <= huge}), Set::where(1, {x % 2 == 0})).value();
  EXPECT_EQ(maximize(odd, x).value().value, huge - 1);
  Set points = Set::nothing(1);
  for (int k = 0; k < 500; ++k)
    points = unite(std::move(points), Set::where(1, {x == k * 7 % 500}));
  const Set interval = Set::where(1, {x >= 0, x < 500});
  EXPECT_TRUE(is_equal(points, interval).value());
  EXPECT_EQ(coalesce(points).value().rows(), 2U);
  EXPECT_EQ(is_equal(points, interval, {.budget = 1000}).status(), Status::limit);
  EXPECT_THROW((void)subtract(points, Set::universe(2)), Error);
}

}  // namespace
}  // namespace sdbm::test
