#include "explain/subset.h"

#include <numeric>

namespace sdbm::detail {

EmptySubset shrink_empty(
    std::size_t count, const Options& options,
    const std::function<Result<bool>(const Indices&, const Options&)>& is_empty) {
  constexpr std::uint64_t kShares = 8;
  Options share = options;
  share.budget /= kShares;
  std::uint64_t undecided = 0;
  EmptySubset subset{Indices(count)};
  std::iota(subset.members.begin(), subset.members.end(), 0);
  for (std::size_t block = count; block > 1 && undecided < kShares;) {
    block = (block + 1) / 2;
    subset.irreducible = true;  // Only the pass over single constraints counts.
    for (std::size_t end = subset.members.size(); end > 0 && undecided < kShares;) {
      const std::size_t begin = end - std::min(end, block);
      Indices rest = subset.members;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(begin),
                 rest.begin() + static_cast<std::ptrdiff_t>(end));
      const Result<bool> empty = is_empty(rest, share);
      if (!empty.ok()) {
        ++undecided;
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
