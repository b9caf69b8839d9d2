#include "sets/coalesce.h"

#include "sets/difference.h"
#include "sets/merger.h"
#include "sets/redundancy.h"
#include "sets/substitution.h"

namespace sdbm::detail {
namespace {

/// Gives every part the same first existential, the same second, and so on.
template <class T>
void align_existentials(Workspace<T>& workspace, Parts<T>& parts) {
  MeteredVector<Node> shared;
  for (Part<T>& part : parts) {
    if (!workspace.has_existentials(part)) continue;
    const MeteredVector<Node> own = workspace.existentials_of(part);
    while (shared.size() < own.size()) shared.push_back(workspace.add_existential());
    Substitution<T> renaming(workspace);
    for (std::size_t k = 0; k < own.size(); ++k)
      renaming.set(own[k], workspace.store.single(shared[k], 1));
    part = renaming.apply(part);
  }
}

template <class T>
bool is_inside_projection(Workspace<T>& workspace, const Candidate<T>& inner,
                          const Part<T>& outer) {
  const auto may_hold = [&](const Condition<T>& each) {
    return workspace.has_existentials(each.row) || inner.point->meets(each);
  };
  if (!workspace.has_existentials(outer) || !std::ranges::all_of(outer, may_hold)) return false;
  Parts<T> cover = {Substitution<T>(workspace, {.renames_existentials = true}).apply(outer)};
  return !has_point_outside(workspace, inner.part, cover, nullptr);
}

/// Locals can make a pair hard, and it is then left as it is.
template <class T>
std::optional<Part<T>> try_to_merge(Workspace<T>& workspace, const Candidate<T>& first,
                                    const Candidate<T>& second) {
  if (!first.has_locals && !second.has_locals) return merge_two(workspace, first, second);
  constexpr std::uint64_t kLongestTurn = 200'000;
  std::optional<Part<T>> merged;
  const bool has_finished = meter.attempt(std::min(kLongestTurn, meter.steps_left() / 64), [&] {
    merged = merge_two(workspace, first, second);
    if (!merged && is_inside_projection(workspace, second, first.part)) merged = first.part;
    if (!merged && is_inside_projection(workspace, first, second.part)) merged = second.part;
  });
  if (!has_finished) {
    first.region->reset(workspace, first.part);
    second.region->reset(workspace, second.part);
  }
  return merged;
}

}  // namespace

template <class T>
void coalesce_parts(Workspace<T>& workspace, Parts<T>& parts) {
  align_existentials(workspace, parts);
  MeteredVector<Candidate<T>> settled;
  for (Part<T>& part : parts) {
    std::optional<Candidate<T>> next = Candidate<T>::of(workspace, std::move(part));
    for (std::size_t index = settled.size(); next && index-- > 0;) {
      std::optional<Part<T>> merged = try_to_merge(workspace, settled[index], *next);
      if (!merged) continue;
      settled.erase(settled.begin() + index);
      next = Candidate<T>::of(workspace, std::move(*merged));
      index = settled.size();
    }
    if (next) settled.push_back(std::move(*next));
  }
  parts.clear();
  for (Candidate<T>& candidate : settled)
    drop_surely_implied(workspace, parts.emplace_back(std::move(candidate.part)));
}

template void coalesce_parts(Workspace<Word>&, Parts<Word>&);
template void coalesce_parts(Workspace<Integer>&, Parts<Integer>&);

}  // namespace sdbm::detail
