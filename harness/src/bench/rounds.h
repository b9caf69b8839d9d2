#pragma once

#include <cstdint>
#include <vector>

#include "bench/settings.h"
#include "bench/trial.h"

namespace sdbm::harness {

struct Schedule {
  /// The longest that a round may be planned to take. Cases are subsampled to fit.
  double seconds_per_round() const { return seconds / static_cast<double>(least); }

  /// Rounds stop at `most`, or when the time is up and `least` are done. If the machine turns out
  /// too slow for `least`, it is cases that are dropped.
  std::size_t least;
  std::size_t most;
  double seconds;
  std::uint64_t seed;
};

/// The least number of rounds is one with which compare's rank test can still fire after it has
/// been corrected for so many benchmarks.
Schedule make_schedule(const BenchSettings& settings, double seconds, std::size_t benchmarks);

/// Fills in Contender::sweeps. A round visits every trial in turn, so that each one's samples are
/// spread over the whole run, and Google Benchmark interleaves the sweeps of a trial's contenders.
/// It all happens in a child process: a contender that crashes or hangs there is given up, with
/// the cause in Contender::failure, and the others go on.
void run_rounds(const std::vector<Trial*>& trials, const Schedule& schedule);

}  // namespace sdbm::harness
