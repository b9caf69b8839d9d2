#pragma once

#include <string>

#include "compare/compare.h"

namespace sdbm::harness {

std::string comparison_text(const Comparison& comparison);
std::string comparison_markdown(const Comparison& comparison);
/// docs/schema/compare.schema.json describes it.
std::string comparison_json(const Comparison& comparison);

}  // namespace sdbm::harness
