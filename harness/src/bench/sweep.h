#pragma once

#include <cstdint>
#include <vector>

#include "bench/trial.h"
#include "generate/random.h"

namespace sdbm::harness {

/// Cases are prepared this many at a time, so that every backend finds its objects in the cache.
inline constexpr std::size_t kChunk = 32;

/// Times one contender. Lives in the process that does the timing.
class Sweeper {
 public:
  Sweeper(const Trial& trial, const Contender& contender, Backend& backend);

  /// Runs each timed case once, in the order that the seed gives, on fresh objects. Returns the
  /// nanoseconds of each, less the cost of reading the clock, in the order of Contender::timed.
  std::vector<float> sweep(std::uint64_t seed);

 private:
  void warm_up(generate::Random& random);

  const Trial& trial_;
  const Contender& contender_;
  Backend& backend_;
  std::vector<Case> decoys_;
};

/// What one reading of the clock costs.
double clock_cost_ns();

}  // namespace sdbm::harness
