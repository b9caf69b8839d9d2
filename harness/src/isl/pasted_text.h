#pragma once

#include <string_view>

namespace sdbm::harness {

/// The part of a line from a log that is a set or starts one, without a label before it or quotes
/// around it. Empty if there is none.
std::string_view set_in_line(std::string_view line);

}  // namespace sdbm::harness
