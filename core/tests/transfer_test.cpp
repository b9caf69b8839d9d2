#include "samples.h"

namespace sdbm::test {
namespace {

TEST(Transfer, GuardsGiveTheHullOfThePointsThatPass) {
  Random random(11);
  Outcomes cut;
  for (int round = 0; round < 1500; ++round) {
    const Sample s = draw_sample(random);
    const Constraint c = draw_constraint(random, 3);
    const auto passes = [&](const Point& point) { return c.holds_at(point); };
    ASSERT_TRUE(is_hull_of(guard(s.form, c).value(), those_that(s.points, passes)));
    const NormalForm failing = guard(s.form, !c).value();
    ASSERT_TRUE(is_hull_of(failing, those_that(s.points, std::not_fn(passes))));
    if (!failing.is_empty()) cut.add(failing != s.form);
  }
  EXPECT_TRUE(cut.both_at_least(100));
}

TEST(Transfer, DisequalitiesOnHugeAndUnboundedSets) {
  const Variable x(0);
  const Integer big = Integer(1) << 80;
  const auto form = [](std::initializer_list<Constraint> list) {
    return normalize(System(1, list)).value();
  };
  EXPECT_EQ(guard(form({x % big == 0}), x % (big * 2) != 0).value(), form({x % (big * 2) == big}));
  EXPECT_EQ(guard(form({x >= 0}), x % big != 0).value(), form({x >= 1}));
  EXPECT_EQ(guard(form({x >= -1, x <= 1}), x != 0).value(), form({x % 2 == 1, x >= -1, x <= 1}));
  EXPECT_EQ(guard(form({}), x != big).value(), form({}));
}

TEST(Transfer, ShiftsAndConstantsGiveTheHullOfTheImage) {
  Random random(12);
  for (int round = 0; round < 600; ++round) {
    const Sample s = draw_sample(random);
    std::vector<Assignment> assignments;
    for (std::size_t k = 0; k < 3; ++k) {
      const Linear source = random.one_in(4) ? Linear() : Variable(random.below(3));
      if (random.one_in(2)) assignments.push_back({Variable(k), source + random.between(-3, 3)});
    }
    const auto run = [&](const Point& before) {
      Point after = before;
      for (const auto& [target, value] : assignments)
        after[target.index()] = value.value_at(before);
      return after;
    };
    ASSERT_TRUE(is_hull_of(assign(s.form, assignments).value(), images(s.points, run)));
  }
}

TEST(Transfer, LinearAssignmentIsSoundAndBoundsAreBestWithoutStrides) {
  Random random(13);
  Outcomes least;
  for (int round = 0; round < 600; ++round) {
    const Sample s = draw_sample(random);
    Linear value = random.between(-3, 3);
    for (std::size_t k = 0; k < 3; ++k) value = value + random.between(-3, 3) * Variable(k);
    const auto image = images(s.points, [&](const Point& p) {
      return Point{p[0], value.value_at(p), p[2]};
    });
    const NormalForm after = assign(s.form, Variable(1), value).value();
    for (const Point& point : image) ASSERT_TRUE(contains(after, point));
    if (image.empty()) continue;
    least.add(after.table() == table_of(3, image));
    if (tabulate(s.system).stride == std::vector<Integer>(3, 1)) {
      ASSERT_EQ(after.table().bounds, table_of(3, image).bounds);
    }
  }
  EXPECT_TRUE(least.both_at_least(3));
}

TEST(Transfer, LinearAssignmentKeepsStridesAndRelations) {
  const Variable x(0), y(1), z(2);
  const NormalForm before = normalize(System(3, {y >= 0, z - y >= 0, z - y <= 5})).value();
  EXPECT_EQ(assign(before, x, 2 * y + 1).value(),
            normalize(before.system().add(x % 2 == 1).add(x > y).add(z - x <= 4)).value());
  const Integer big = Integer(1) << 70;
  EXPECT_EQ(range(assign(before, x, big * (z - y) - 1).value(), x),
            (Range{-1, big * 5 - 1, big, big - 1}));
}

TEST(Transfer, AddingRemovingAndPermutingVariables) {
  Random random(14);
  for (int round = 0; round < 400; ++round) {
    const Sample s = draw_sample(random);
    const auto ends = images(s.points, [](const Point& p) { return Point{p[0], p[2]}; });
    ASSERT_TRUE(is_hull_of(remove_variables(s.form, {1}), ends));
    const auto turned = images(s.points, [](const Point& p) { return Point{p[2], p[0], p[1]}; });
    ASSERT_TRUE(is_hull_of(permute(s.form, {2, 0, 1}), turned));
    System wider(5);
    for (const Constraint& c : s.system.constraints()) wider.add(c);
    ASSERT_EQ(add_variables(s.form, 2), normalize(wider).value());
    ASSERT_EQ(remove_variables(s.form, {0, 1, 2}).is_empty(), s.points.empty());
  }
}

TEST(Transfer, AHarmonicSystemStaysHarmonic) {
  // x is 1 or 4, so its true stride is 3.
  const Variable x(0), y(1), a(2), b(3);
  const System system(4, {a % 4 == 0, b % 4 == 0, a >= 0, a <= 4, x - a >= 0, x - a <= 1, x >= 1,
                          x <= 4, y % 2 == 0});
  const NormalForm form = normalize(system).value();
  ASSERT_EQ(range(form, x)->stride, 3);
  Widening chain(form);
  chain.widen(assign(form, y, y + 2).value());
  for (const System& after :
       {guard(form, y <= 7).value().system(), guard(form, y != 2).value().system(),
        assign(form, b, b + 4).value().system(), assign(form, y, 2 * y).value().system(),
        permute(form, {3, 2, 1, 0}).system(), add_variables(form, 1).system(), chain.system()}) {
    EXPECT_TRUE(is_harmonic(after)) << to_isl_notation(to_matrix(after));
  }
}

TEST(Inspect, RangesAndCornersMatchEnumeration) {
  Random random(15);
  for (int round = 0; round < 2000; ++round) {
    const Sample s = draw_sample(random);
    const Variable x(random.below(3)), y(random.below(3));
    const std::optional<Range> found = range(s.form, x - y).value();
    ASSERT_EQ(found.has_value(), !s.points.empty());
    ASSERT_EQ(lexmin(s.form),
              found ? Extremum{.point = s.points.front()} : Extremum{Extremum::Kind::empty});
    if (!found) continue;
    ASSERT_EQ(lexmax(s.form).point, s.points.back());
    const auto range_of = [&](const Linear& e) {
      const BoundTable t =
          table_of(1, images(s.points, [&](auto& p) { return Point{e.value_at(p)}; }));
      return Range{-*t.bound(1, kZero), t.bound(kZero, 1), t.stride[0], t.residue[0]};
    };
    ASSERT_EQ(*found, range_of(x - y));
    ASSERT_EQ(range(s.form, x), range_of(x));
  }
}

TEST(Inspect, ADifferenceCanBeSparserThanItsVariables) {
  // Two switches a and b are each o or o + period. They put x at o or o + p, and y at o or o + q.
  const Variable x(0), y(1), a(2), b(3), o(4);
  Random random(17);
  Outcomes sparser;
  for (int round = 0; round < 400; ++round) {
    const Integer period = round % 4 == 0 ? Integer(1) << 40 : random.between(13, 40);
    const Integer p = random.between(1, 12), q = random.between(1, 12);
    System system(5, {o % period == 0, a <= b});
    for (const auto& [value, toggle, step] : {std::tuple(x, a, p), std::tuple(y, b, q)}) {
      system.add(toggle % period == 0).add(toggle >= o).add(toggle <= o + period);
      system.add(value >= o).add(value <= o + step);
      system.add(value <= toggle).add(value - toggle >= step - period);
    }
    const bool tied = random.one_in(3);
    if (tied) system.add(a == b);
    const Integer stride = tied ? abs(p - q) : gcd(p, q);
    const NormalForm form = normalize(system).value();
    const Integer least = tied ? std::min(p - q, Integer(0)) : -q;
    ASSERT_EQ(range(form, x - y).value(), (Range{least, std::max(p - q, Integer(0)), stride, 0}));
    sparser.add(stride > gcd(range(form, x)->stride, range(form, y)->stride));
  }
  EXPECT_TRUE(sparser.both_at_least(50));
}

TEST(Inspect, MembershipAndUnboundedCorners) {
  Random random(16);
  Outcomes inside;
  for (int round = 0; round < 2000; ++round) {
    const System system = draw_unbounded(random);
    const Point point{random.between(-3, 3), random.between(-3, 3), random.between(-3, 3)};
    ASSERT_EQ(contains(normalize(system).value(), point), system.contains(point));
    inside.add(system.contains(point));
  }
  EXPECT_TRUE(inside.both_at_least(100));
  const Variable x(0), y(1);
  const NormalForm form = normalize(System(2, {x >= 1, x <= 9, x % 4 == 0, y <= x})).value();
  EXPECT_EQ(lexmin(form).kind, Extremum::Kind::unbounded);
  EXPECT_EQ(lexmax(form).point, (Point{8, 8}));
}

}  // namespace
}  // namespace sdbm::test
