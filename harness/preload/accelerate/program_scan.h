#pragma once

#include <cstdint>

namespace sdbm::preload {

/// Whether the program may ask the isl at this address for a point of a set. isl answers with the
/// point that an earlier emptiness test left behind, so such a program could tell who answered
/// that.
///
/// It is so if a loaded object names one of isl's sampling functions, and also if none names any
/// function of isl, because the program then finds them with dlsym.
bool program_may_sample(const void* isl_base);

/// Grows whenever the program loads an object.
std::uint64_t count_loads();

}  // namespace sdbm::preload
