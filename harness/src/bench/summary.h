#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace sdbm::harness {

/// The short tables that end a run, from its results.
std::string bench_summary(const nlohmann::json& results);

}  // namespace sdbm::harness
