#include <gtest/gtest.h>

#include "relation_samples.h"

namespace sdbm::test {
namespace {

std::string complaint_about(const std::string& text) {
  try {
    return parse_union(text).reason();
  } catch (const ParseError& error) {
    return error.what();
  }
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

TEST(Parse, HasIslsMeaning) {
  const std::pair<const char*, const char*> same[] = {
      {"{ [i, j] : j = 2i mod 3 }", "{ [i, j] : j = 2 * (i - 3 * floor(i / 3)) }"},
      {"{ [i, j] : j = -i mod 3 }", "{ [i, j] : j = 3 * floor(i / 3) - i }"},
      {"{ [-2 mod 3] }", "{ [1] }"},
      {"{ [i] : min(i, -1) / 2 <= 0 <= (1) / 3 }", "{ [i] }"},
      {"{ [i] : i / 2 > 0 }", "{ [i] : i >= 2 }"},
      {"{ [i] : i / 2 != 0 }", "{ [i] : i >= 2 or i <= -2 }"},
      {"{ [i] : 0, 0 << i / 2, 0 }", "{ [i] : i > 0 and i mod 2 = 0 }"},
      {"{ [i, i] }", "{ [i, j] : i = j }"},
      {"{ [i, j] : 0 <= i, j < 2 }", "{ [0:1, 0:1] }"},
      {"{ [i] -> [i > 0 ? i : -i] }", "{ [i] -> [max(i, -i)] }"},
      {"{ [i] : not (exists e : i = 2e) }", "{ [i] : i % 2 = 1 }"},
      {"{ Sym = [n] [i] : i <= n }", "[n] -> { [i] : n >= i }"},
      {"{ A[i][j] : i = 2^70 }", "{ A[1180591620717411303424, j] }"},
      {"\ufeff{ [i] : # a comment\r\n i ≤ 3 ∧ i ≥ −1 };", "{ [-1:3] }"},
  };
  for (const auto& [text, plain] : same)
    EXPECT_TRUE(is_equal(relations(text), relations(plain)).value()) << text;
}

TEST(Parse, ReadsWhatThePrinterWrites) {
  Random random(4);
  const Tuple pair = Tuple::pair(Tuple("S", {"n"}), Tuple("", {""}), "P");
  for (int round = 0; round < 50; ++round) {
    const Relation given = random_relation(random, Space({"n"}, pair, Tuple(round % 2)));
    const Relation read = relation(to_isl_notation(given));
    EXPECT_EQ(read.space(), given.space());
    EXPECT_EQ(points_near(read), points_near(given));
  }
}

TEST(Parse, GivesTheLineTheColumnAndTheCause) {
  EXPECT_EQ(complaint_about("{ [i] :\n  i < j }"), "line 2, column 7: unknown name 'j'");
  EXPECT_EQ(complaint_about("{ [i] : i mod 0 = 1 }"), "line 1, column 15: division by zero");
  EXPECT_EQ(complaint_about("{ [i] : i > 0"), "line 1, column 14: expected '}', but the text ends");
  EXPECT_NE(complaint_about("{ rat: [i] }").find("rational"), std::string::npos);
  EXPECT_NE(complaint_about("{ [i, j] : i * j = 1 }").find("constant factor"), std::string::npos);
  EXPECT_THROW((void)parse_relation("{ A[]; B[] }"), ParseError);
}

TEST(Parse, RefusesTextPastItsLimits) {
  const std::pair<std::string, const char*> refused[] = {
      {"{ [i] : " + repeated("(", 100'000), "levels of nesting"},
      {"{ [i] : i = " + repeated("2 * ", 100'000), "levels of nesting"},
      {"{ " + repeated("[", 100'000), "nested"},
      {"{ [" + repeated("*, ", 10'000) + "*] }", "variables"},
      {"{ [" + repeated("9", 10'001) + "] }", "digits"},
      {"{ [2^9999999999] }", "digits"},
  };
  for (const auto& [text, cause] : refused)
    EXPECT_NE(complaint_about(text).find(cause), std::string::npos) << text.substr(0, 20);
}

TEST(Parse, SpendsStepsInProportionToOrdinaryText) {
  std::string tuple = "x0";
  std::string rows = "x0 >= 0";
  for (int k = 1; k < 1000; ++k) {
    const std::string name = std::string("x").append(std::to_string(k));
    tuple.append(", ").append(name);
    rows.append(" and x").append(std::to_string(k - 1)).append(" < ").append(name);
  }
  const auto chain = parse_relation("{ [" + tuple + "] : " + rows + " }", {.budget = 200'000});
  EXPECT_EQ(chain.value().flat().rows(), 1000);
}

TEST(Parse, SaysLimitWhereDisjunctionsMultiply) {
  std::string tuple = "y";
  std::string rows = "true";
  for (int k = 0; k < 40; ++k) {
    tuple.append(", x").append(std::to_string(k));
    rows.append(" and x").append(std::to_string(k)).append(" != 0");
  }
  const std::string text = "{ [" + tuple + "] : " + rows + " }";
  EXPECT_EQ(parse_relation(text, {.budget = 1'000'000}).status(), Status::limit);
}

}  // namespace
}  // namespace sdbm::test
