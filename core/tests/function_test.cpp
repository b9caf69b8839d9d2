#include <gtest/gtest.h>

#include <map>

#include "relation_samples.h"

namespace sdbm::test {
namespace {

Function function(const std::string& text) { return parse_function(text).value(); }

std::optional<Rational> value_of(const Function& given, const Point& point) {
  const auto values = evaluate(given, point);
  return values ? std::optional(values->at(0)) : std::nullopt;
}

/// The greatest output of each input.
std::map<Point, Integer> maxima_of(const Relation& given) {
  std::map<Point, Integer> greatest;
  for (const Point& point : points_near(given)) greatest[{point[0], point[1]}] = point[2];
  return greatest;
}

TEST(Functions, ComputeWhatTheirValuesDo) {
  Random random(3);
  const Space space({"n"}, Tuple(1), Tuple(1));
  Outcomes defined;
  for (int round = 0; round < 40; ++round) {
    const Relation first = random_relation(random, space);
    const Relation second = random_relation(random, space);
    const std::map<Point, Integer> a = maxima_of(first);
    const std::map<Point, Integer> b = maxima_of(second);
    const Function f = *dim_max(first, 0).value();
    const Function g = *lexmax_function(second).value();
    const Function mixed = modulo(add(scale(f, 3), g).value(), 4).value();
    const Function least = unite(f, g, Overlap::minimum).value();
    const Function composed = apply_range(f, g).value();
    const Relation below = compare(f, Comparison::less, g).value();
    for (const Point& at : enumerate(2, kReach, [](const Point&) { return true; })) {
      const bool has_both = a.contains(at) && b.contains(at);
      defined.add(has_both);
      EXPECT_EQ(value_of(mixed, at).has_value(), has_both);
      EXPECT_EQ(value_of(least, at).has_value(), a.contains(at) || b.contains(at));
      EXPECT_EQ(contains(below, at).value(), has_both && a.at(at) < b.at(at));
      EXPECT_EQ(value_of(composed, at),
                a.contains(at) ? value_of(g, {at[0], a.at(at)}) : std::nullopt);
      if (!has_both) continue;
      EXPECT_EQ(value_of(mixed, at), floor_mod(3 * a.at(at) + b.at(at), 4));
      EXPECT_EQ(value_of(least, at), std::min(a.at(at), b.at(at)));
    }
    EXPECT_TRUE(is_equal(function(to_isl_notation(mixed)), mixed).value());
    EXPECT_TRUE(is_equal(*to_function(to_relation(least)).value(), least).value());
  }
  EXPECT_TRUE(defined.both_at_least(100));
}

TEST(Functions, KeepFractionsUntilTheyAreRounded) {
  const Function half = function("{ [i] -> [(i / 2)] }");
  EXPECT_EQ(value_of(half, {-3}), Rational(-3, 2));
  EXPECT_EQ(value_of(round_down(half).value(), {-3}), -2);
  EXPECT_EQ(value_of(round_up(half).value(), {-3}), -1);
  EXPECT_TRUE(
      is_equal(domain(to_relation(half)).value(), relation("{ [i] : i mod 2 = 0 }")).value());
  EXPECT_THROW((void)apply_range(half, half), Error);
}

TEST(Functions, DoNotExistForAnUnboundedOptimumOrSeveralOutputs) {
  EXPECT_FALSE(dim_max(relation("[n] -> { [i] : i > n }"), 0).value().has_value());
  EXPECT_FALSE(to_function(relation("{ [i] -> [j] : i <= j <= i + 1 }")).value().has_value());
}

TEST(Functions, ListTheConstraintsOfAPart) {
  const Relation given = relation("[n] -> { [i] : exists (e : i = 3e and e < n) }");
  Relation rebuilt = Relation::universe(given.space());
  const auto lists = constraints(given).value();
  ASSERT_EQ(lists.size(), 1);
  for (const auto& [value, is_equality] : lists[0]) {
    const Comparison sign = is_equality ? Comparison::equal : Comparison::at_least;
    rebuilt = intersect(rebuilt, compare(value, sign, scale(value, 0)).value()).value();
  }
  EXPECT_TRUE(is_equal(rebuilt, given).value());
}

}  // namespace
}  // namespace sdbm::test
