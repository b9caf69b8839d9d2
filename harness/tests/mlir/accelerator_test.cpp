// The oracle is MLIR itself, whose answers must come out even where they are not exact.

#include <gtest/gtest.h>
#include <mlir/Dialect/Affine/Analysis/AffineStructures.h>

#include <cstdlib>

#include "answers.h"
#include "columns.h"
#include "random_relations.h"

namespace sdbm::preload {
namespace {

using ::mlir::presburger::PresburgerSpace;

/// SDBM_ROUNDS makes a campaign of these tests.
int rounds() {
  const char* asked = std::getenv("SDBM_ROUNDS");
  return asked != nullptr ? std::stoi(asked) : 4000;
}

IntegerRelation any_relation(RandomRelations& random, int most_rows = 12) {
  const std::array counts = {random.between(0, 2), random.between(1, 3), random.between(0, 1),
                             random.between(0, 2)};
  return random.next(PresburgerSpace::getRelationSpace(counts[0], counts[1], counts[2], counts[3]),
                     random.between(0, most_rows));
}

std::string text_of(const IntegerRelation& set) {
  std::string text;
  llvm::raw_string_ostream out(text);
  set.print(out);
  return text;
}

TEST(MlirAccelerator, EmptinessIsMlirsEvenWhereThatMissesIt) {
  RandomRelations random(1);
  std::array<int, 3> inhabited_found_missed = {};
  for (int round = 0; round < rounds(); ++round) {
    const IntegerRelation set = any_relation(random);
    const std::optional<bool> ours = is_empty_as_mlir(set);
    if (!ours) continue;
    ASSERT_EQ(*ours, set.isEmpty()) << text_of(set);
    ++inhabited_found_missed[*ours ? 1 : (*mlir::is_empty(set) ? 2 : 0)];
  }
  EXPECT_GT(std::ranges::min(inhabited_found_missed), 5);
}

TEST(MlirAccelerator, ItGivesUpWhereMlirDoes) {
  RandomRelations random(2);
  int found = 0;
  int missed = 0;
  for (int round = 0; round < rounds() / 40; ++round) {
    IntegerRelation set(PresburgerSpace::getSetSpace(5));
    for (int rows = random.between(15, 25); rows > 0; --rows) {
      std::vector<std::int64_t> row(6);
      std::ranges::generate(row, [&] { return random.between(-1, 1); });
      set.addInequality(row);
    }
    const std::optional<bool> ours = is_empty_as_mlir(set);
    if (!ours) continue;
    ASSERT_EQ(*ours, set.isEmpty()) << text_of(set);
    if (*mlir::is_empty(set)) ++(*ours ? found : missed);
  }
  EXPECT_GT(std::min(found, missed), 2);
}

TEST(MlirAccelerator, BoundsAreMlirs) {
  RandomRelations random(3);
  std::array<int, 2> unbounded_bounded = {};
  for (int round = 0; round < rounds(); ++round) {
    const IntegerRelation set = any_relation(random, 9);
    const unsigned place = random.between(0, static_cast<int>(set.getNumVars()) - 1);
    for (const BoundType type : {BoundType::LB, BoundType::UB, BoundType::EQ}) {
      const std::optional<ConstantBound> ours = bound_as_mlir(set, type, place);
      if (!ours) continue;
      ASSERT_TRUE(*ours == set.getConstantBound(type, place)) << place << text_of(set);
      ++unbounded_bounded[*ours ? 1 : 0];
    }
  }
  EXPECT_GT(std::ranges::min(unbounded_bounded), rounds() / 4);
}

TEST(MlirAccelerator, ExactBoundsAreAttainedOrMissing) {
  // x = 2y and 0 <= x <= 7
  IntegerRelation set(PresburgerSpace::getSetSpace(2, 0, 1));
  set.addEquality({1, 0, -2, 0});
  set.addInequality({1, 0, 0, 0});
  set.addInequality({-1, 0, 0, 7});
  EXPECT_TRUE(set.getConstantBound64(BoundType::UB, 0) == 7);
  EXPECT_TRUE(**exact_bound(set, BoundType::UB, 0) == 6);
  EXPECT_TRUE(**exact_bound(set, BoundType::UB, 2) == 3);
  EXPECT_FALSE(exact_bound(set, BoundType::EQ, 0).value());
  EXPECT_FALSE(exact_bound(set, BoundType::LB, 1).value());
}

TEST(MlirAccelerator, ProjectionsAndRedundancyLeaveMlirsRows) {
  RandomRelations random(4);
  int shorter = 0;
  for (int round = 0; round < rounds(); ++round) {
    const IntegerRelation set = any_relation(random, 9);
    const int variables = static_cast<int>(set.getNumVars());
    const int first = random.between(0, variables - 1);
    const int count = random.between(1, variables - first);
    IntegerRelation ours = set;
    IntegerRelation theirs = set;
    ASSERT_TRUE(project_as_mlir(ours, first, count));
    theirs.projectOut(first, count);
    ASSERT_EQ(text_of(ours), text_of(theirs)) << first << ' ' << count << text_of(set);

    ours = theirs = set;
    drop_redundant(ours,
                   [](const IntegerRelation* rows) { return is_empty_as_mlir(*rows).value(); });
    theirs.removeRedundantInequalities();
    ASSERT_EQ(text_of(ours), text_of(theirs)) << text_of(set);
    shorter += ours.getNumConstraints() < set.getNumConstraints() ? 1 : 0;
  }
  EXPECT_GT(std::min(shorter, rounds() - shorter), rounds() / 10);
}

TEST(MlirAccelerator, ADerivedClassHearsOfTheSameVariables) {
  RandomRelations random(5);
  for (int round = 0; round < rounds() / 10; ++round) {
    ::mlir::presburger::IntegerPolyhedron rows(random.next(PresburgerSpace::getSetSpace(4), 6));
    ::mlir::affine::FlatAffineRelation ours(2, 2, rows);
    ::mlir::affine::FlatAffineRelation theirs = ours;
    ASSERT_TRUE(project_as_mlir(ours, 1, 2));
    theirs.projectOut(1, 2);
    ASSERT_EQ(ours.getNumDomainDims(), theirs.getNumDomainDims());
    ASSERT_EQ(ours.getNumRangeDims(), theirs.getNumRangeDims());
  }
}

TEST(MlirAccelerator, ColumnsGoWhereMlirPutsThem) {
  RandomRelations random(6);
  const llvm::DynamicAPInt huge = llvm::DynamicAPInt(INT64_MAX) * 3;
  for (int round = 0; round < 200; ++round) {
    NumberMatrix ours(random.between(0, 4), 1);
    NumberMatrix theirs = ours;
    for (int step = 0; step < 8; ++step) {
      const int place = random.between(0, static_cast<int>(ours.getNumColumns()));
      const int count = random.between(1, 4);
      insert_columns(ours, place, count);
      theirs.insertColumns(place, count);
      for (unsigned row = 0; row < ours.getNumRows(); ++row)
        ours(row, place) = theirs(row, place) =
            random.between(0, 1) == 0 ? huge + step : llvm::DynamicAPInt(step);
      ASSERT_TRUE(ours == theirs);
      ASSERT_EQ(ours.getNumReservedColumns(), theirs.getNumReservedColumns());
    }
  }
}

TEST(MlirAccelerator, LargeNumbersAreLeftToMlir) {
  IntegerRelation set(PresburgerSpace::getSetSpace(2));
  set.addInequality({2'000'000'011, -3, 0});
  set.addInequality({-2'000'000'033, 1'000'000'007, 5});
  EXPECT_FALSE(bound_as_mlir(set, BoundType::LB, 1));
  const std::string before = text_of(set);
  EXPECT_FALSE(project_as_mlir(set, 0, 1));
  EXPECT_EQ(text_of(set), before);
}

}  // namespace
}  // namespace sdbm::preload
