#pragma once

#include <optional>

#include "number/arithmetic.h"

namespace sdbm::detail {

/// The bounds that variables with known values put on one more.
template <class T>
struct Interval {
  void at_least(const T& bound) {
    if (!lower || bound > *lower) lower = bound;
  }
  void at_most(const T& bound) {
    if (!upper || bound < *upper) upper = bound;
  }

  /// A multiple of the stride, which is inside if any is.
  T pick(const T& stride) const {
    if (lower) return round_up(*lower, stride);
    return upper ? round_down(*upper, stride) : T(0);
  }

  std::optional<T> lower;
  std::optional<T> upper;
};

}  // namespace sdbm::detail
