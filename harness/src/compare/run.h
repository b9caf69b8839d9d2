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
    /// The core's time over isl's in each round, or one instruction count.
    std::vector<double> samples = {};
    bool counts_instructions = false;
    /// In its scope, timed or not.
    std::uint64_t lines = 0;
    /// By case number, the core's and isl's weighted times.
    std::map<std::uint64_t, std::pair<double, double>> cases = {};
  };

  struct Coverage {
    std::string digest;
    std::uint64_t tried;
    std::uint64_t decided;
    std::uint64_t in_domain;
  };

  std::map<std::string, Benchmark> benchmarks;
  /// By corpus and operation.
  std::map<std::string, Coverage> coverage;
  /// The machine, isl, and whatever else should be the same on both sides.
  std::map<std::string, std::string> conditions;
  std::uint64_t wrong = 0;
  bool partial = false;
};

/// Reads a results file, or pools the samples of a folder's .json files. Throws InputError.
RecordedRun read_recorded_run(const std::string& path);

/// The factor that turns the benchmark's samples into those of just the cases that `other` also
/// timed; 0 if there are none. Two runs can time different subsamples of one corpus.
double common_cases_factor(const RecordedRun::Benchmark& benchmark,
                           const RecordedRun::Benchmark& other);

}  // namespace sdbm::harness
