#pragma once

#include <cstdint>
#include <vector>

#include "bench/trial.h"

namespace sdbm::harness {

struct Schedule {
  /// Rounds stop at `most`, or when the time is up and `least` are done.
  std::size_t least;
  std::size_t most;
  double seconds;
  std::uint64_t seed;
};

/// Fills in Contender::sweeps. A round visits every trial in turn, so that each one's samples are
/// spread over the whole run, and Google Benchmark interleaves the sweeps of a trial's contenders.
/// It all happens in a child process: a contender that crashes or hangs there is given up, with
/// the cause in Contender::failure, and the others go on.
void run_rounds(const std::vector<Trial*>& trials, const Schedule& schedule);

}  // namespace sdbm::harness
