#include "sets/coalesce.h"

#include "sets/redundancy.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// A part with what it takes to compare it with the others.
template <class T>
struct Candidate {
  Part<T> part;
  BorrowedRegion<T> region;
  bool has_existentials;
  Part<T> halves = {};  ///< Each equality as two rows.
};

/// Tries to replace two parts by the rows of each that also hold on the other.
template <class T>
class Merger {
 public:
  using Row = LinearRow<T>;

  Merger(Workspace<T>& workspace, const Candidate<T>& first, const Candidate<T>& second)
      : workspace_(workspace), sides_{Side{first, second}, Side{second, first}} {}

  std::optional<Part<T>> run() {
    for (const Side& side : sides_) {
      if (!side.own.has_existentials && leaves_a_gap(side)) return std::nullopt;
    }
    for (Side& side : sides_) {
      if (side.own.has_existentials) continue;
      sort_rows(side);
      if (side.broken.empty()) return side.own.part;
    }
    if (sides_[0].own.has_existentials || sides_[1].own.has_existentials) return std::nullopt;
    if (!adds_no_point() && !(tilt_rows() && adds_no_point())) return std::nullopt;
    return std::move(merged_);
  }

 private:
  struct Side {
    const Candidate<T>& own;
    const Candidate<T>& other;
    Part<T> broken = {};  ///< The rows of `own` that some point of `other` may break.
  };

  /// Most pairs end here. The other's known point picks the few rows worth a closer look.
  bool leaves_a_gap(const Side& side) const {
    meter.charge(2 * side.own.halves.size());
    Region<T>& other = *side.other.region;
    return std::ranges::any_of(side.own.halves, [&](const Condition<T>& each) {
      if (other.point().value_of(each.row) >= -1) return false;
      const Row far_outside = RowStore<T>::shifted(workspace_.store.negated(each.row), -2);
      return workspace_.states(side.other.part, {far_outside}) || !other.may_reach(each.row, -1);
    });
  }

  void sort_rows(Side& side) {
    Region<T>& other = *side.other.region;
    for (const Condition<T>& each : side.own.halves) {
      const bool holds =
          other.point().value_of(each.row) >= 0 &&
          (workspace_.states(side.other.part, each) || other.surely_implies(each.row));
      (holds ? hull_ : side.broken).push_back(each);
    }
  }

  /// A point of the hull that is in neither part breaks a row of each.
  bool adds_no_point() {
    Part<T>& rows = merged_ = hull_;
    tidy(workspace_, rows);
    const BorrowedRegion<T> hull(workspace_, rows);
    for (const Condition<T>& first : sides_[0].broken) {
      hull->push({workspace_.store.complement(first.row)});
      for (const Condition<T>& second : sides_[1].broken) {
        if (!hull->surely_implies(second.row) &&
            hull->has_point_with({workspace_.store.complement(second.row)}))
          return false;
      }
      hull->pop_to(rows.size());
    }
    return true;
  }

  /// Where one part lies flat just outside a row of the other, tilts the broken rows about that row
  /// until they hold on both. That joins `i = 0 and j = 0` with `i = 1 and j = 1`.
  bool tilt_rows() {
    const std::size_t before = hull_.size();
    for (const std::size_t index : {0, 1}) {
      const Side& side = sides_[index];
      for (const Condition<T>& edge : side.broken) {
        Region<T>& flat = *side.other.region;
        const Row step = RowStore<T>::shifted(edge.row, 1);
        if (flat.point().value_of(step) != 0 || !flat.surely_implies(Condition<T>{step, true}))
          continue;
        for (const Condition<T>& each : sides_[1 - index].broken)
          tilt(each.row, step, *side.own.region, nullptr);
        const Row back = workspace_.store.negated(edge.row);
        for (const Condition<T>& each : side.broken) tilt(each.row, back, flat, &*side.own.region);
        if (hull_.size() > before) return true;
      }
    }
    return false;
  }

  /// Adds `row + k·step` for a small k that makes it hold on `target`, where `step` is at least 1.
  void tilt(const Row& row, const Row& step, Region<T>& target, Region<T>* also_on) {
    // Steeper rows would make a shorter set, but a harder one.
    constexpr int kSteepest = 4;
    for (int times = 1; times <= kSteepest; ++times) {
      const Row tilted = workspace_.store.combine(1, row, times, step);
      if (target.point().value_of(tilted) < 0 || !target.surely_implies(tilted)) continue;
      if (tilted.size != 0 && (also_on == nullptr || also_on->surely_implies(tilted)))
        hull_.push_back({tilted});
      return;
    }
  }

  Workspace<T>& workspace_;
  std::array<Side, 2> sides_;
  Part<T> hull_;
  Part<T> merged_;  ///< The hull, tidied.
};

/// None if the part is empty. The region keeps its point, since it is asked for no other.
template <class T>
std::optional<Candidate<T>> make_candidate(Workspace<T>& workspace, Part<T> part) {
  BorrowedRegion<T> region(workspace, part);
  if (!region->is_feasible() || !region->has_point()) return std::nullopt;
  Candidate<T> candidate = {std::move(part), std::move(region), false};
  candidate.has_existentials = workspace.has_existentials(candidate.part);
  candidate.halves = as_inequalities(workspace, candidate.part);
  return candidate;
}

}  // namespace

template <class T>
void coalesce_parts(Workspace<T>& workspace, Parts<T>& parts) {
  MeteredVector<Candidate<T>> settled;
  for (Part<T>& part : parts) {
    std::optional<Candidate<T>> next = make_candidate(workspace, std::move(part));
    for (std::size_t index = settled.size(); next && index-- > 0;) {
      std::optional<Part<T>> merged = Merger<T>(workspace, settled[index], *next).run();
      if (!merged) continue;
      settled.erase(settled.begin() + index);
      next = make_candidate(workspace, std::move(*merged));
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
