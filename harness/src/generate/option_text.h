#pragma once

#include <string>
#include <vector>

#include "sdbm/matrix.h"

// From the words of a command line to GeneratorOptions. Each throws InputError.

namespace sdbm::harness {

/// A decimal integer, or a power of two written `2^40`. `flag` is for the message.
Integer parse_size_option(const std::string& flag, const std::string& text);

/// Every convex set in the cases under the PATHs.
std::vector<ConstraintMatrix> read_sets_to_cut(const std::vector<std::string>& paths);

}  // namespace sdbm::harness
