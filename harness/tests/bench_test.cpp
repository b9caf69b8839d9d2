#include <gtest/gtest.h>

#include <cmath>
#include <csignal>
#include <numeric>

#include "bench/race.h"
#include "bench/sweep.h"
#include "bench/timing.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

/// Answers false, and calls a hook with each case that is answered or timed.
class HookedBackend : public Backend {
 public:
  using Hook = std::function<void(const Case&)>;

  explicit HookedBackend(Hook hook, bool is_core = false)
      : hook_(std::move(hook)), is_core_(is_core) {}
  Answer answer(const Case& item) override {
    hook_(item);
    return {};
  }
  std::string describe() const override { return "hooked"; }
  bool promises_to_end() const override { return is_core_; }

 private:
  Hook hook_;
  bool is_core_;
};

Contender hooked_contender(const std::string& name, std::size_t cases,
                           const HookedBackend::Hook& hook, bool is_core = false) {
  return {name, std::make_shared<HookedBackend>(hook, is_core), std::vector<float>(cases, 1)};
}

/// Of sets that are not empty.
Race numbered_race(std::size_t size) {
  Race race;
  for (std::size_t i = 0; i < size; ++i)
    race.cases.push_back({.args = {ConstraintMatrix(1)}, .line = i});
  return race;
}

Contender as_qualified(Contender contender) {
  contender.qualified.assign(contender.chances.size(), {.outcome = Outcome::ok});
  return contender;
}

Contender timed_contender(std::vector<std::vector<float>> laps) {
  Contender contender = as_qualified({"timed", nullptr, std::vector<float>(laps[0].size(), 1)});
  contender.laps = std::move(laps);
  return contender;
}

TEST(BenchRatio, WeighsByCountAndSkipsWhatEitherSideLacks) {
  const Contender ours = timed_contender({{10, 100, 7}, {10, 100, 7}});
  const Contender theirs = timed_contender({{1000, 400}, {1000, 400}});
  const Ratio ratio = ratio_of(Timing(ours), Timing(theirs), {{0, 1}, {1, 5}, {2, 1000}});
  EXPECT_EQ(ratio.cases, 2U);
  EXPECT_EQ(ratio.calls, 6);
  EXPECT_EQ(ratio.backend_ns, (std::vector<double>{510, 510}));
  EXPECT_EQ(ratio.baseline_ns, (std::vector<double>{3000, 3000}));
  EXPECT_NEAR(std::exp(ratio.sum_of_log_ratios / ratio.lines), 20, 1e-9);
  EXPECT_EQ(ratio.sampling, 0);
}

TEST(BenchRatio, ACaseOfASampleStandsForMoreLines) {
  const Contender ours = timed_contender({{10, 100}});
  Contender theirs = timed_contender({{1000, 400}});
  theirs.chances = {1, 0.25};
  const Ratio ratio = ratio_of(Timing(ours), Timing(theirs), {{0, 1}, {1, 5}});
  EXPECT_EQ(ratio.lines, 5);
  EXPECT_EQ(ratio.backend_ns, std::vector<double>{10 + 20 * 100});
  EXPECT_GT(ratio.sampling, 0);
}

TEST(BenchTiming, ReplacesAnInterruptedLapAndKeepsOrdinaryNoise) {
  const Contender ours = timed_contender({{100}, {9000}, {250}, {90}, {110}});
  EXPECT_EQ(Timing(ours).rounds[0], (std::vector<float>{100, 110, 250, 90, 110}));
}

TEST(BenchSweep, EndsWithEachCaseOnceInTheOrderGiven) {
  const Race race = numbered_race(100);
  std::vector<const Case*> cases;
  cases.reserve(race.cases.size());
  for (const Case& item : race.cases) cases.push_back(&item);
  std::vector<const Case*> seen;
  HookedBackend backend([&](const Case& item) { seen.push_back(&item); });
  Random random(1, 0);
  EXPECT_EQ(sweep(backend, cases, false, random).size(), 100U);
  ASSERT_LE(seen.size(), 100 + 2 * kChunk);
  EXPECT_EQ(std::vector(seen.end() - 100, seen.end()), cases);
}

