#pragma once

#include "operations/isl_answer.h"

// What isl says of the order in a schedule, be it a tree or a relation. Each function throws
// IslFailure.

namespace sdbm::harness {

/// The time of each instance that has one.
Isl<isl_union_map> oracle_times(const IslOperand& schedule);
/// The pairs whose first instance need not run before their second. Both must have a time.
Isl<isl_union_map> oracle_violations(const IslOperand& schedule, Isl<isl_union_map> pairs);

}  // namespace sdbm::harness
