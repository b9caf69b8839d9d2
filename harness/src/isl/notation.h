#pragma once

#include <string>
#include <vector>

#include "corpus/case.h"

namespace sdbm::harness {

/// Reads sets or relations in isl notation, with isl's parser, into one space: the parameters of
/// all, matched by name in the order of first appearance, then inputs, then outputs. Throws
/// InputError.
std::vector<Set> parse_sets(const std::vector<std::string>& texts);

/// The rows as they are, in isl notation, with the set's names or else x0, x1, ...
std::string isl_notation(const Set& set);

}  // namespace sdbm::harness
