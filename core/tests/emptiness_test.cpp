#include <gtest/gtest.h>

#include <thread>

#include "support.h"

namespace sdbm::test {
namespace {

/// Every target with every combination of the switches that must not change an answer.
std::vector<Options> all_solver_settings() {
  std::vector<Options> settings;
  for (const Target target : available_targets()) {
    for (int switches = 0; switches < 4; ++switches) {
      Options options;
      options.target = target;
      options.techniques.probe = switches == 0;
      options.techniques.narrow_lanes = switches != 1;
      options.techniques.sparse = switches != 2;
      settings.push_back(options);
    }
  }
  return settings;
}

void expect_emptiness(const System& system, bool expected) {
  const ConstraintMatrix matrix = to_matrix(system);
  for (const Options& options : all_solver_settings()) {
    ASSERT_EQ(is_empty(system, options).value(), expected) << target_name(options.target);
    const auto point = sample(matrix, options).value();
    ASSERT_EQ(!point, expected) << target_name(options.target);
    ASSERT_TRUE(!point || system.contains(*point));
  }
}

/// A system around a hidden point. If `broken`, a cycle through every variable is too short by
/// less than a stride, which only rounding reveals.
System planted_system(Random& random, std::size_t dims, std::size_t extra_edges, bool broken) {
  System system(dims);
  std::vector<std::int64_t> hidden(dims);
  for (std::size_t k = 0; k < dims; ++k) {
    hidden[k] = random.between(-20, 20);
    system.add(Variable(k) % (std::int64_t{2} << random.below(3)) == hidden[k]);
  }
  const auto connect = [&](std::size_t a, std::size_t b, std::int64_t slack) {
    system.add(Variable(a) - Variable(b) <= hidden[a] - hidden[b] + slack);
  };
  for (std::size_t k = 0; k < dims; ++k) connect(k, (k + 1) % dims, broken && k == 0 ? -1 : 1);
  for (std::size_t count = 0; count < extra_edges; ++count) {
    const std::size_t a = random.below(dims);
    const std::size_t b = random.below(dims);
    connect(a, b, random.between(0, 9));
  }
  return system;
}

TEST(Emptiness, AgreesWithEnumeration) {
  Random random(1);
  for (const auto& strides : {std::vector<std::int64_t>{1}, {1, 2, 4}, {1, 3, 6}, {2, 3, 4, 5}}) {
    Outcomes outcomes;
    for (int round = 0; round < 300; ++round) {
      const System system = random_system(random, {3, 3, strides, 6});
      const bool empty = points_of(system, 6).empty();
      outcomes.add(empty);
      ASSERT_NO_FATAL_FAILURE(expect_emptiness(system, empty));
    }
    EXPECT_TRUE(outcomes.both_at_least(20));
  }
}

TEST(Emptiness, IsTheSameAtEveryMagnitude) {
  Random random(2);
  Outcomes outcomes;
  for (std::size_t bits = 1; bits < 140; ++bits) {
    const System system = random_system(random, {3, 3, {1, 2, 3, 4}, 6});
    const bool empty = points_of(system, 6).empty();
    outcomes.add(empty);
    const Integer big = Integer(1) << bits;
    ASSERT_NO_FATAL_FAILURE(expect_emptiness(transformed(system, 1, {big - 1, -big, 3}), empty));
    ASSERT_NO_FATAL_FAILURE(expect_emptiness(transformed(system, big, {1, 2, -3}), empty));
    ASSERT_NO_FATAL_FAILURE(expect_emptiness(transformed(system, big + 1, {big, 0, 1}), empty));
  }
  EXPECT_TRUE(outcomes.both_at_least(20));
}

TEST(Emptiness, LongSumsDoNotOverflowAnyLane) {
  constexpr std::size_t kDims = 20;
  for (std::size_t bits = 4; bits < 66; ++bits) {
    for (const int sign : {-1, 1}) {
      const Integer step = ((Integer(1) << bits) - 1) * sign;
      System path(kDims);
      for (std::size_t k = 1; k < kDims; ++k) path.add(Variable(k) - Variable(k - 1) <= step);
      ASSERT_NO_FATAL_FAILURE(expect_emptiness(path, false));
      path.add(Variable(0) - Variable(kDims - 1) <= step);
      ASSERT_NO_FATAL_FAILURE(expect_emptiness(path, sign < 0));
    }
  }
}

TEST(Emptiness, HandlesEveryVectorTailAndLargeSparseSystems) {
  Random random(3);
  for (std::size_t dims = 2; dims < 300; dims += dims < 70 ? 1 : 61) {
    for (const std::size_t extra_edges : {std::size_t{0}, dims / 2, 5 * dims}) {
      for (const bool broken : {false, true}) {
        const System system = planted_system(random, dims, extra_edges, broken);
        ASSERT_NO_FATAL_FAILURE(expect_emptiness(system, broken)) << dims;
      }
    }
  }
}

TEST(Emptiness, SolvesAChainTooLongForAMatrix) {
  Random random(4);
  for (const bool broken : {false, true}) {
    EXPECT_EQ(is_empty(planted_system(random, 50'000, 0, broken)).value(), broken);
  }
}

TEST(Emptiness, FindsWhatClosureAndTighteningMiss) {
  const Variable x(0);
  const Variable y(1);
  const Variable z(2);
  const System system(3, {x % 20 == 0, y % 35 == 0, z % 28 == 0, y - x >= 0, y - x <= 5,
                          x - z >= 20, x - z <= 24, y - z >= 21, y - z <= 28});
  expect_emptiness(system, true);

  Options no_budget;
  no_budget.budget = 0;
  const Result<bool> result = is_empty(system, no_budget);
  EXPECT_EQ(result.status(), Status::limit);
  EXPECT_THROW(static_cast<void>(result.value()), Error);
}

TEST(Emptiness, HandlesSystemsWithoutVariablesOrConstraints) {
  expect_emptiness(System(0), false);
  expect_emptiness(System(5), false);
  expect_emptiness(System(0, {Constraint::at_most(kZero, kZero, -1)}), true);
  expect_emptiness(System(1, {Variable(0) % 4 == 1, Variable(0) % 6 == 2}), true);
  const Integer lowest = std::numeric_limits<std::int64_t>::min();
  expect_emptiness(System(1, {Variable(0) == lowest, Variable(0) % 2 == lowest}), false);
  expect_emptiness(System(1, {Variable(0) == lowest, Variable(0) >= 0}), true);
}

TEST(Emptiness, ThreadsDoNotDisturbEachOther) {
  std::vector<int> mistakes(4);
  std::vector<std::thread> threads;
  threads.reserve(mistakes.size());
  for (std::size_t index = 0; index < mistakes.size(); ++index) {
    threads.emplace_back([index, &mistakes] {
      Random random(index);
      for (int round = 0; round < 2000; ++round) {
        const bool broken = random.one_in(2);
        const System system = planted_system(random, 3 + 5 * index, 10, broken);
        mistakes[index] += is_empty(system).value() != broken ? 1 : 0;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(mistakes, std::vector<int>(4));
}

}  // namespace
}  // namespace sdbm::test
