#pragma once

#include "generate/arguments.h"

// The further arguments of the abstract domain's operations.

namespace sdbm::harness::generate {

/// A second set of a few constraints that pass through or near the first.
void add_conditions(Draft& draft);
void add_assignments(Draft& draft);
void add_thresholds(Draft& draft);
void add_variable_count(Draft& draft);
void add_order(Draft& draft);
/// Usually the dims with the smallest strides, which project exactly.
void add_finest_vars(Draft& draft);
void add_range_vars(Draft& draft);
void add_nearby_point(Draft& draft);
/// Usually drops the rows on one dim, since a set with constant bounds is never simple.
void drop_constant_bounds(Draft& draft);

}  // namespace sdbm::harness::generate
