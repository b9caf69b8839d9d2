#pragma once

#include <string>
#include <vector>

#include "bench/settings.h"
#include "bench/workload.h"

namespace sdbm::harness {

/// The name of the core's second entry, which reads the clock once a chunk.
inline constexpr const char* kTimerControl = "timer control";

/// The time for checking and timing sdbm, hybrid and isl on the corpora.
double corpus_seconds(const std::vector<Workload>& workloads, const BenchSettings& settings);

/// Enters the contenders and checks their answers. Returns a description of each wrong one.
std::vector<std::string> check_workloads(std::vector<Workload>& workloads,
                                         const BenchSettings& settings);

/// Times checked workloads, in what the check has left of the time.
void time_workloads(std::vector<Workload>& workloads, const BenchSettings& settings,
                    double seconds_spent);

}  // namespace sdbm::harness
