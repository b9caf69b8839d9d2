#pragma once

#include "snapshot.h"

namespace sdbm::preload {

/// For each local that isl knows as floor(f/d), adds `0 <= f - d·local <= d - 1`, unless a row says
/// as much. isl may drop those rows, since it keeps the definition apart. False if isl fails.
bool add_division_rows(const IslLibrary& isl, isl_basic_map* map, Disjunct& disjunct);

}  // namespace sdbm::preload
