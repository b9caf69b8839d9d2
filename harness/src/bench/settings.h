#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backends/backend.h"
#include "support/shard.h"

namespace sdbm::harness {

/// Eight samples a side are the fewest with which compare's corrected rank test can fire.
inline constexpr std::size_t kLeastRepetitions = 8;

struct BenchSettings {
  std::size_t most_rounds() const { return repetitions > 0 ? repetitions : quick ? 12 : 20; }
  /// The rounds that the time must hold, even if the cases have to be subsampled.
  std::size_t least_rounds() const { return repetitions > 0 ? repetitions : kLeastRepetitions; }
  double seconds_per_case() const { return quick ? 0.5 : 5; }

  std::vector<std::string> paths = {};
  bool quick = false;
  bool instructions = false;
  /// Names of the built-in experiments to run.
  std::vector<std::string> experiments = {};
  /// The backends to time besides sdbm, hybrid and isl.
  std::vector<std::string> others = {};
  /// Each of the next three is chosen by the program if it is 0.
  double seconds = 0;
  double experiment_seconds = 0;
  std::uint64_t repetitions = 0;
  std::uint64_t seed = 1;
  std::optional<Shard> shard = {};
  std::string label = {};
  BackendOptions backends = {};
};

}  // namespace sdbm::harness
