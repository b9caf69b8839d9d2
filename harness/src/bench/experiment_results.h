#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "bench/experiment.h"

namespace sdbm::harness {

/// An entry of `experiments`, from a timed experiment.
nlohmann::json experiment_json(const std::string& name, const Experiment& experiment);

}  // namespace sdbm::harness
