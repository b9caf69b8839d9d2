#pragma once

#include <cstdint>

namespace sdbm::harness {

/// The numbers in the field `steps` of a chain.
enum class ChainStep : std::uint8_t {
  intersect,
  unite,
  subtract,
  complement,
  coalesce,
  remove_redundant,
  eliminate_locals,
  lexmin,
  swap,
};

}  // namespace sdbm::harness
