#include "compare/compare.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/statistics.h"

namespace sdbm::harness {
namespace {

using ChangeKind = BenchmarkChange::Kind;

constexpr std::size_t kLeastSamples = 3;

void compare_conditions(const RecordedRun& before, const RecordedRun& after, Comparison& result) {
  for (const auto& [what, old] : before.conditions) {
    const auto fresh = after.conditions.find(what);
    if (fresh == after.conditions.end() || old.value == fresh->second.value) continue;
    result.notes.push_back("The " + what + " differs: " + old.value + " then " +
                           fresh->second.value + ".");
    result.disturbed |= old.reach;
  }
  if (before.partial) result.notes.emplace_back("The old run is partial: it ended early.");
  if (after.partial) result.notes.emplace_back("The new run is partial: it ended early.");
  if (after.wrong > 0) {
    result.failures.push_back("Wrong answers: " + std::to_string(after.wrong) +
                              " in the new run, " + std::to_string(before.wrong) + " in the old.");
  }
}

void compare_coverage(const std::string& name, const RecordedRun::Coverage& before,
                      const RecordedRun::Coverage& after, Comparison& result) {
  if (before.digest != after.digest) {
    result.notes.push_back("The corpus differs for " + name + ", so that is not compared.");
    return;
  }
  const auto drop = [&](const std::string& what, std::uint64_t from, std::uint64_t to) {
    const bool is_explained = (result.disturbed & RecordedRun::kCoverage) != 0;
    (is_explained ? result.notes : result.failures)
        .push_back("Coverage dropped for " + name + ": " + what + " " + std::to_string(to) +
                   " cases, down from " + std::to_string(from) + ".");
  };
  // Lines that the new run had no time to try may still be decided.
  const std::uint64_t untried = before.tried - std::min(before.tried, after.tried);
  if (after.decided + untried < before.decided) {
    drop("the library decides", before.decided, after.decided);
  }
  if (after.in_domain < before.in_domain)
    drop("the domain holds", before.in_domain, after.in_domain);
}

void compare_corpora(const RecordedRun& before, const RecordedRun& after, Comparison& result) {
  for (const auto& [name, coverage] : before.coverage) {
    if (after.coverage.contains(name)) {
      compare_coverage(name, coverage, after.coverage.at(name), result);
    } else {
      result.notes.push_back("The corpus differs: only the old run has " + name + ".");
    }
  }
  for (const auto& [name, coverage] : after.coverage) {
    if (before.coverage.contains(name)) continue;
    result.notes.push_back("The corpus differs: only the new run has " + name + ".");
  }
}

/// The logarithms of one side's samples: of each run's median, or else of all the rounds.
struct LogSamples {
  LogSamples(const RecordedRun::Benchmark& benchmark, bool by_run) {
    for (const std::vector<double>& run : benchmark.runs) {
      for (const double time : by_run ? std::vector{median(run)} : run)
        logs.push_back(std::log(time));
    }
    const auto count = static_cast<double>(logs.size());
    mean = std::reduce(logs.begin(), logs.end()) / count;
    for (const double value : logs)
      variance_of_mean += std::pow(value - mean, 2) / count / std::max(1.0, count - 1);
  }

