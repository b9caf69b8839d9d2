#pragma once

#include "generate/arguments.h"

namespace sdbm::harness::generate {

struct Choice {
  const Family& family;
  GeneratorOptions options;
};

/// A family and its options for one case of a mixed campaign. Most are small, because isl's time
/// grows quickly; a few are large enough for every vector width and for the sparse solver.
Choice choose_mixed(Random& random, Effort effort);

}  // namespace sdbm::harness::generate