TEST(BenchQualify, APeersCrashOrHangCostsOneCaseAndTheCoresIsAFailure) {
  for (const bool is_core : {false, true}) {
    Race race = numbered_race(4);
    const auto misbehave = [](const Case& item) {
      if (item.line == 1) std::raise(SIGKILL);
      for (volatile bool hangs = item.line == 2; hangs;) continue;
    };
    race.contenders = {hooked_contender("peer", 4, misbehave, is_core)};
    Deadline never(0);
    EXPECT_EQ(qualify(race, {.timeout = 0.2}, never).size(), is_core ? 2U : 0U);
    const Contender& peer = race.contenders[0];
    ASSERT_EQ(peer.qualified.size(), 4U);
    EXPECT_EQ(peer.qualified[1].outcome, Outcome::error);
    EXPECT_TRUE(peer.answered(0) && !peer.answered(2) && peer.answered(3));
  }
}

TEST(BenchQualify, ACaseThatSeveralGetWrongIsOneFailure) {
  ConstraintMatrix nothing(1);
  nothing.add_inequality({-1, 0});
  Race race = {{{.id = "planted", .args = {nothing}}}};
  race.contenders = {hooked_contender("sdbm", 1, [](const Case&) {}),
                     hooked_contender("hybrid", 1, [](const Case&) {})};
  Deadline never(0);
  const auto failures = qualify(race, {}, never);
  ASSERT_EQ(failures.size(), 1U);
  EXPECT_NE(failures[0].find("planted"), std::string::npos);
}

TEST(BenchQualify, KeepsTheEncodingThatFinishes) {
  const auto quick = std::make_shared<HookedBackend>([](const Case&) {});
  const auto stuck = std::make_shared<HookedBackend>([](const Case&) {
    for (volatile bool hangs = true; hangs;) continue;
  });
  for (const bool substitutes : {false, true}) {
    Race race = {{{.args = {ConstraintMatrix(1, 1)}}}};
    race.contenders = {{.name = "isl",
                        .backend = substitutes ? stuck : quick,
                        .chances = {1},
                        .substituted = substitutes ? quick : stuck}};
    Deadline never(0);
    EXPECT_TRUE(qualify(race, {.timeout = 0.2}, never).empty());
    EXPECT_EQ(race.contenders[0].substitutes, substitutes);
    EXPECT_TRUE(race.contenders[0].backend == quick && race.contenders[0].answered(0));
  }
}

TEST(BenchRounds, TimeEveryAnsweredCaseInEveryPass) {
  Race race = numbered_race(1200);
  race.contenders = {as_qualified(hooked_contender("sound", 1200, [](const Case& item) {
    if (item.line == 7) std::raise(SIGKILL);
  }))};
  race.contenders[0].qualified[7].outcome = Outcome::limit;
  Deadline never(0);
  run_rounds({&race}, 3, {}, never);
  ASSERT_EQ(race.contenders[0].laps.size(), 3U);
  const Timing timing(race.contenders[0]);
  for (std::size_t k = 0; k < 1200; ++k) EXPECT_EQ(timing.has(k), k != 7);
}

TEST(BenchRounds, APeerThatDiesLeavesOnlyThatRace) {
  Race hard = numbered_race(2);
  Race easy = numbered_race(2);
  const auto nothing = [](const Case&) {};
  hard.contenders = {
      as_qualified(hooked_contender("sound", 2, nothing)),
      as_qualified(hooked_contender("z3", 2, [](const Case&) { std::raise(SIGKILL); }))};
  easy.contenders = {as_qualified(hooked_contender("z3", 2, nothing))};
  Deadline never(0);
  const std::vector<std::string> notes = run_rounds({&hard, &easy}, 3, {.others = {"z3"}}, never);
  ASSERT_EQ(notes.size(), 1U);
  EXPECT_NE(notes[0].find("no time for z3"), std::string::npos);
  EXPECT_FALSE(Timing(hard.contenders[1]).has(0));
  EXPECT_EQ(hard.contenders[0].laps.size(), 3U);
  EXPECT_EQ(easy.contenders[0].laps.size(), 3U);
}

TEST(BenchRounds, AChildThatKeepsDyingIsAnError) {
  Race race = numbered_race(2);
  race.contenders = {
      as_qualified(hooked_contender("sound", 2, [](const Case&) {})),
      as_qualified(hooked_contender("fragile", 2, [](const Case&) { std::raise(SIGKILL); }))};
  Deadline never(0);
  try {
    run_rounds({&race}, 3, {}, never);
    FAIL() << "no error";
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find("fragile"), std::string::npos);
  }
}

}  // namespace
}  // namespace sdbm::harness
