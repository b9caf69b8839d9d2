#pragma once

#include <nlohmann/json_fwd.hpp>

#include "bench/workload.h"

namespace sdbm::harness {

/// Adds a checked workload, timed or not, to `workloads`, `speedups`, `breakdown` and `check`.
void add_workload_results(nlohmann::json& results, const Workload& workload);

}  // namespace sdbm::harness
