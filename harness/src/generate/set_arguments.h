#pragma once

#include "generate/arguments.h"

// The further arguments of the operations on any sets.

namespace sdbm::harness::generate {

/// Often makes the first set a union, with parts that are near its own.
void add_parts(Draft& draft);
void add_parts_and_vars(Draft& draft);
/// Turns some dims into locals.
void add_parts_and_locals(Draft& draft);
/// With rows that are implied, or nearly.
void add_parts_and_rows(Draft& draft);
/// Cuts the first set into pieces that touch, overlap or leave a gap.
void cut_into_parts(Draft& draft);
/// A union that is the first set or close to it.
void add_second_union(Draft& draft);
void add_objective(Draft& draft);
void add_given(Draft& draft);
/// For a chain that has its two sets.
void add_steps(Draft& draft);

}  // namespace sdbm::harness::generate
