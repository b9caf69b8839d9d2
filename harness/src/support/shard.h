#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sdbm::harness {

/// Part `index` of `count`, from 1, of a run that is split across machines.
struct Shard {
  /// Reads `I/N`, or throws InputError.
  static Shard parse(const std::string& text);

  /// Whether the item at this position, counted from 0, is this shard's.
  bool owns(std::uint64_t position) const { return position % count == index - 1; }

  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

/// Throws InputError unless the shards, one per file, are 1/N to N/N once each.
void require_every_shard(const std::vector<Shard>& shards, const std::vector<std::string>& files);

}  // namespace sdbm::harness
