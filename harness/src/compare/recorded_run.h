#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace sdbm::harness {

/// What compare needs of one side: a results file, or several of one build.
struct RecordedRun {
  struct Benchmark {
    /// Benchmarks with different digests ran different cases.
    std::string digest;
    /// For each file: the core's time over isl's in each round, or one instruction count.
    std::vector<std::vector<double>> runs;
    bool counts_instructions = false;
    bool is_too_small = false;
    /// What the times are set against.
    std::string baseline = {};
  };
  struct Coverage {
    std::string digest;
    std::uint64_t tried;
    std::uint64_t decided;
    std::uint64_t in_domain;
  };
  /// What a difference in a condition can move.
  enum Reach : std::uint8_t { kTimes = 1, kInstructions = 2, kCoverage = 4 };
  struct Condition {
    std::string value;
    int reach;
  };

  std::map<std::string, Benchmark> benchmarks;
  /// By corpus and operation.
  std::map<std::string, Coverage> coverage;
  /// The machine, isl, the settings, and whatever else should be the same on both sides.
  std::map<std::string, Condition> conditions;
  /// Wrong answers, or runs of a command whose output changed.
  std::uint64_t wrong = 0;
  bool partial = false;
};

/// By workload, the isl that its times are set against: the faster one in the first file that has
/// it.
using Baselines = std::map<std::string, std::string>;

/// Reads a results file of bench or accelerate, or pools a folder's. Throws InputError.
RecordedRun read_recorded_run(const std::string& path, Baselines& baselines);

}  // namespace sdbm::harness
