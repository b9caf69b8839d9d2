#pragma once

#include <optional>

#include "compare/recorded_run.h"

namespace sdbm::harness {

struct Thresholds {
  /// The chance of any false finding, over all the benchmarks.
  double alpha = 0.05;
  /// The least relative change that counts in time; 0 for the usual one.
  double least_effect = 0;
  double least_instruction_effect = 0.01;
};

/// The rounds of one run share whatever makes its process a little faster or slower, so they need a
/// margin for it. Several runs on each side measure that too.
inline constexpr double kLeastEffectOfOneRun = 0.12;
inline constexpr double kLeastEffectOfSeveralRuns = 0.05;

struct BenchmarkChange {
  enum class Kind : std::uint8_t {
    same,
    slower,
    faster,
    too_few_samples,
    too_small,
    not_comparable
  };

  bool is_judged() const { return kind <= Kind::faster; }

  std::string name;
  bool counts_instructions;
  /// The core's time over isl's, or its instructions.
  double before = 0;
  double after = 0;
  /// `after / before - 1`, so above 0 is slower.
  double change = 0;
  /// A change counts if the larger figure exceeds the smaller by this share.
  double threshold = 0;
  /// Corrected for the number of benchmarks. Instruction counts have none.
  std::optional<double> p_value = {};
  Kind kind = Kind::same;
  /// Empty for instructions.
  std::string baseline = {};
};

struct Comparison {
  bool regressed() const;
  /// False if nothing could be judged, or if what looks like a slowdown could not.
  bool conclusive() const;

  Thresholds thresholds;
  std::vector<BenchmarkChange> benchmarks = {};
  /// Drops in coverage and new wrong answers.
  std::vector<std::string> failures = {};
  /// What differs between the runs, and what could not be compared.
  std::vector<std::string> notes = {};
  /// What those differences can move: a set of RecordedRun::Reach.
  int disturbed = 0;
};

Comparison compare_runs(const RecordedRun& before, const RecordedRun& after,
                        const Thresholds& thresholds);

}  // namespace sdbm::harness
