#pragma once

#include <cstddef>

#include "sdbm/result.h"

namespace sdbm::detail {

/// A table or a block of more variables would take gigabytes.
inline constexpr std::size_t kMaxDenseDims = 8191;
inline constexpr Undecided kTooLarge = {
    Status::limit, "the size cap was reached: one matrix of bounds holds at most 8191 variables"};

/// The nodes are the variables and the constant zero. An operation that returns a Result turns the
/// exception into kTooLarge.
inline void require_dense_size(std::size_t nodes) {
  if (nodes > kMaxDenseDims + 1) throw TooLarge(kTooLarge.reason);
}

}  // namespace sdbm::detail
