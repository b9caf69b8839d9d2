#pragma once

#include <string>

#include "model/case.h"
#include "model/value_writer.h"

// Cases as JSON text on one line, without the line's end.

namespace sdbm::harness {

std::string case_line(const Case& item);
/// `vars` and the operation's other fields, each after a comma.
std::string extra_fields_json(const Case& item);

}  // namespace sdbm::harness
