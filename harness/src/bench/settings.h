#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backends/backend.h"
#include "support/shard.h"

namespace sdbm::harness {

struct BenchSettings {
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
