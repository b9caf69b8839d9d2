#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "backends/backend.h"
#include "support/shard.h"

namespace sdbm::harness {

inline bool is_always_timed(const std::string& backend) {
  return backend == "sdbm" || backend == "hybrid" || is_isl_backend(backend) ||
         (is_bridge_backend(backend) && backend != "mlir-header");
}

struct BenchSettings {
  std::vector<std::string> paths = {};
  bool quick = false;
  /// The most cases of a workload to time; 0 leaves that to `quick`.
  std::uint64_t sample = 0;
  bool instructions = false;
  /// Names of the built-in experiments to run.
  std::vector<std::string> experiments = {};
  /// Peers, and `paper`.
  std::vector<std::string> others = {};
  /// These end the corpora and the experiments early; 0 is never.
  double seconds = 0;
  double experiment_seconds = 0;
  /// 0 for the usual number.
  std::uint64_t repetitions = 0;
  /// Processor time for one case, past which a backend is not timed on it.
  double timeout = 10;
  std::uint64_t seed = 1;
  std::optional<Shard> shard = {};
  std::string label = {};
  /// Each is `existential` or `substituted`, perhaps after `BACKEND=`. A backend that none is for
  /// gets whichever is faster on each workload.
  std::vector<std::string> strides = {};
  BackendOptions backends = {.isl_reads_notation = false};
  std::string out = {};
  std::string benchmark_out = {};
};

/// Whether this is another library than isl, which the run was asked to time.
inline bool is_peer(const std::string& backend, const BenchSettings& settings) {
  return backend != "paper" && !is_always_timed(backend) &&
         std::ranges::count(settings.others, backend) > 0;
}

}  // namespace sdbm::harness
