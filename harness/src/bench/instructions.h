#pragma once

#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "bench/settings.h"
#include "bench/workload.h"

namespace sdbm::harness {

/// The rows of `instructions` for checked workloads. Runs this program again under callgrind, on
/// a seeded subsample. Throws InputError if valgrind is missing or fails.
nlohmann::json count_instructions(const std::vector<Workload>& workloads,
                                  const BenchSettings& settings);

/// The other end: puts each file's cases to the core inside the region that callgrind counts.
void run_counted_region(const BenchSettings& settings);

}  // namespace sdbm::harness
