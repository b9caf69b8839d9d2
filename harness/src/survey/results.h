#pragma once

#include <iosfwd>
#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "survey/census.h"

namespace sdbm::harness {

/// As docs/schema/survey.schema.json describes.
nlohmann::ordered_json survey_results(const std::vector<Dataset>& datasets);

/// Those results as tables for a person.
void print_survey(const nlohmann::ordered_json& results, std::ostream& out);

}  // namespace sdbm::harness
