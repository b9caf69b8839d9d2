#include "samples.h"

namespace sdbm::test {
namespace {

TEST(ClosedForm, IsTheFixpointOfTheTwoRules) {
  Random random(31);
  Outcomes empty;
  for (int round = 0; round < 1000; ++round) {
    const System system = round % 2 == 0 ? draw_sample(random).system : draw_unbounded(random);
    BoundTable table = tabulate(system);
    for (BoundTable before; before != table;) {
      before = std::exchange(table, gcd_tighten(path_close(table)));
    }
    ASSERT_EQ(closure(system).value().table(), table);
    ASSERT_TRUE(is_equal(table.to_system(), system).value());
    if (is_harmonic(system)) {
      ASSERT_EQ(table.empty, is_empty(system).value());
    }
    empty.add(table.empty);
  }
  EXPECT_TRUE(empty.both_at_least(100));
  EXPECT_FALSE(closure(closed_yet_empty()).value().table().empty);
}

TEST(ClosedForm, ProjectsExactlyOrSaysThatItCannot) {
  Random random(32);
  Outcomes projected;
  for (int round = 0; round < 1000; ++round) {
    const Sample s = draw_sample(random);
    const ClosedForm closed = closure(s.system).value();
    const Result<System> rest = project_out(closed, {0});
    projected.add(rest.ok());
    if (!rest.ok()) {
      const std::vector<Integer>& stride = closed.table().stride;
      ASSERT_NE(floor_mod(gcd(stride[1], stride[2]), stride[0]), 0);
      continue;
    }
    auto shadow = images(s.points, [](const Point& p) { return Point{p[1], p[2]}; });
    std::sort(shadow.begin(), shadow.end());
    shadow.erase(std::unique(shadow.begin(), shadow.end()), shadow.end());
    ASSERT_EQ(points_of(rest.value(), kSampleBox + 1), shadow);
  }
  EXPECT_TRUE(projected.both_at_least(100));
}

bool is_simple(const System& system) {
  return std::all_of(system.constraints().begin(), system.constraints().end(), [](const auto& c) {
    return c.kind == Constraint::Kind::congruent ? c.value == 0
                                                 : c.plus != kZero && c.minus != kZero;
  });
}

TEST(SimpleReduction, KeepsEmptinessAndMapsPointsBack) {
  Random random(33);
  Outcomes empty;
  for (int round = 0; round < 500; ++round) {
    System system = draw_sample(random).system;
    system.add(draw_constraint(random, 3));
    const SimpleReduction simple = to_simple(system);
    ASSERT_TRUE(is_simple(simple.system));
    const std::optional<Point> point = sample(simple.system).value();
    ASSERT_EQ(!point, points_of(system, kSampleBox).empty());
    ASSERT_TRUE(!point || system.contains(simple.restore(*point)));
    empty.add(!point);
  }
  EXPECT_TRUE(empty.both_at_least(100));
}

TEST(SimpleReduction, FindsAnEquivalentExactlyWhenThereIsOne) {
  Random random(34);
  Outcomes found;
  for (int round = 0; round < 400; ++round) {
    const System system = draw_unbounded(random);
    const std::optional<System> simple = equivalent_simple(system).value();
    found.add(simple.has_value());
    if (simple) {
      ASSERT_TRUE(is_simple(*simple));
      ASSERT_EQ(points_of(*simple, 7), points_of(system, 7));
      continue;
    }
    // Then the set has a constant bound, or the least simple system around it has another point.
    BoundTable around = normalize(system).value().table();
    bool has_bound = false;
    for (std::size_t k = 0; k < 3; ++k) {
      around.stride[k] = gcd(around.stride[k], std::exchange(around.residue[k], 0));
      has_bound = has_bound || around.bound(kZero, k + 1) || around.bound(k + 1, kZero);
    }
    ASSERT_TRUE(has_bound || points_of(around.to_system(), 12) != points_of(system, 12));
  }
  EXPECT_TRUE(found.both_at_least(50));
}

TEST(SimpleReduction, NeedsTheTightBounds) {
  const Variable x(0), y(1);
  const auto simple =
      equivalent_simple(System(2, {x % 2 == 1, y % 2 == 0, x - y >= 0, x - y <= 1}));
  EXPECT_EQ(to_isl_condition(simple.value().value(), {"x", "y"}), "y mod 2 = 0 and y = x - 1");
}

TEST(Print, LeavesNoRedundantConstraint) {
  Random random(35);
  for (int round = 0; round < 300; ++round) {
    const Sample s = draw_sample(random);
    const System needed = remove_redundant(round % 2 == 0 ? s.system : s.form.table().to_system());
    ASSERT_EQ(points_of(needed, kSampleBox + 1), s.points);
    for (const Constraint& dropped : needed.constraints()) {
      System rest(3);
      for (const Constraint& c : needed.constraints()) {
        if (&c != &dropped) rest.add(c);
      }
      ASSERT_FALSE(is_subset(rest, needed).value());
    }
  }
}

TEST(Print, SpellsSetsAndRepairsNames) {
  const Variable x(0), y(1);
  EXPECT_EQ(to_isl_notation(System(2, {x % 4 == -3, x <= 9, x <= 20, x <= y}), {"i", "n"}),
            "{ [i, n] : i mod 4 = 1 and i <= 9 and i <= n }");
  EXPECT_EQ(to_isl_notation(System(0)), "{ [] }");
  EXPECT_EQ(to_isl_notation(NormalForm::nothing(1)), "{ [x0] : false }");
  EXPECT_EQ(isl_identifiers(8, {"Mod", "i", "i", "", "x3", "2 a", "i'", "i_2"}),
            (Names{"Mod_", "i", "i_2_2", "x3_3", "x3", "_2_a", "i'", "i_2"}));
}

}  // namespace
}  // namespace sdbm::test
