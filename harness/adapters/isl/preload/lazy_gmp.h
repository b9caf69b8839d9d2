#pragma once

namespace sdbm::preload {

/// The core needs GMP, but a preloaded library enters programs that have no use for it. So it is
/// not linked, and this loads it once a program has called isl. False if it is not installed.
bool load_gmp();

}  // namespace sdbm::preload
