#include "sets/difference.h"

#include "sets/existentials.h"
#include "sets/parametric.h"
#include "sets/redundancy.h"
#include "sets/split.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

template <class T>
Part<T> unstated_conditions(const Workspace<T>& workspace, const Part<T>& conditions,
                            const Part<T>& known) {
  meter.charge(conditions.size() * known.size() / 4);
  Part<T> unstated;
  for (const Condition<T>& condition : conditions) {
    if (!workspace.states(known, condition)) unstated.push_back(condition);
  }
  return unstated;
}

/// A part without existentials that lies inside `part` and holds the point.
template <class T>
Part<T> part_around(Workspace<T>& workspace, const Part<T>& part, Valuation<T>& point) {
  return ParametricProblem<T>(workspace, part).piece_around(point).domain;
}

/// A part that holds the point, without existentials, or null. It may be a new last one of `parts`.
template <class T>
const Part<T>* find_holder(Workspace<T>& workspace, Parts<T>& parts, Valuation<T>& point) {
  bool any_existentials = false;
  for (const Part<T>& part : parts) {
    meter.charge(2 + part.size() / 2);
    const bool has_existentials = workspace.has_existentials(part);
    if (!has_existentials && point.meets(part)) return &part;
    any_existentials |= has_existentials;
  }
  for (std::size_t index = 0; any_existentials && index < parts.size(); ++index) {
    if (!workspace.has_existentials(parts[index])) continue;
    const BorrowedRegion<T> fibre(workspace, parts[index]);
    for (Node dim = 1; dim <= workspace.dims(); ++dim)
      fibre->push({workspace.store.single(dim, 1, -point[dim]), true});
    if (fibre->has_point())
      return &parts.emplace_back(part_around(workspace, parts[index], fibre->point()));
  }
  return nullptr;
}

/// The conditions that matter inside the region, which ends with them. It is left without them.
template <class T>
Part<T> pop_needed(Region<T>& region, Part<T> conditions) {
  const std::size_t first = region.size() - conditions.size();
  for (std::size_t index = conditions.size(); index-- > 0;) {
    if (conditions[index].is_equality) continue;
    region.lift(first + index);
    if (region.surely_implies_lifted(first + index)) {
      conditions.erase(conditions.begin() + index);
    } else {
      region.restore(first + index);
    }
  }
  region.pop_to(first);
  return conditions;
}

}  // namespace

template <class T>
bool has_point_outside(Workspace<T>& workspace, const Part<T>& part, Parts<T>& others,
                       Point* point) {
  for (const Part<T>& other : others) {
    meter.charge(part.size());
    if (workspace.states_all(part, other)) return false;
  }
  const BorrowedRegion<T> region(workspace, part);
  const bool is_covered = cut_up(workspace, *region, [&](std::size_t) -> Cutting<T> {
    if (!region->is_feasible() || !region->has_point()) return {};
    const Part<T>* holder = find_holder(workspace, others, region->point());
    if (holder == nullptr) return {Cutting<T>::Kind::stop};
    Part<T> conditions = unstated_conditions(workspace, *holder, part);
    std::erase_if(conditions,
                  [&](const Condition<T>& each) { return region->surely_implies(each); });
    return {Cutting<T>::Kind::remove, std::move(conditions)};
  });
  if (!is_covered && point != nullptr) *point = region->point().dims();
  return !is_covered;
}

template <class T>
void append_difference(Workspace<T>& workspace, const Part<T>& part, const Parts<T>& others,
                       Parts<T>& pieces) {
  Parts<T> rests;
  rests.reserve(others.size());
  for (const Part<T>& other : others) {
    if (workspace.contradicts(part, other)) continue;
    if (rests.emplace_back(unstated_conditions(workspace, other, part)).empty()) return;
  }
  const BorrowedRegion<T> region(workspace, part);
  cut_up(workspace, *region, [&](std::size_t cursor) -> Cutting<T> {
    const std::size_t size = region->size();
    if (!rests.empty() && !region->is_feasible()) return {};
    for (; cursor < rests.size(); ++cursor) {
      Part<T> conditions = rests[cursor];
      region->push_all(conditions);
      if (!region->has_point()) {
        region->pop_to(size);
        continue;
      }
      if (!workspace.has_existentials(conditions)) {
        return {Cutting<T>::Kind::remove, pop_needed(*region, std::move(conditions)), cursor + 1};
      }
      conditions = part_around(workspace, conditions, region->point());
      region->pop_to(size);
      region->push_all(conditions);
      return {Cutting<T>::Kind::remove, pop_needed(*region, std::move(conditions)), cursor};
    }
    if (region->has_point()) tidy(workspace, pieces.emplace_back(region->conditions()));
    return {};
  });
}

template <class T>
void append_without_existentials(Workspace<T>& workspace, Part<T> part, Parts<T>& pieces) {
  if (!resolve_existentials(workspace, part, Effort::remove_all)) return;
  if (!workspace.has_existentials(part)) return pieces.push_back(std::move(part));
  FunctionPieces<T> found;
  append_parametric_pieces<T>(workspace, part, {}, {}, found);
  for (FunctionPiece<T>& piece : found) pieces.push_back(std::move(piece.domain));
}

template <class T>
Parts<T> disjoint_parts(Workspace<T>& workspace, Parts<T> parts) {
  Parts<T> plain;
  for (Part<T>& part : parts) append_without_existentials(workspace, std::move(part), plain);
  Parts<T> apart;
  Parts<T> earlier;
  for (Part<T>& part : plain) {
    append_difference(workspace, part, earlier, apart);
    earlier.push_back(std::move(part));
  }
  return apart;
}

#define SDBM_INSTANTIATE(T)                                                                   \
  template bool has_point_outside(Workspace<T>&, const Part<T>&, Parts<T>&, Point*);          \
  template void append_difference(Workspace<T>&, const Part<T>&, const Parts<T>&, Parts<T>&); \
  template Parts<T> disjoint_parts(Workspace<T>&, Parts<T>);                                  \
  template void append_without_existentials(Workspace<T>&, Part<T>, Parts<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
