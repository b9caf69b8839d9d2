#pragma once

#include <cstdint>
#include <type_traits>

#include "sdbm/integer.h"

namespace sdbm::harness::paper {

// The two solvers are written once, for a Number that is std::int64_t or Integer.

template <class Number>
Number as_number(const Integer& value) {
  if constexpr (std::is_same_v<Number, Integer>) {
    return value;
  } else {
    return value.to_int64();
  }
}

/// The greatest multiple of the stride that is at most the value.
inline std::int64_t round_down(std::int64_t value, std::int64_t stride) {
  if ((stride & (stride - 1)) == 0) return value & -stride;
  const std::int64_t remainder = value % stride;
  return value - (remainder < 0 ? remainder + stride : remainder);
}
inline Integer round_down(const Integer& value, const Integer& stride) {
  return value - floor_mod(value, stride);
}

/// What one operation costs, in the steps of a Budget.
template <class Number>
inline constexpr std::uint64_t kStepCost = std::is_same_v<Number, Integer> ? 16 : 1;

}  // namespace sdbm::harness::paper
