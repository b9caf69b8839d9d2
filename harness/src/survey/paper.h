#pragma once

#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "survey/census.h"

namespace sdbm::harness {

/// The `paper` object of the results: each figure of corpora/paper/figures.json, with ours and a
/// status where a dataset stands for the paper's input. Throws InputError.
nlohmann::ordered_json compare_with_paper(const std::vector<Dataset>& datasets);

}  // namespace sdbm::harness
