#include "support/shard.h"

#include <charconv>
#include <map>

#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string shard_name(std::uint64_t index, std::uint64_t count) {
  return std::to_string(index) + "/" + std::to_string(count);
}

}  // namespace

Shard Shard::parse(const std::string& text) {
  Shard shard = {0, 0};
  const char* end = text.data() + text.size();
  const char* stop = std::from_chars(text.data(), end, shard.index).ptr;
  if (stop != end && *stop == '/') stop = std::from_chars(stop + 1, end, shard.count).ptr;
  if (stop != end || shard.index < 1 || shard.index > shard.count) {
    throw InputError("a shard is I/N with I from 1 to N, such as 2/8, not " + excerpt(text));
  }
  return shard;
}

void require_every_shard(const std::vector<Shard>& shards, const std::vector<std::string>& files) {
  const std::uint64_t count = shards.at(0).count;
  std::map<std::uint64_t, std::string> seen;
  for (std::size_t k = 0; k < shards.size(); ++k) {
    const std::string name = "shard " + shard_name(shards[k].index, shards[k].count);
    if (shards[k].count != count || shards[k].index < 1 || shards[k].index > count) {
      throw InputError(files[k], 1, name + " is not one of " + std::to_string(count) + " shards");
    }
    if (const auto [first, is_new] = seen.emplace(shards[k].index, files[k]); !is_new) {
      throw InputError(files[k], 1, name + " is repeated: it is also in " + first->second);
    }
  }
  constexpr std::size_t kMostNamed = 20;
  std::vector<std::string> missing;
  for (std::uint64_t index = 1; index <= count && missing.size() < kMostNamed; ++index) {
    if (!seen.contains(index)) missing.push_back(shard_name(index, count));
  }
  if (missing.empty()) return;
  if (count - seen.size() > kMostNamed) missing.emplace_back("...");
  throw InputError((missing.size() == 1 ? "missing shard " : "missing shards ") +
                   joined(missing, ", "));
}

}  // namespace sdbm::harness
