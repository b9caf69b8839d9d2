// The oracle lists the points of a box.

#include <gtest/gtest.h>
#include <mlir/AsmParser/AsmParser.h>
#include <mlir/IR/MLIRContext.h>
#include <sdbm/mlir.h>

#include <set>

#include "random_relations.h"

namespace {

using llvm::DynamicAPInt;
using mlir::presburger::IntegerRelation;
using mlir::presburger::PresburgerRelation;
using mlir::presburger::PresburgerSpace;
using Listing = std::set<std::vector<std::int64_t>>;

constexpr int kBox = 3;

/// Without the locals, and without the variable at `dropped`.
Listing listed(const IntegerRelation& set, unsigned dropped = 99) {
  Listing found;
  std::vector<std::int64_t> point(set.getNumVars(), -kBox);
  for (std::size_t carry = 0; carry < point.size();) {
    if (set.containsPoint(point)) {
      std::vector<std::int64_t> kept(point.begin(), point.begin() + set.getNumDimAndSymbolVars());
      if (dropped < kept.size()) kept.erase(kept.begin() + dropped);
      found.insert(kept);
    }
    for (carry = 0; carry < point.size() && ++point[carry] > kBox; ++carry) point[carry] = -kBox;
  }
  return found;
}

/// For two variables, and any locals.
Listing listed(const PresburgerRelation& all) {
  Listing found;
  for (const IntegerRelation& part : all.getAllDisjuncts()) {
    for (std::int64_t x = -kBox - 1; x <= kBox + 1; ++x) {
      for (std::int64_t y = -kBox - 1; y <= kBox + 1; ++y) {
        if (part.containsPointNoLocal(llvm::ArrayRef<std::int64_t>{x, y})) found.insert({x, y});
      }
    }
  }
  return found;
}

TEST(MlirHeader, AgreesWithListingThePoints) {
  RandomRelations random(1);
  const auto space = PresburgerSpace::getRelationSpace(1, 1, 1, 1);
  std::array<int, 2> inhabited_empty = {};
  std::array<int, 2> outside_inside = {};
  for (int round = 0; round < 150; ++round) {
    const IntegerRelation set = random.next(space, random.between(2, 7), kBox);
    const IntegerRelation other = random.next(space, 1, kBox);
    const Listing points = listed(set);
    ASSERT_EQ(sdbm::mlir::is_empty(set), points.empty());
    ++inhabited_empty[points.empty() ? 1 : 0];
    const sdbm::mlir::Sample sample = sdbm::mlir::sample(set).value();
    const sdbm::mlir::Optimum highest = sdbm::mlir::maximize(set, 0).value();
    ASSERT_EQ(sample.has_value(), !points.empty());
    ASSERT_EQ(highest.isEmpty(), points.empty());
    if (points.empty()) continue;
    ASSERT_TRUE(set.containsPointNoLocal(*sample));
    ASSERT_TRUE(*highest == points.rbegin()->front());
    ASSERT_TRUE(*sdbm::mlir::minimize(set, 0).value() == points.begin()->front());
    const bool is_inside = std::ranges::includes(listed(other), points);
    ASSERT_EQ(sdbm::mlir::is_subset(set, other), is_inside);
    ++outside_inside[is_inside ? 1 : 0];
    const PresburgerRelation shorter = sdbm::mlir::remove_redundant(set).value();
    ASSERT_EQ(sdbm::mlir::is_equal(shorter, set), true);
    ASSERT_LE(shorter.getDisjunct(0).getNumConstraints(), set.getNumConstraints());
    const PresburgerRelation shadow = sdbm::mlir::project(set, 1, 1).value();
    ASSERT_EQ(shadow.getNumRangeVars(), 0);
    ASSERT_EQ(listed(shadow), listed(set, 1));
  }
  EXPECT_GT(std::ranges::min(inhabited_empty), 10);
  EXPECT_GT(std::ranges::min(outside_inside), 10);
}

TEST(MlirHeader, IntegersHaveAnySize) {
  const DynamicAPInt huge = DynamicAPInt(INT64_MAX) * INT64_MAX;
  IntegerRelation set(PresburgerSpace::getSetSpace(1));
  set.addInequality({DynamicAPInt(-2), -huge});
  set.addInequality({DynamicAPInt(2), huge + 1});
  EXPECT_EQ(sdbm::mlir::is_empty(set), false);
  EXPECT_TRUE(*sdbm::mlir::maximize(set, {huge, huge}).value() == -(huge + 1) / 2 * huge + huge);
  set.addInequality({DynamicAPInt(2), huge});
  EXPECT_EQ(sdbm::mlir::is_empty(set), true);
}

TEST(MlirHeader, TakesIntegerSetsAndMaps) {
  mlir::MLIRContext context;
  const auto set = [&](const char* text) { return mlir::parseIntegerSet(text, &context); };
  const auto map = [&](const char* text) { return mlir::parseAffineMap(text, &context); };
  EXPECT_EQ(sdbm::mlir::is_empty(set("(i) : (i mod 4 - 1 == 0, i mod 6 == 0)")), true);
  EXPECT_EQ(sdbm::mlir::is_equal(set("(i)[n] : (n - i ceildiv 4 >= 0)"),
                                 set("(i)[n] : (4 * n - i >= 0)")),
            true);
  EXPECT_EQ(sdbm::mlir::is_sdbm(set("(i)[n] : (i mod 4 == 0, n - i >= 0)")), true);
  EXPECT_EQ(sdbm::mlir::is_sdbm(set("(i)[n] : (n + i >= 0)")), false);
  EXPECT_EQ(sdbm::mlir::is_sdbm(map("(i) -> (i + 3)")), true);
  EXPECT_TRUE(*sdbm::mlir::maximize(map("(i)[n] -> ((i + n) mod 32)"), 1).value() == 31);
  EXPECT_TRUE(sdbm::mlir::maximize(map("(i) -> (i floordiv 32)"), 1)->isUnbounded());
  // In 64 bits the factor of i would be zero.
  EXPECT_EQ(
      sdbm::mlir::is_empty(set("(i) : ((i * 4294967296 + i mod 2) * 4294967296 == 0, i - 1 >= 0)")),
      true);
}

TEST(MlirHeader, GivesNoneRatherThanAGuess) {
  mlir::MLIRContext context;
  const mlir::AffineMap semi_affine = mlir::parseAffineMap("(i)[n] -> (i mod n)", &context);
  EXPECT_FALSE(sdbm::mlir::is_empty(semi_affine));
  EXPECT_FALSE(sdbm::mlir::is_sdbm(semi_affine));
  EXPECT_FALSE(sdbm::mlir::remove_redundant(semi_affine));
  IntegerRelation set(PresburgerSpace::getSetSpace(3));
  EXPECT_FALSE(sdbm::mlir::maximize(set, 3));
  EXPECT_FALSE(sdbm::mlir::project(set, 2, 2));
  EXPECT_FALSE(sdbm::mlir::is_subset(set, IntegerRelation(PresburgerSpace::getSetSpace(2, 1))));
  set.addInequality({7, 11, -13, -1});
  set.addInequality({-7, -10, 13, 5});
  set.addInequality({3, -5, 1, 0});
  EXPECT_FALSE(sdbm::mlir::maximize(set, 0, {0, 1 << 20}));
  EXPECT_TRUE(sdbm::mlir::maximize(set, 0));
}

}  // namespace
