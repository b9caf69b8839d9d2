#pragma once

#include <string>
#include <vector>

#include "sdbm/options.h"
#include "survey/finding.h"

namespace sdbm::harness {

/// The convex sets of one line of a stage file. In a schedule tree they are those of its domain,
/// filters and other nodes, and each band member's expression for each statement. Throws
/// InputError. On a bad tree isl's parser may print, crash or hang, so call it in an isolated
/// process.
std::vector<SetFinding> classify_isl_object(const std::string& kind, const std::string& text,
                                            const Options& options);

}  // namespace sdbm::harness
