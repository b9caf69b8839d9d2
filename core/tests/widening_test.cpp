#include <type_traits>

#include "samples.h"

namespace sdbm::test {
namespace {

// No value can take the place of a chain's own, and a chain is no argument of normalize or join.
static_assert(!std::is_assignable_v<Widening&, NormalForm>);
static_assert(!std::is_constructible_v<Widening, ClosedForm>);
static_assert(!std::is_constructible_v<Widening, BoundTable>);
static_assert(!std::is_convertible_v<Widening, NormalForm>);
static_assert(!std::is_convertible_v<Widening, System>);

NormalForm band_up_to(int x_max, int y_max) {
  const Variable x(0), y(1);
  return normalize(System(2, {x >= 0, x <= x_max, y >= 0, y <= y_max, x - y <= 1, y - x <= 1}))
      .value();
}

TEST(Widening, SettlesWhereClosingInBetweenWouldNot) {
  Widening chain(band_up_to(1, 2));
  NormalForm reclosed = band_up_to(1, 2);
  int changes = 0;
  int reclosed_changes = 0;
  for (int k = 2; k < 50; ++k) {
    changes += int{chain.widen(band_up_to(k, k))};
    Widening afresh(reclosed);
    reclosed_changes += int{afresh.widen(band_up_to(k, k))};
    reclosed = normalize(afresh.system()).value();
  }
  EXPECT_EQ(changes, 2);
  EXPECT_EQ(reclosed_changes, 48);
  EXPECT_EQ(to_isl_notation(chain.system()),
            "{ [x0, x1] : x0 >= 0 and x1 >= 0 and -1 <= x1 - x0 <= 1 }");
}

TEST(Widening, StopsAtThresholdsAndNarrowingWinsThemBack) {
  const Variable x(0);
  const auto between = [&](int low, int high) {
    return normalize(System(1, {x >= low, x <= high, x % 4 == 0})).value();
  };
  Widening chain(between(0, 0), {100, -20, 10});
  EXPECT_TRUE(chain.widen(between(-4, 12)));
  EXPECT_EQ(to_isl_condition(chain.system()), "x0 mod 4 = 0 and -20 <= x0 <= 100");
  EXPECT_FALSE(chain.widen(between(-20, 100)));
  EXPECT_TRUE(chain.widen(between(-24, 0)));
  EXPECT_EQ(to_isl_condition(chain.system()), "x0 mod 4 = 0 and x0 <= 100");
  Narrowing back(chain);
  EXPECT_TRUE(back.narrow(between(-24, 64)));
  EXPECT_FALSE(back.narrow(between(0, 4)));
  EXPECT_EQ(normalize(back.system()).value(), between(-24, 64));
}

TEST(Widening, RandomChainsHoldEveryValueAndSettle) {
  Random random(21);
  for (int round = 0; round < 60; ++round) {
    NormalForm all = draw_sample(random).form;
    Widening chain(all, round % 2 == 0 ? std::vector<Integer>{} : std::vector<Integer>{3, 40});
    int changes = 0;
    for (int step = 1; step < 120; ++step) {
      const Point offset{12 * step * random.between(0, 1), -4 * step, 0};
      const NormalForm next = normalize(transformed(random_system(random, {}), 1, offset)).value();
      const BoundTable before = chain.table();
      const bool changed = chain.widen(next);
      ASSERT_EQ(changed, before != chain.table());
      changes += int{changed};
      all = join(all, next);
    }
    ASSERT_TRUE(is_subset(all.system(), chain.system()).value());
    ASSERT_TRUE(is_equal(chain.table().to_system(), chain.system()).value());
    ASSERT_LT(changes, 25);
  }
}

TEST(Narrowing, LiesBetweenTheMeetAndItsStart) {
  Random random(22);
  Outcomes shrank;
  for (int round = 0; round < 500; ++round) {
    const System start = round % 3 == 0 ? draw_sample(random).system : draw_unbounded(random);
    const System next = intersect(start, draw_unbounded(random));
    Narrowing chain(normalize(start).value());
    shrank.add(chain.narrow(normalize(next).value()));
    ASSERT_TRUE(is_subset(next, chain.system()).value());
    ASSERT_TRUE(is_subset(chain.system(), start).value());
  }
  EXPECT_TRUE(shrank.both_at_least(20));
}

TEST(Narrowing, SettlesOnEverSparserAndSmallerSets) {
  const Variable x(0);
  Narrowing chain(NormalForm::universe(1));
  int changes = 0;
  for (int k = 1; k < 100; ++k) {
    const Integer stride = Integer(1) << k;
    changes += int{chain.narrow(normalize(System(1, {x % stride == 0, x >= stride})).value())};
  }
  EXPECT_EQ(changes, 1);
}

TEST(SolvedSystem, AgreesWithEnumerationAndNeverStartsOver) {
  Random random(23);
  Outcomes alive;
  for (int round = 0; round < 600; ++round) {
    Sample s = draw_sample(random);
    SolvedSystem solved(s.system);
    for (int step = 0; step < 6 && !s.points.empty(); ++step) {
      const Constraint c = draw_constraint(random, 3);
      s.points = those_that(s.points, [&](const Point& point) { return c.holds_at(point); });
      ASSERT_EQ(solved.add(c).value(), !s.points.empty());
      const std::optional<Point> point = solved.sample().value();
      ASSERT_EQ(point && solved.system().contains(*point), !s.points.empty());
      alive.add(point.has_value());
    }
    ASSERT_EQ(solved.full_solves(), 1U);
  }
  EXPECT_TRUE(alive.both_at_least(200));
}

TEST(SolvedSystem, AgreesWithTheSolverOnUnboundedAndHugeSystems) {
  Random random(24);
  Outcomes alive;
  for (int round = 0; round < 600; ++round) {
    const System all = transformed(random_system(random, {6, 12, some_strides(random), 0}),
                                   Integer(1) << (round % 3 * 40), Point(6, 7));
    std::vector<Constraint> list = all.constraints();
    if (round % 2 == 0) std::reverse(list.begin(), list.end());
    SolvedSystem solved{System(6)};
    for (const Constraint& c : list) {
      const bool has_point = solved.add(c).value();
      ASSERT_EQ(has_point, !is_empty(solved.system()).value());
      ASSERT_TRUE(!has_point || solved.system().contains(*solved.sample().value()));
    }
    alive.add(solved.sample().value().has_value());
  }
  EXPECT_TRUE(alive.both_at_least(50));
}

}  // namespace
}  // namespace sdbm::test
