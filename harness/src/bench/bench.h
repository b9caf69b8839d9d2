#pragma once

#include <string>
#include <vector>

#include "bench/settings.h"

namespace sdbm::harness {

struct BenchRun {
  /// The text of the results file.
  std::string results;
  std::string summary;
  /// A description of each wrong answer.
  std::vector<std::string> failures;
  bool partial;
};

/// Reads the corpora, checks every answer and, if none is wrong, times them. An interruption ends
/// it early with what has been measured. Throws InputError.
BenchRun run_bench(const BenchSettings& settings);

}  // namespace sdbm::harness
