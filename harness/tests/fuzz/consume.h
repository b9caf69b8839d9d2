#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include "sdbm/integer.h"

namespace sdbm::harness {

/// Mostly small, and otherwise next to a power of two of up to 70 bits.
inline Integer consume_integer(FuzzedDataProvider& bytes) {
  const auto small = bytes.ConsumeIntegral<std::int8_t>();
  if (small > -112) return small % 40;
  const Integer power = Integer(1) << bytes.ConsumeIntegralInRange<std::size_t>(0, 70);
  return (small % 2 == 0 ? power : -power) + (small + 120) / 2;
}

}  // namespace sdbm::harness
