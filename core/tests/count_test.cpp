#include <gtest/gtest.h>

#include "relation_samples.h"

namespace sdbm::test {
namespace {

QuasiPolynomial formula(const std::string& text) { return *count(relation(text)).value(); }
QuasiPolynomial polynomial(const std::string& text) {
  return parse_quasi_polynomials(text).value().at(0);
}

TEST(Count, AgreesWithEnumerationForEachParameterAndInput) {
  Random random(1);
  const Space space = relation("[n] -> { [i] -> [x, y] }").space();
  std::size_t zeros = 0;
  std::size_t several = 0;
  for (int round = 0; round < 120; ++round) {
    const Relation given = random_relation(random, space);
    std::map<Point, std::size_t> listed;
    for (const Point& point : points_near(given)) ++listed[{point[0], point[1]}];
    const QuasiPolynomial found = *count(given).value();
    const QuasiPolynomial read_back = polynomial(to_isl_notation(found));
    for (const Point& place : enumerate(2, kReach + 1, [](const Point&) { return true; })) {
      ASSERT_EQ(evaluate(found, place), Integer(listed[place])) << given;
      ASSERT_EQ(evaluate(read_back, place), Integer(listed[place])) << found;
      ++(listed[place] > 1 ? several : zeros);
    }
    ASSERT_EQ(*count(given.flat()).value(), points_near(given).size()) << given;
  }
  EXPECT_GT(zeros, 100);
  EXPECT_GT(several, 100);
}

TEST(Count, LargeBoundsNeedNoLargerBudget) {
  const Options little = {.budget = 5000};
  const Relation tiles = relation(
      "{ [t, i, j] : 0 <= j <= i < 1000000000000 and 32t <= i < 32t + 32 and j mod 2 = 0 }");
  EXPECT_EQ(count(tiles.flat(), little).value()->to_string(), "250000000000500000000000");
}

// The value is barvinok's.
TEST(Count, LargeCoefficientsAreNotSplitByResidues) {
  const Relation simplex =
      relation("{ [x, y, z] : x, y, z >= 0 and 1234567x + 7654321y + 99999989z <= 10^15 }");
  EXPECT_EQ(count(simplex.flat()).value()->to_string(), "176371144416469590637746");
  EXPECT_FALSE(count(simplex.flat(), {.budget = 100}).ok());
}

TEST(Count, AValueOfAnExistentialIsNoPoint) {
  EXPECT_EQ(
      count(relation("{ [a] : exists (i, j : a = i + j and 0 <= i, j < 10) }").flat()).value(), 19);
}

TEST(Count, SaysWhenThereIsNoEnd) {
  EXPECT_FALSE(count(relation("[n] -> { [i] : n > 5 and i >= n }")).value());
  EXPECT_FALSE(count(relation("{ [i, j] : 0 <= i <= 3 }")).value());
  EXPECT_EQ(evaluate(formula("{ [i, j] : 1 <= 3i <= 2 }"), {}), 0);
  EXPECT_EQ(evaluate(formula("{ [i, j] : 1 <= 3i - 3j <= 2 }"), {}), 0);
}

TEST(Count, AUnionIsCountedOverAllItsSpaces) {
  const auto all = *count(relations("[n] -> { S[0:n]; S[5:7]; T[0:1, 0:n] }")).value();
  ASSERT_EQ(all.size(), 1);
  EXPECT_EQ(evaluate(all[0], {5}), 8 + 12);
}

TEST(QuasiPolynomial, ArithmeticAlignsParameters) {
  const QuasiPolynomial a = polynomial("[n] -> { 1/2 n^2 : n > 0; [n / 3] : n < 9 }");
  const QuasiPolynomial b = polynomial("[m, n] -> { (m - n) * -floor(m / 2) }");
  const QuasiPolynomial sum = add(a, b).value();
  const Point place = sum.space().parameters()[0] == "n" ? Point{4, 7} : Point{7, 4};
  EXPECT_EQ(evaluate(sum, place), 9 - 9);
  EXPECT_EQ(evaluate(multiply(a, b).value(), place), -81);
  EXPECT_THROW((void)add(a, polynomial("{ [i] -> i }")), Error);
}

TEST(QuasiPolynomial, BadTextIsRefused) {
  for (const char* text : {"{ x }", "[n] -> { n^1001 }", "[n] -> { min(n, 3) }", "{ 1 / 0 }",
                           "{ [i] -> }", "[n = 1] -> { n }"})
    EXPECT_THROW((void)parse_quasi_polynomials(text), ParseError) << text;
}

}  // namespace
}  // namespace sdbm::test
