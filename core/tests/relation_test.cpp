#include <gtest/gtest.h>

#include "relation_samples.h"

namespace sdbm::test {
namespace {

std::string refusal(const std::function<void()>& misuse) {
  try {
    misuse();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing";
}

TEST(Relations, ComposeAsTheirPairsDo) {
  Random random(1);
  const Space space({"n"}, Tuple("A", {"x"}), Tuple("A", {"y"}));
  Outcomes joined;
  for (int round = 0; round < 60; ++round) {
    const Relation first = random_relation(random, space);
    const Relation second = random_relation(random, space);
    PointSet composed, reversed, inputs, differences, ordered;
    const PointSet later = points_near(second);
    for (const Point& a : points_near(first)) {
      reversed.insert({a[0], a[2], a[1]});
      inputs.insert({a[0], a[1]});
      differences.insert({a[0], a[2] - a[1]});
      for (const Point& b : later) {
        if (a[0] == b[0] && a[2] == b[1]) composed.insert({a[0], a[1], b[2]});
        if (a[0] == b[0] && a[2] < b[2]) ordered.insert({a[0], a[1], b[1]});
      }
    }
    joined.add(composed.empty());
    EXPECT_EQ(points_near(apply_range(first, second).value()), composed);
    EXPECT_EQ(points_near(reverse(first)), reversed);
    EXPECT_EQ(points_near(domain(first).value()), inputs);
    EXPECT_EQ(points_near(deltas(first).value(), 2 * kReach), differences);
    EXPECT_EQ(points_near(lex_order(first, Comparison::less, second).value()), ordered);
  }
  EXPECT_TRUE(joined.both_at_least(3));
}

TEST(Relations, AreSingleValuedIfNoInputHasTwoOutputs) {
  Random random(2);
  Outcomes outcomes;
  for (int round = 0; round < 100; ++round) {
    const Relation given = random_relation(random, Space({}, Tuple(2), Tuple(1)));
    const PointSet all = points_near(given);
    PointSet inputs;
    for (const Point& point : all) inputs.insert({point[0], point[1]});
    outcomes.add(inputs.size() == all.size());
    EXPECT_EQ(is_single_valued(given).value(), inputs.size() == all.size());
    EXPECT_EQ(is_injective(reverse(given)).value(), inputs.size() == all.size());
    EXPECT_EQ(points(given).value(), std::vector(all.begin(), all.end()));
  }
  EXPECT_TRUE(outcomes.both_at_least(10));
}

TEST(Relations, MatchParametersByName) {
  const Relation both =
      intersect(relation("[n, m] -> { S[i] : i < n }"), relation("[k, m] -> { S[i] : i > m + k }"))
          .value();
  EXPECT_EQ(both.space().parameters(), (Names{"n", "m", "k"}));
  EXPECT_TRUE(is_equal(both, relation("[k, n, m] -> { S[i] : m + k < i < n }")).value());
}

TEST(Relations, KeepNamesThatIslCannotReadApart) {
  const Space space({"α", "β", "%n", "$n", "_x25_n", "mod"}, Tuple("a.b", {"i"}));
  const Relation given = Relation::where(space, {space.variable("α") < space.variable("$n")});
  const Relation read = relation(to_isl_notation(given));
  EXPECT_EQ(read.space(), space);
  EXPECT_TRUE(is_equal(read, given).value());
}

TEST(Relations, RefuseTuplesThatDoNotFitAndShowBoth) {
  const Relation reads = relation("{ S[i] -> A[i] }");
  const std::string message = refusal([&] { (void)apply(relation("{ T[t] }"), reads); });
  EXPECT_NE(message.find("{ T[t] } and { S[i] -> A["), std::string::npos) << message;
  EXPECT_THROW((void)intersect(reads, reverse(reads)), Error);
  EXPECT_THROW((void)deltas(reads), Error);
  EXPECT_THROW(unwrap(relation("{ [i, j] }")), Error);
  EXPECT_THROW((void)project(reads, {DimKind::input, 1}, 1), Error);
}

TEST(Relations, AreBoundedForEachValueOfTheParameters) {
  EXPECT_TRUE(is_bounded(relation("[n] -> { [i] : 0 <= i < n }")).value());
  EXPECT_FALSE(is_bounded(relation("[n] -> { [i] : i < n }")).value());
  EXPECT_TRUE(is_bounded(relation("{ [i, j] : 1 <= 3i - 3j <= 2 }")).value());
  EXPECT_EQ(points(relation("[n] -> { [i] : 0 <= i < n }")).value(), std::nullopt);
}

TEST(Unions, PairTheMembersWhoseTuplesFit) {
  const UnionRelation writes = relations("{ S[i] -> A[i]; T[i] -> A[i + 1]; T[i] -> B[] }");
  const UnionRelation cells = apply(relations("{ S[0:3]; T[7]; U[] }"), writes).value();
  EXPECT_TRUE(is_equal(cells, relations("{ A[0:3]; A[8]; B[] }")).value());
  EXPECT_FALSE(is_injective(writes).value());
  EXPECT_TRUE(intersect(relations("{ A[0]; B[0] }"), relations("{ A[1]; C[0] }"))
                  .value()
                  .members()
                  .empty());
  EXPECT_EQ(counterexample(cells, relations("{ A[i] }")).value().value().space.outputs().name(),
            "B");
  EXPECT_THROW((void)unite(cells, writes), Error);
}

TEST(Unions, ShareOneBudget) {
  std::string text = "{ ";
  for (int k = 0; k < 200; ++k) text += "S" + std::to_string(k) + "[i] -> [i, 2i] : 0 <= i < 9; ";
  const UnionRelation order = relations(text + "}");
  EXPECT_EQ(lex_order(order, Comparison::less, order, {.budget = 20'000}).status(), Status::limit);
}

TEST(SameNames, ReachFlatSetsAndForms) {
  const Variable x(0), y(1);
  const Set line = Set::where(2, {x == y, x >= 0, x <= 8, x % 4 == 0});
  EXPECT_TRUE(is_bounded(line).value());
  EXPECT_TRUE(is_disjoint(line, Set::where(2, {y == 3})).value());
  EXPECT_TRUE(
      is_equal(forget(line, {0}).value(), Set::where(2, {y >= 0, y <= 8, y % 4 == 0})).value());
  const NormalForm form = hull(line.parts()[0]).value();
  EXPECT_EQ(maximize(form, x + y).value().value, 16);
  EXPECT_TRUE(is_equal(project(form, {0}), remove_variables(form, {0})));
  EXPECT_TRUE(is_empty(intersect(form, NormalForm::nothing(2)).value()));
  EXPECT_TRUE(contains(form, *sample(form).value()));
}

}  // namespace
}  // namespace sdbm::test
