// Results stay small, and costs do not follow the size of a number. A budget stands in for a clock.

#include <gtest/gtest.h>

#include "support.h"

namespace sdbm::test {
namespace {

const Variable kI(0), kJ(1);

std::size_t parts_after_coalescing(const Set& set) {
  const Set merged = coalesce(set).value();
  EXPECT_TRUE(is_equal(merged, set).value());
  return merged.parts().size();
}

Set either(const std::vector<Set::Condition>& first, const std::vector<Set::Condition>& second) {
  return unite(Set::where(2, first), Set::where(2, second));
}

TEST(SetSize, AFootprintWithOverlappingStridesLosesItsLocals) {
  const Set cells = parse_relation(R"([N, M] -> { [a] : exists (i, j, k :
      a = 100i + 10j + 3k and 0 <= i < N and 0 <= j <= i and 0 <= k < M) })")
                        .value()
                        .flat();
  const Set explicit_cells = eliminate_locals(cells).value();
  for (const auto& [n, m] : {std::pair(1, 1), std::pair(3, 2), std::pair(4, 9), std::pair(3, 40)}) {
    std::vector<bool> is_touched(500);
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j <= i; ++j) {
        for (int k = 0; k < m; ++k) is_touched[100 * i + 10 * j + 3 * k] = true;
      }
    }
    for (int a = 0; a < 500; ++a)
      ASSERT_EQ(contains(explicit_cells, {n, m, a}).value(), is_touched[a])
          << n << ' ' << m << ' ' << a;
  }
}

TEST(SetSize, AResultThatIsFedBackDoesNotGrow) {
  // The second has a local that is no division.
  const Variable k(2);
  const Set footprint =
      project(Set::where(3, {3 * k <= kI, kJ <= 5 * k, 2 * k >= kI - kJ}), {2}).value();
  for (const Set& other :
       {either({kI <= 3}, {kJ % 4 == 1}), unite(footprint, Set::where(2, {kI >= 7}))}) {
    Set met = other;
    Set joined = other;
    for (int round = 0; round < 100; ++round) {
      met = intersect(met, other).value();
      joined = unite(joined, other, {}).value();
    }
    for (const Set& result : {met, joined}) {
      EXPECT_EQ(result.parts().size(), 2U);
      EXPECT_LE(result.rows(), other.rows());
      EXPECT_TRUE(is_equal(result, other).value());
    }
  }
}

TEST(SetSize, ProjectionKeepsNoDuplicate) {
  EXPECT_EQ(project(either({kI >= 0, kJ == 1}, {kI >= 0, kJ == 5}), {1}).value().parts().size(),
            1U);
}

TEST(SetSize, CoalescingMergesWhatIsOnePart) {
  EXPECT_EQ(parts_after_coalescing(either({kI % 4 == 0}, {kI % 4 == 1})), 1U);
  EXPECT_EQ(parts_after_coalescing(either({kI % 4 == 1}, {kI % 4 == 3})), 1U);
  EXPECT_EQ(parts_after_coalescing(either({kI % 4 == 0, kJ % 4 == 0}, {kI == kJ, kI % 4 == 0})),
            1U);
  EXPECT_EQ(parts_after_coalescing(either({kI == 0, kJ == 0}, {1 <= kI, kI <= 7, kJ == 3 * kI})),
            1U);
  EXPECT_EQ(parts_after_coalescing(either({1 <= kI, kI < kJ}, {2 <= kI, kI <= kJ})), 1U);
  EXPECT_EQ(parts_after_coalescing(either({kI % 5 == 0}, {kI % 5 == 2})), 2U);
  EXPECT_EQ(parts_after_coalescing(either({kI == 0, kJ == 1}, {1 <= kI, kI <= 7, kJ == 3 * kI})),
            2U);
}

TEST(SetSize, TheCostOfAWrappedSubscriptDoesNotFollowItsModulus) {
  const Variable n(0), base(1), address(2), i(3), wraps(4);
  for (const std::size_t bits : {6, 16, 32, 64, 200}) {
    const Integer modulus = Integer(1) << bits;
    const Set accesses = Set::where(5, {0 <= i, i < n, address == base + 3 * i - modulus * wraps,
                                        0 <= address, address < modulus});
    const Set touched = project(accesses, {3, 4}).value();
    const Set least = lexmin(touched, 2, {.budget = 5'000'000}).value().value();
    EXPECT_LE(least.parts().size(), 8U);
    EXPECT_TRUE(contains(least, {5, modulus - 4, 2}).value());
    EXPECT_TRUE(contains(least, {2, modulus - 4, modulus - 4}).value());
    EXPECT_FALSE(contains(least, {5, modulus - 4, 5}).value());
    EXPECT_LE(eliminate_locals(touched, {.budget = 5'000'000}).value().parts().size(), 2U);
  }
}

TEST(SetSize, EverySideOfALargePolygonIsKeptWithinTheBudget) {
  ConstraintMatrix tangents(2);
  for (int k = 0; k < 1000; ++k) tangents.add_inequality({k * k, -2 * k, 1});
  EXPECT_EQ(remove_redundant(tangents).value().rows(), 1000U);
}

}  // namespace
}  // namespace sdbm::test
