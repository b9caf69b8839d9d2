#include "sets/lexicographic.h"

#include "linear/euclid.h"
#include "sets/existentials.h"
#include "sets/optimum.h"
#include "sets/parametric.h"
#include "sets/redundancy.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// Changes variables until each objective has at most one existential that no earlier one has, and
/// lists those. The objectives are then least where these are. False if it had to change any.
template <class T>
bool list_unknowns(Workspace<T>& workspace, Part<T>& part, Part<T>& objectives,
                   Buffer<Unknown>& unknowns) {
  RowStore<T>& store = workspace.store;
  const auto is_new = [&](Node variable) {
    return workspace.is_existential(variable) &&
           std::ranges::count(unknowns, variable, &Unknown::variable) == 0;
  };
  bool is_unchanged = true;
  unknowns.clear();
  for (const Condition<T>& objective : objectives) {
    EuclidPivot<T> pivot = find_pivot<T>(store.terms(objective.row), is_new);
    for (; pivot.candidates > 1; pivot = find_pivot<T>(store.terms(objective.row), is_new)) {
      const LinearRow<T> shear = euclid_shear(store, objective.row, pivot, is_new);
      const LinearRow<T> value = store.combine(1, store.single(pivot.variable, 1), -1, shear);
      substitute(workspace, part, pivot.variable, value);
      substitute(workspace, objectives, pivot.variable, value);
      is_unchanged = false;
    }
    if (pivot.candidates == 1) unknowns.push_back({pivot.variable, pivot.coefficient > 0 ? 1 : -1});
  }
  return is_unchanged;
}

/// The direct method, for a part whose projections are all exact, as those of an SDBM are. Each
/// unknown in turn then sits on the tightest of its bounds, and there is a piece for each choice.
template <class T>
class BoundFollower {
 public:
  using Row = LinearRow<T>;

  BoundFollower(Workspace<T>& workspace, std::span<const Unknown> unknowns,
                const Part<T>& objectives, FunctionPieces<T>& pieces)
      : workspace_(workspace),
        store_(workspace.store),
        unknowns_(unknowns),
        objectives_(objectives),
        pieces_(pieces),
        bounds_(unknowns.size()) {}

  /// False if it does not apply.
  bool run(const Part<T>& part) {
    constexpr std::size_t kMostGrowth = 200;
    if (has_other_existentials(part)) return false;
    shadow_ = part;
    for (std::size_t level = unknowns_.size(); level-- > 0;) {
      const auto [variable, sign] = unknowns_[level];
      split_equalities(variable);
      for (const Condition<T>& each : shadow_) {
        if (store_.coefficient(each.row, variable) * sign > 0) bounds_[level].push_back(each);
      }
      if (level == 0) break;
      if (!take_exact_shadow(workspace_, shadow_, variable)) return false;
      if (!tidy(workspace_, shadow_)) return true;
      if (shadow_.size() > part.size() + kMostGrowth) return false;
    }
    choose(0);
    return true;
  }

 private:
  bool has_other_existentials(const Part<T>& part) const {
    return std::ranges::any_of(part, [&](const Condition<T>& each) {
      return std::ranges::any_of(store_.terms(each.row), [&](const Monomial<T>& term) {
        return workspace_.is_existential(term.variable) &&
               std::ranges::count(unknowns_, term.variable, &Unknown::variable) == 0;
      });
    });
  }

  void split_equalities(Node variable) {
    for (std::size_t index = 0, size = shadow_.size(); index < size; ++index) {
      if (!shadow_[index].is_equality || store_.coefficient(shadow_[index].row, variable) == 0)
        continue;
      shadow_[index].is_equality = false;
      shadow_.push_back({store_.negated(shadow_[index].row)});
    }
  }

  Part<T> with_chosen_values(Part<T> rows, std::size_t count) const {
    for (std::size_t level = 0; level < count; ++level)
      substitute(workspace_, rows, unknowns_[level].variable, chosen_[level].row);
    return rows;
  }

