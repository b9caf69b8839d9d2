#include "sets/merger.h"

#include "sets/optimum.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

template <class T>
class Merger {
 public:
  using Row = LinearRow<T>;

  Merger(Workspace<T>& workspace, const Candidate<T>& first, const Candidate<T>& second)
      : workspace_(workspace),
        store_(workspace.store),
        sides_{Side{first, second}, Side{second, first}},
        asks_in_integers_((first.has_locals || second.has_locals) && has_short_periods(first) &&
                          has_short_periods(second)) {}

  std::optional<Part<T>> run() {
    if (leaves_a_gap(sides_[0]) || leaves_a_gap(sides_[1])) return std::nullopt;
    for (Side& side : sides_) {
      sort_rows(side);
      if (side.broken.empty()) return side.own.part;
    }
    const bool is_merged = adds_no_point() ||
                           (asks_in_integers_ && join_residues() && adds_no_point()) ||
                           (tilt_rows(sides_[0], sides_[1]) && adds_no_point()) ||
                           (tilt_rows(sides_[1], sides_[0]) && adds_no_point());
    return is_merged ? std::optional(std::move(merged_)) : std::nullopt;
  }

 private:
  struct Side {
    const Candidate<T>& own;
    const Candidate<T>& other;
    Part<T> broken = {};  ///< The rows of `own` that some point of `other` may break.
  };

  /// Fractions say little about a remainder by 4, and nearly all about one by 2³².
  bool is_short(const T& period) const { return abs(period) <= 1 << 16; }
  bool has_short_periods(const Candidate<T>& candidate) const {
    return std::ranges::all_of(candidate.part, [&](const Condition<T>& each) {
      return each.is_equality || is_short(store_.terms(each.row).back().coefficient);
    });
  }

  /// Most pairs end here. The other's known point picks the few rows worth a closer look.
  bool leaves_a_gap(const Side& side) const {
    meter.charge(2 * side.own.halves.size());
    return std::ranges::any_of(side.own.halves, [&](const Condition<T>& each) {
      if (side.other.point->value_of(each.row) >= -1 || may_skip_values(each.row)) return false;
      const Row far_outside = RowStore<T>::shifted(store_.negated(each.row), -2);
      return workspace_.states(side.other.part, {far_outside}) ||
             !side.other.region->may_reach(each.row, -1);
    });
  }

