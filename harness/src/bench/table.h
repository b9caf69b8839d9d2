#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace sdbm::harness {

/// Rows of one length, the first being the heading.
using TextTable = std::vector<std::vector<std::string>>;

/// Aligned for a terminal: so many columns to the left, and the rest to the right.
std::string aligned_text(const TextTable& table, std::size_t left_columns);

/// Three significant digits, or all those before the point.
std::string short_number(double value);
/// 0.863 gives "86.3%". Only all of it gives 100%.
std::string percent_text(double share);

}  // namespace sdbm::harness
