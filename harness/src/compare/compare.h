#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compare/run.h"

namespace sdbm::harness {

struct Thresholds {
  /// The chance of any false finding, over all the benchmarks, that the rank test allows.
  double alpha = 0.05;
  /// The least relative change that counts, in time and in instructions.
  double least_effect = 0.12;
  double least_instruction_effect = 0.01;
};

struct BenchmarkChange {
  enum class Kind : std::uint8_t { same, slower, faster, too_few_samples };

  std::string name;
  bool counts_instructions;
  double before;
  double after;
  /// Above 0 is slower.
  double change;
  /// Corrected for the number of benchmarks. Instruction counts have none.
  std::optional<double> p_value = {};
  Kind kind = Kind::same;
};

struct Comparison {
  bool regressed() const;
  /// Whether it found a failure or could judge at least one benchmark.
  bool conclusive() const;

  Thresholds thresholds;
  std::vector<BenchmarkChange> benchmarks = {};
  /// Drops in coverage and new wrong answers.
  std::vector<std::string> failures = {};
  /// What differs between the runs, and what could not be compared.
  std::vector<std::string> notes = {};
};

Comparison compare_runs(const RecordedRun& before, const RecordedRun& after,
                        const Thresholds& thresholds);

}  // namespace sdbm::harness
