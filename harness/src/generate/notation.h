#pragma once

#include "generate/arguments.h"

namespace sdbm::harness::generate {

/// The argument of `read`: half are the draft's rows as they are printed, and half are drawn from
/// the grammar of isl notation.
void add_notation(Draft& draft);

}  // namespace sdbm::harness::generate