  std::vector<double> logs;
  double mean = 0;
  double variance_of_mean = 0;
};

/// Welch's test, with the error rate shared among so many benchmarks.
void allow_for_noise(BenchmarkChange& entry, const LogSamples& from, const LogSamples& to,
                     double alpha, std::size_t tests) {
  const double variance = std::max(from.variance_of_mean + to.variance_of_mean, 1e-18);
  const auto part = [variance](const LogSamples& side) {
    return std::pow(side.variance_of_mean / variance, 2) /
           static_cast<double>(side.logs.size() - 1);
  };
  const auto freedom = static_cast<std::size_t>(1 / std::max(part(from) + part(to), 1e-3) + 1e-6);
  const auto count = static_cast<double>(tests);
  entry.p_value =
      std::min(1.0, count * student_tail((to.mean - from.mean) / std::sqrt(variance), freedom));
  const double noise = student_quantile(alpha / count, freedom) * std::sqrt(variance);
  entry.threshold = std::max(entry.threshold, std::expm1(std::min(noise, 10.0)));
}

BenchmarkChange judge_change(const std::string& name, const RecordedRun::Benchmark& before,
                             const RecordedRun::Benchmark& after, const Comparison& result,
                             std::size_t tests) {
  const Thresholds& thresholds = result.thresholds;
  const bool by_run = std::min(before.runs.size(), after.runs.size()) >= kLeastSamples;
  const LogSamples from(before, by_run);
  const LogSamples to(after, by_run);
  BenchmarkChange entry = {name, before.counts_instructions, std::exp(from.mean), std::exp(to.mean),
                           std::expm1(to.mean - from.mean)};
  entry.baseline = before.baseline;
  entry.threshold = by_run ? kLeastEffectOfSeveralRuns : kLeastEffectOfOneRun;
  if (thresholds.least_effect > 0) entry.threshold = thresholds.least_effect;
  if (entry.counts_instructions) entry.threshold = thresholds.least_instruction_effect;
  const int reach = entry.counts_instructions ? RecordedRun::kInstructions : RecordedRun::kTimes;
  if (before.is_too_small || after.is_too_small) {
    entry.kind = ChangeKind::too_small;
  } else if ((result.disturbed & reach) != 0 || before.digest != after.digest) {
    entry.kind = ChangeKind::not_comparable;
  } else if (!entry.counts_instructions &&
             std::min(from.logs.size(), to.logs.size()) < kLeastSamples) {
    entry.kind = ChangeKind::too_few_samples;
  } else {
    if (!entry.counts_instructions) allow_for_noise(entry, from, to, thresholds.alpha, tests);
    if (std::abs(to.mean - from.mean) > std::log1p(entry.threshold))
      entry.kind = entry.change > 0 ? ChangeKind::slower : ChangeKind::faster;
  }
  return entry;
}

void compare_benchmarks(const RecordedRun& before, const RecordedRun& after, Comparison& result) {
  const std::size_t tests = std::ranges::count_if(before.benchmarks, [&](const auto& entry) {
    return !entry.second.is_too_small && !entry.second.counts_instructions &&
           after.benchmarks.contains(entry.first);
  });
  for (const auto& [name, old] : before.benchmarks) {
    const auto fresh = after.benchmarks.find(name);
    if (fresh == after.benchmarks.end()) {
      if (!old.is_too_small) result.notes.push_back("Only the old run measured " + name + ".");
      continue;
    }
    if (old.digest != fresh->second.digest && !old.is_too_small)
      result.notes.push_back("The runs measured " + name + " on different cases.");
    result.benchmarks.push_back(judge_change(name, old, fresh->second, result, tests));
  }
}

}  // namespace

bool Comparison::regressed() const {
  return !failures.empty() ||
         std::ranges::count(benchmarks, ChangeKind::slower, &BenchmarkChange::kind) > 0;
}

bool Comparison::conclusive() const {
  const auto says_something = [](const BenchmarkChange& entry) {
    return entry.is_judged() || entry.kind == ChangeKind::not_comparable;
  };
  const auto may_hide_a_slowdown = [](const BenchmarkChange& entry) {
    return entry.kind == ChangeKind::not_comparable && entry.change > entry.threshold;
  };
  return regressed() || (std::ranges::any_of(benchmarks, says_something) &&
                         std::ranges::none_of(benchmarks, may_hide_a_slowdown));
}

Comparison compare_runs(const RecordedRun& before, const RecordedRun& after,
                        const Thresholds& thresholds) {
  Comparison result{thresholds};
  compare_conditions(before, after, result);
  compare_corpora(before, after, result);
  if (after.wrong == 0) compare_benchmarks(before, after, result);
  return result;
}

}  // namespace sdbm::harness
