#include <gtest/gtest.h>

#include "support.h"

namespace sdbm::test {
namespace {

const std::vector<std::vector<std::int64_t>> kStrideFamilies = {
    {1}, {1, 1, 2, 4}, {1, 1, 6}, {1, 2, 3, 4, 5}};

TEST(Normalize, AgreesWithEnumeration) {
  Random random(11);
  Outcomes stride_was_implied;
  for (const auto& strides : kStrideFamilies) {
    for (int round = 0; round < 300; ++round) {
      const System system = random_system(random, {3, 2, strides, 8});
      const BoundTable expected = table_of(3, points_of(system, 8));
      const NormalForm form = normalize(system).value();
      ASSERT_EQ(form.table(), expected) << round;
      ASSERT_EQ(normalize(to_matrix(system)).value(), form);
      ASSERT_TRUE(is_equal(form.system(), system).value());
      if (form.is_empty()) continue;
      stride_was_implied.add(form.system().constraints() != expected.to_system().constraints());
    }
  }
  EXPECT_TRUE(stride_was_implied.both_at_least(20));
}

TEST(Normalize, CommutesWithScalingToAnyMagnitude) {
  Random random(12);
  Outcomes empty;
  for (std::size_t bits = 1; bits < 130; ++bits) {
    const System system = random_system(random, {3, 2, random.pick(kStrideFamilies), 6});
    const Integer factor = (Integer(1) << bits) + random.between(0, 1);
    const Point offset = {-factor, 5, Integer(1) << (bits / 2)};
    std::vector<Point> points = points_of(system, 6);
    for (Point& point : points) {
      for (std::size_t k = 0; k < point.size(); ++k) point[k] = point[k] * factor + offset[k];
    }
    empty.add(points.empty());
    ASSERT_EQ(normalize(transformed(system, factor, offset)).value().table(), table_of(3, points));
  }
  EXPECT_TRUE(empty.both_at_least(10));
}

TEST(Normalize, NeedsNoBudgetForHugeHarmonicStrides) {
  const Variable x(0);
  const Variable y(1);
  const Variable z(2);
  const Variable w(3);
  const Integer huge = Integer(1) << 40;
  // w is z or z + huge, and either way x and y are equal.
  const System system(
      4, {z % huge == 0, w % huge == 0, x - z >= 0, x - z <= 1, y - z >= 0, y - z <= 1, w - x >= 0,
          w - x <= huge - 1, w - y >= 0, w - y <= huge - 1});
  Options no_budget;
  no_budget.budget = 0;
  const BoundTable table = normalize(system, no_budget).value().table();
  EXPECT_EQ(table.bound(x.node(), y.node()), Integer(0));
  EXPECT_EQ(table.bound(y.node(), x.node()), Integer(0));
  EXPECT_EQ(table.stride, (std::vector<Integer>{1, 1, huge, huge}));

  const Integer large = Integer(1) << 20;
  const System tied(3, {y % large == 3, z % huge == 0, x == y + 1, y - z >= 0, y - z <= huge});
  EXPECT_EQ(normalize(tied, no_budget).value().table().stride[0], large);
}

TEST(Normalize, SolvesLargeCoprimeStrides) {
  const Variable x(0);
  const Variable y(1);
  const Integer p = (Integer(1) << 40) + 15;
  const Integer q = (Integer(1) << 40) + 1;
  const BoundTable table =
      normalize(System(2, {x % p == 0, y % q == 0, y == x + 1})).value().table();
  EXPECT_EQ(table.stride, (std::vector<Integer>{p * q, p * q}));
  EXPECT_EQ(floor_mod(table.residue[0], p), 0);
  EXPECT_EQ(floor_mod(table.residue[0] + 1, q), 0);
}

/// `x[k-1] < x[k] <= x[k-1] + gap`, with the strides in turn.
System strided_chain(std::size_t dims, const std::vector<std::int64_t>& strides, std::int64_t gap) {
  System chain(dims);
  for (std::size_t k = 0; k < dims; ++k) {
    chain.add(Variable(k) % strides[k % strides.size()] == 0);
    if (k > 0) chain.add(Variable(k - 1) < Variable(k)).add(Variable(k) <= Variable(k - 1) + gap);
  }
  return chain;
}

TEST(Normalize, AChainWithALongPeriodHasTheBoundsThatAScanFinds) {
  const std::vector<std::int64_t> strides = {7, 11, 13, 17};
  constexpr std::size_t kDims = 9;
  const BoundTable table = normalize(strided_chain(kDims, strides, 20)).value().table();
  for (std::size_t from = 0; from < kDims; ++from) {
    std::vector<std::int64_t> longest(kDims);
    for (std::int64_t start = 0; start < std::int64_t{7} * 11 * 13 * 17;
         start += strides[from % 4]) {
      std::int64_t value = start;
      for (std::size_t to = from + 1; to < kDims; ++to) {
        value = (value + 20) / strides[to % 4] * strides[to % 4];
        longest[to] = std::max(longest[to], value - start);
      }
    }
    for (std::size_t to = from + 1; to < kDims; ++to)
      EXPECT_EQ(table.bound(from + 1, to + 1), longest[to]);
    EXPECT_EQ(table.stride[from], strides[from % 4]);
  }
}

TEST(Normalize, WithALongPeriodAgreesWithTheGeneralOptimizer) {
  Random random(9);
  Outcomes bounded;
  for (int round = 0; round < 100; ++round) {
    System wide(4, {Variable(3) <= Variable(0) + random.between(0, 40)});
    for (std::size_t k = 0; k < 4; ++k) {
      wide.add(Variable(k) % std::array{14, 33, 13, 34}.at(k) == random.between(0, 12));
      if (k > 0)
        wide.add(Variable(k) <= Variable(k - 1) + random.between(5, 25))
            .add(Variable(k) >= Variable(k - 1));
    }
    const bool has_ends = random.one_in(2);
    if (has_ends) wide.add(Variable(1) >= -5000).add(Variable(2) <= random.between(9000, 200'000));
    const NormalForm form = normalize(wide).value();
    if (form.is_empty()) continue;
    bounded.add(has_ends);
    for (std::size_t from = 0; from < 4; ++from) {
      EXPECT_EQ(form.table().stride[from], range(Set(wide), Variable(from)).value()->stride);
      for (std::size_t to = 0; to < 4; ++to) {
        const Linear gap = Linear(Variable(to)) - Linear(Variable(from));
        EXPECT_EQ(form.table().bound(from + 1, to + 1), maximize(Set(wide), gap).value().value);
      }
    }
  }
  EXPECT_TRUE(bounded.both_at_least(5));
}

TEST(Normalize, AnAnalyserCanGrowAChainOfSixPrimes) {
  const System chain = strided_chain(14, {7, 11, 13, 17, 19, 23}, 40);
  for (const Integer& room :
       {Integer(1000), Integer(1'000'000), Integer(20'000'000), Integer(1) << 31}) {
    System bounded(chain.dims(), {Variable(0) >= 0, Variable(0) <= room});
    NormalForm state = normalize(bounded).value();
    for (const Constraint& constraint : chain.constraints())
      ASSERT_TRUE(guard_in_place(state, constraint).ok());
    EXPECT_EQ(state, normalize(intersect(chain, bounded)).value());
  }
}

TEST(Inclusion, AgreesWithEnumeration) {
  Random random(13);
  Outcomes subset;
  for (const auto& strides : kStrideFamilies) {
    for (int round = 0; round < 400; ++round) {
      const System a = random_system(random, {3, 3, strides, 4});
      const System b = random_system(
          random, {3, random.below(3), round % 2 == 0 ? strides : kStrideFamilies[0], 0});
      const std::vector<Point> points = points_of(a, 4);
      const bool expected =
          std::all_of(points.begin(), points.end(), [&](const Point& p) { return b.contains(p); });
      if (!points.empty()) subset.add(expected);
      ASSERT_EQ(is_subset(a, b).value(), expected);
      ASSERT_EQ(is_subset(to_matrix(a), to_matrix(b)).value(), expected);
      ASSERT_EQ(is_equal(a, intersect(a, b)).value(), expected);
    }
  }
  EXPECT_TRUE(subset.both_at_least(100));
}

TEST(Inclusion, IgnoresACongruenceOnALocal) {
  ConstraintMatrix everything(1, 3);
  everything.add_equality({5, 0, 29, 1, 0});
  EXPECT_TRUE(is_equal(everything, ConstraintMatrix(1)).value());
  EXPECT_EQ(normalize(everything).value(), NormalForm::universe(1));
  everything.add_equality({6, 0, 0, 1, 29});
  EXPECT_FALSE(is_subset(ConstraintMatrix(1), everything).value());
}

TEST(Inclusion, HandlesTheLeastWord) {
  const Integer lowest = std::numeric_limits<std::int64_t>::min();
  const ConstraintMatrix pinned = to_matrix(System(1, {Variable(0) == lowest}));
  EXPECT_FALSE(is_subset(pinned, to_matrix(System(1, {Variable(0) >= 0}))).value());
  EXPECT_TRUE(is_subset(pinned, to_matrix(System(1, {Variable(0) <= 0}))).value());
}

}  // namespace
}  // namespace sdbm::test