  /// The earlier unknowns have their values.
  void choose(std::size_t level) {
    if (level == unknowns_.size() || bounds_[level].empty()) return add_piece();
    const auto [variable, sign] = unknowns_[level];
    Part<T> candidates = with_chosen_values(bounds_[level], level);
    for (Condition<T>& each : candidates) each.row = value_at_bound(workspace_, each.row, variable);
    if (candidates.size() > 1) drop_dominated(candidates, sign);
    const std::size_t cases_before = cases_.size();
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      // A tie goes to the first.
      add_leads(candidates, index, sign, index);
      chosen_.push_back(candidates[index]);
      choose(level + 1);
      chosen_.pop_back();
      cases_.resize(cases_before);
    }
  }

  /// That a candidate is at least as tight as the others, and tighter than so many first ones.
  void add_leads(const Part<T>& candidates, std::size_t own, int sign, std::size_t strictly) {
    for (std::size_t other = 0; other < candidates.size(); ++other) {
      if (other == own) continue;
      const Row lead = store_.combine(sign, candidates[own].row, -sign, candidates[other].row);
      cases_.push_back({RowStore<T>::shifted(lead, other < strictly ? -1 : 0)});
    }
  }

  /// Those that are never the only tightest.
  void drop_dominated(Part<T>& candidates, int sign) {
    if (!region_) region_.emplace(workspace_, shadow_);
    Region<T>& region = **region_;
    region.pop_to(shadow_.size());
    region.push_all(cases_);
    const std::size_t cases_before = cases_.size();
    for (std::size_t index = candidates.size(); index-- > 0 && candidates.size() > 1;) {
      add_leads(candidates, index, sign, candidates.size());
      for (std::size_t k = cases_before; k < cases_.size(); ++k) region.push(cases_[k]);
      if (!region.is_feasible() || !region.has_point())
        candidates.erase(candidates.begin() + index);
      cases_.resize(cases_before);
      region.pop_to(shadow_.size() + cases_before);
    }
  }

  void add_piece() {
    Part<T> domain = with_chosen_values(shadow_, std::min<std::size_t>(1, chosen_.size()));
    domain.insert(domain.end(), cases_.begin(), cases_.end());
    if (!resolve_existentials(workspace_, domain, Effort::keep_small) ||
        !drop_surely_implied(workspace_, domain)) {
      return;
    }
    pieces_.push_back(piece_with_values(workspace_, std::move(domain),
                                        with_chosen_values(objectives_, chosen_.size())));
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  std::span<const Unknown> unknowns_;
  const Part<T>& objectives_;
  FunctionPieces<T>& pieces_;
  Parts<T> bounds_;  ///< For each unknown, on the side that it moves to.
  Part<T> shadow_;   ///< The part without all unknowns but the first.
  Part<T> chosen_;
  Part<T> cases_;  ///< Where those values are the tightest.
  std::optional<BorrowedRegion<T>> region_;
};

}  // namespace

template <class T>
Extremum find_extreme_point(Workspace<T>& workspace, const Parts<T>& parts, int sign) {
  MeteredVector<BorrowedRegion<T>> regions;
  for (const Part<T>& part : parts) {
    if (!regions.emplace_back(workspace, part)->has_point()) regions.pop_back();
  }
  if (regions.empty()) return {Extremum::Kind::empty};
  Extremum extreme;
  for (Node dim = 1; dim <= workspace.dims(); ++dim) {
    const LinearRow<T> objective = workspace.store.single(dim, -sign);
    Bound best;
    for (const BorrowedRegion<T>& region : regions) {
      const Optimum optimum = find_maximum(*region, objective);
      if (optimum.kind == Optimum::Kind::unbounded) return {Extremum::Kind::unbounded};
      if (optimum.kind == Optimum::Kind::value) best = std::max(best, Bound(optimum.value));
    }
    extreme.point.push_back(*best * -sign);
    for (const BorrowedRegion<T>& region : regions)
      region->push({RowStore<T>::shifted(objective, -checked_cast<T>(*best)), true});
  }
  return extreme;
}

template <class T>
void append_least_values(Workspace<T>& workspace, Part<T> part, Part<T> objectives,
                         FunctionPieces<T>& pieces) {
  const Borrowed<Buffer<Unknown>> unknowns;
  do {
    if (!resolve_existentials(workspace, part, Effort::remove_all, &objectives)) return;
  } while (!list_unknowns(workspace, part, objectives, *unknowns));
  if (BoundFollower<T>(workspace, unknowns->view(), objectives, pieces).run(part)) return;
  append_parametric_pieces(workspace, part, unknowns->view(), objectives, pieces);
}

#define SDBM_INSTANTIATE(T)                                                  \
  template Extremum find_extreme_point(Workspace<T>&, const Parts<T>&, int); \
  template void append_least_values(Workspace<T>&, Part<T>, Part<T>, FunctionPieces<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
