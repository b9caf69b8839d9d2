#pragma once

#include <cstddef>

namespace sdbm::harness {

/// How many numbers of the field `places` each edit takes.
inline constexpr std::size_t kPlacesPerEdit = 5;

}  // namespace sdbm::harness