  /// A gap in `a` is none if both parts lie on `a = 3i`, nor one between two residues.
  bool may_skip_values(const Row& row) const {
    if (workspace_.has_locals(row) && is_short(store_.terms(row).back().coefficient)) return true;
    const auto is_scaled = [](const Monomial<T>& term) { return abs(term.coefficient) > 1; };
    for (const Side& side : sides_) {
      for (const auto& [line, is_equality] : side.own.part) {
        if (is_equality && (line.signature & row.signature) != 0 &&
            std::ranges::any_of(store_.terms(line), is_scaled) &&
            side.other.point->value_of(line) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  bool holds_on(const Candidate<T>& candidate, const Row& row) const {
    if (candidate.point->value_of(row) < 0) return false;
    return workspace_.states(candidate.part, {row}) || candidate.region->surely_implies(row) ||
           (asks_in_integers_ && !candidate.region->has_point_with({store_.complement(row)}));
  }

  void sort_rows(Side& side) {
    for (const Condition<T>& each : side.own.halves)
      (holds_on(side.other, each.row) ? hull_ : side.broken).push_back(each);
  }

  /// A point of the hull that is in neither part breaks a row of each.
  bool adds_no_point() {
    Part<T>& rows = merged_ = hull_;
    tidy(workspace_, rows);
    const BorrowedRegion<T> hull(workspace_, rows);
    for (const Condition<T>& first : sides_[0].broken) {
      hull->push({store_.complement(first.row)});
      for (const Condition<T>& second : sides_[1].broken) {
        if (!hull->surely_implies(second.row) &&
            hull->has_point_with({store_.complement(second.row)}))
          return false;
      }
      hull->pop_to(rows.size());
    }
    return true;
  }

  /// The d of a row that is `f mod d` and a constant, or its negation. Else 0.
  T modulus_of(const Row& row) const {
    const Node last = store_.terms(row).back().variable;
    if (!workspace_.is_division(last)) return 0;
    const auto& division = workspace_.division(last);
    const bool is_remainder = store_.is_parallel(row, division.remainder, 1) ||
                              store_.is_parallel(row, division.remainder, -1);
    return is_remainder ? division.denominator : T(0);
  }

  /// Loosens the bounds on a remainder until they hold on both, and gives two opposite residues
  /// their common one. Says whether that added a row.
  bool join_residues() {
    const std::size_t before = hull_.size();
    for (const Side& side : sides_) {
      for (const Condition<T>& each : side.broken) {
        const T modulus = modulus_of(each.row);
        if (modulus == 0) continue;
        const Optimum shortfall = find_maximum(*side.other.region, store_.negated(each.row));
        const T gap = checked_cast<T>(shortfall.value);
        hull_.push_back({RowStore<T>::shifted(each.row, gap)});
        if (gap < 2 || gap != modulus - gap || workspace_.has_existentials(each.row)) continue;
        const Row rest = store_.combine(1, each.row, -gap, workspace_.floor_of(each.row, gap));
        const Row none = store_.negated(rest);
        if (holds_on(side.own, none) && holds_on(side.other, none)) hull_.push_back({rest, true});
      }
    }
    return hull_.size() > before;
  }

  /// Where the other part passes a row of this side by only 1, tilts the broken rows about that row
  /// until they hold on both. That joins `i = 0 and j = 0` with `i = 1 and j = 1`.
  bool tilt_rows(const Side& side, const Side& opposite) {
    const std::size_t before = hull_.size();
    const auto is_near = [&](const Condition<T>& edge) {
      return holds_on(side.other, RowStore<T>::shifted(edge.row, 1));
    };
    const bool are_all_near = std::ranges::all_of(side.broken, is_near);
    for (const Condition<T>& edge : side.broken) {
      const Row step = RowStore<T>::shifted(edge.row, 1);
      const bool is_flat = side.other.point->value_of(step) == 0 &&
                           side.other.region->surely_implies(Condition<T>{step, true});
      if (!is_flat && !are_all_near) continue;
      for (const Condition<T>& each : opposite.broken) {
        if (const std::optional<Row> row = tilted(each.row, step, side.own))
          hull_.push_back({*row});
      }
      if (hull_.size() > before) hull_.push_back({step});
      if (!is_flat) continue;
      for (const Condition<T>& each : side.broken) {
        const std::optional<Row> row = tilted(each.row, store_.negated(edge.row), side.other);
        if (row && holds_on(side.own, *row)) hull_.push_back({*row});
      }
      if (hull_.size() > before) break;
    }
    return hull_.size() > before;
  }

  /// `row + k·step` for the least k, a small fraction, that makes it hold on a target where `step`
  /// is at least 1. A steeper row would make a shorter set, but a harder one.
  std::optional<Row> tilted(const Row& row, const Row& step, const Candidate<T>& target) const {
    constexpr int kSteepest = 4;
    const auto holds = [&](int times, int over) {
      const Row sum = store_.combine(over, row, times, step);
      return target.point->value_of(sum) >= 0 && target.region->surely_implies(sum);
    };
    if (!holds(kSteepest, 1)) return std::nullopt;
    int times = 1;
    while (!holds(times, 1)) ++times;
    int over = 1;
    while (times == 1 && over < kSteepest && holds(1, over + 1)) ++over;
    const Row sum = store_.combine(over, row, times, step);
    return sum.size != 0 ? std::optional(sum) : std::nullopt;
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  std::array<Side, 2> sides_;
  bool asks_in_integers_;
  Part<T> hull_;
  Part<T> merged_;  ///< The hull, tidied.
};

}  // namespace

template <class T>
std::optional<Candidate<T>> Candidate<T>::of(Workspace<T>& workspace, Part<T> part) {
  BorrowedRegion<T> region(workspace, part);
  if (!region->is_feasible() || !region->has_point()) return std::nullopt;
  Candidate<T> candidate = {std::move(part), std::move(region)};
  candidate.point->assign(candidate.region->point());
  candidate.halves = as_inequalities(workspace, candidate.part);
  candidate.has_locals = detail::has_locals(workspace, candidate.part);
  return candidate;
}

template <class T>
std::optional<Part<T>> merge_two(Workspace<T>& workspace, const Candidate<T>& first,
                                 const Candidate<T>& second) {
  return Merger<T>(workspace, first, second).run();
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SDBM_INSTANTIATE(T)                                                     \
  template struct Candidate<T>;                                                 \
  template std::optional<Part<T>> merge_two(Workspace<T>&, const Candidate<T>&, \
                                            const Candidate<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace sdbm::detail
