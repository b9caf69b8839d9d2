#pragma once

#include "accelerated_isl.h"

// How isl copies rows into a larger space, whenever it intersects, composes or reorders.

namespace sdbm::preload {

/// Gives `target` the rows and divisions of `source`, each column where `columns` puts it. Only for
/// GMP's integers. False if isl has no room for a row, which it has then reported.
bool append_mapped_rows(const AcceleratedIsl& isl, isl_basic_map* target, isl_basic_map* source,
                        const RawColumnMap& columns);

}  // namespace sdbm::preload
