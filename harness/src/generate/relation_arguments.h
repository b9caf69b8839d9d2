#pragma once

#include "generate/arguments.h"

// The arguments of the operations on relations. They take the place of the draft's flat sets, from
// which their rows come.

namespace sdbm::harness::generate {

/// In up to three spaces each, of which most match.
void add_relations(Draft& draft);
void add_single_relations(Draft& draft);
/// The same, and most outputs have bounds.
void add_bounded_relations(Draft& draft);
/// The same in up to three spaces.
void add_countable_relations(Draft& draft);
void add_edits(Draft& draft);
void add_calculations(Draft& draft);

}  // namespace sdbm::harness::generate
