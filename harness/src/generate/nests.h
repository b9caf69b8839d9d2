#pragma once

#include "generate/arguments.h"

// Small programs of loop nests, with strides, conditions and possible writes. They take the place
// of the draft's sets, whatever its family.

namespace sdbm::harness::generate {

/// Its accesses and its schedule.
void add_nest(Draft& draft);
/// Its dependences, and another schedule.
void add_rescheduled_nest(Draft& draft);

}  // namespace sdbm::harness::generate
