#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/trial.h"

namespace sdbm::harness {

/// One contender to screen, and how to judge it.
struct Screening {
  Trial* trial;
  Contender* contender;
  /// The second opinion. Without one, only `expect` judges.
  MakeBackend other = {};
  /// The contender is the oracle, and it is `other` that is judged.
  bool is_oracle = false;
  /// Whether to ask `other` about the case at a position. By default, always.
  std::function<bool(std::size_t)> ask_other = {};
  /// Whether to run the case at a position at all. By default, always.
  std::function<bool(std::size_t)> admits = {};
  /// A crash or an error is a wrong answer. So it is for the core, and not for a peer.
  bool must_not_fail = false;
  /// No more than so many cases.
  std::size_t most = SIZE_MAX;
};

struct ScreenLimits {
  /// For all the screenings together, which share it evenly.
  double seconds;
  double seconds_per_case;
};

/// Fills in Contender::screened, in child processes, as far as the time allows. Returns a
/// description of each wrong answer.
std::vector<std::string> screen(const std::vector<Screening>& screenings,
                                const BackendOptions& options, const ScreenLimits& limits);

}  // namespace sdbm::harness
