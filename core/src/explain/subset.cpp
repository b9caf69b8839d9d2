#include "explain/subset.h"

#include <numeric>

namespace sdbm::detail {

EmptySubset shrink_empty(std::size_t count,
                         const std::function<Result<bool>(const Indices&)>& is_empty) {
  constexpr std::uint64_t kShares = 8;
  const std::uint64_t share = meter.steps_left() / 2 / kShares;
  const std::uint64_t reserve = meter.steps_left() / 2;
  EmptySubset subset{Indices(count)};
  std::iota(subset.members.begin(), subset.members.end(), 0);
  for (std::size_t block = count; block > 1;) {
    block = (block + 1) / 2;
    subset.irreducible = true;  // Only the pass over single constraints counts.
    for (std::size_t end = subset.members.size(); end > 0;) {
      if (meter.steps_left() < reserve) return {std::move(subset.members), false};
      const std::size_t begin = end - std::min(end, block);
      Indices rest = subset.members;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(begin),
                 rest.begin() + static_cast<std::ptrdiff_t>(end));
      const Result<bool> empty = meter.within(share, [&] { return is_empty(rest); });
      if (!empty.ok()) {
        subset.irreducible = false;
      } else if (empty.value()) {
        subset.members = std::move(rest);
      }
      end = begin;
    }
  }
  return subset;
}

}  // namespace sdbm::detail
