#include "sets/existentials.h"

#include "linear/euclid.h"
#include "sets/redundancy.h"
#include "sets/slabs.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// Whether dividing the row by `factor` leaves some existential a fraction.
template <class T>
bool is_entangled(const Workspace<T>& workspace, const LinearRow<T>& row, const T& factor) {
  return std::ranges::any_of(workspace.store.terms(row), [&](const Monomial<T>& term) {
    return workspace.is_existential(term.variable) && !divides(abs(factor), term.coefficient);
  });
}

/// How the inequalities bound one existential, from below and from above.
struct Bounds {
  struct Side {
    std::uint32_t rows = 0;
    std::uint32_t scaled = 0;       ///< Those whose coefficient is not ±1.
    std::uint32_t entangled = 0;    ///< Those of them that cannot be rounded.
    std::uint32_t last_scaled = 0;  ///< The place of one.
  };

  template <class T>
  void note(const Workspace<T>& workspace, const Part<T>& part, std::uint32_t place,
            const T& factor) {
    Side& side = factor > 0 ? lower : upper;
    ++side.rows;
    if (abs(factor) == 1) return;
    ++side.scaled;
    side.entangled += is_entangled(workspace, part[place].row, factor) ? 1 : 0;
    side.last_scaled = place;
  }
  /// How many rows its shadow adds.
  std::int64_t growth() const {
    return std::int64_t{lower.rows} * upper.rows - lower.rows - upper.rows;
  }

  Node variable = kZero;
  Side lower = {};
  Side upper = {};
};

/// Whether there is an integer between the bounds whenever there is a real number. That holds for a
/// pair in which one coefficient is 1, and for two opposite rows with room for a whole step.
template <class T>
bool has_exact_shadow(const RowStore<T>& store, const Part<T>& part, const Bounds& bounds) {
  if (bounds.lower.scaled == 0 || bounds.upper.scaled == 0) return true;
  if (bounds.lower.scaled > 1 || bounds.upper.scaled > 1) return false;
  const LinearRow<T>& lower = part[bounds.lower.last_scaled].row;
  const LinearRow<T>& upper = part[bounds.upper.last_scaled].row;
  return store.is_parallel(lower, upper, -1) && checked_add(lower.constant, upper.constant) >=
                                                    store.coefficient(lower, bounds.variable) - 1;
}

/// The side whose bounds can all be rounded to divisions, and has fewer to round: 1 for the lower,
/// -1 for the upper, and 0 for neither.
int side_to_round(const Bounds& bounds) {
  const bool lower_can = bounds.lower.entangled == 0;
  if (bounds.upper.entangled == 0 && (!lower_can || bounds.upper.scaled <= bounds.lower.scaled))
    return -1;
  return lower_can ? 1 : 0;
}

/// Rewrites `4e <= x` as `e <= floor(x / 4)`.
template <class T>
void round_bounds(Workspace<T>& workspace, Part<T>& part, Node variable, int side) {
  RowStore<T>& store = workspace.store;
  for (Condition<T>& each : part) {
    if (store.coefficient(each.row, variable) * side <= 1) continue;
    const LinearRow<T> nearest = value_at_bound(workspace, each.row, variable);
    each.row = store.combine(side, store.single(variable, 1), -side, nearest);
  }
}

/// Fourier-Motzkin: each lower bound against each upper one.
template <class T>
void cancel_bounds(RowStore<T>& store, Part<T>& part, Node variable) {
  const std::size_t before = part.size();
  for (std::size_t lower = 0; lower < before; ++lower) {
    const T a = store.coefficient(part[lower].row, variable);
    if (a <= 0) continue;
    meter.charge(before);
    for (std::size_t upper = 0; upper < before; ++upper) {
      const T b = store.coefficient(part[upper].row, variable);
      if (b >= 0) continue;
      // The two rows of a wrap-around at 2³² would otherwise leave machine words.
      const bool are_opposite = a == -b;
      part.push_back({store.combine(are_opposite ? T(1) : -b, part[lower].row,
                                    are_opposite ? T(1) : a, part[upper].row)});
    }
  }
  std::erase_if(part, [&](const auto& each) { return store.coefficient(each.row, variable) != 0; });
}

template <class T>
class ExistentialRemoval {
 public:
  using Row = LinearRow<T>;

  ExistentialRemoval(Workspace<T>& workspace, Part<T>& part, Part<T>* watched)
      : workspace_(workspace), store_(workspace.store), part_(part), watched_(watched) {}

  /// False if the part is empty.
  bool run(Effort effort) {
    for (;;) {
      solve_equalities(false);
      if (!tidy(workspace_, part_)) return false;
      const bool has_equalities = survey();
      // Euclid's steps would mix the existentials, and hide the windows.
      if (has_equalities && !define_by_windows()) solve_equalities(true);
      if (has_equalities) continue;
      if (bounds_->empty()) return true;
      if (take_shadow(0) || define_by_windows()) continue;
      if (effort == Effort::keep_small) return true;
      if (take_shadow(kMostGrowth) || round_for_a_shadow()) continue;
      const Pinning pinning =
          bounds_->size() < 2 ? Pinning::none : pin_thin_directions(workspace_, part_);
      if (pinning != Pinning::some) return pinning == Pinning::none;
    }
  }

 private:
  static constexpr std::int64_t kMostGrowth = 64;

  void replace(Node variable, const Row& value) {
    substitute(workspace_, part_, variable, value);
    if (watched_ != nullptr) substitute(workspace_, *watched_, variable, value);
  }

  bool is_watched(Node variable) const {
    return watched_ != nullptr && std::ranges::any_of(*watched_, [&](const Condition<T>& each) {
             return store_.coefficient(each.row, variable) != 0;
           });
  }

  void solve_equalities(bool with_euclid) {
    // Those with a coefficient of 1 first, since they need no division.
    for (const bool only_units : {true, false}) {
      for (std::size_t index = 0; index < part_.size(); ++index) {
        while (part_[index].is_equality && workspace_.has_locals(part_[index].row) &&
               step_on(part_[index].row, only_units, with_euclid)) {
        }
      }
    }
  }

  bool step_on(const Row equality, bool only_units, bool with_euclid) {
    const auto is_existential = [&](Node variable) { return workspace_.is_existential(variable); };
    const EuclidPivot<T> pivot = find_pivot<T>(store_.terms(equality), is_existential);
    const bool is_unit = abs(pivot.coefficient) == 1;
    if (pivot.candidates == 0 || (only_units && !is_unit)) return false;
    const Row variable = store_.single(pivot.variable, 1);
    if (is_unit || pivot.candidates == 1) {
      const int sign = pivot.coefficient > 0 ? -1 : 1;
      const Row rest = store_.combine(sign, equality, abs(pivot.coefficient), variable);
      replace(pivot.variable,
              is_unit ? rest : workspace_.quotient_of(rest, abs(pivot.coefficient)));
    } else if (with_euclid) {
      const Row shear = euclid_shear(store_, equality, pivot, is_existential);
      replace(pivot.variable, store_.combine(1, variable, -1, shear));
    }
    return is_unit || pivot.candidates == 1 || with_euclid;
  }

  /// Lists the bounds of each existential, and says whether one is in an equality.
  bool survey() {
    bool has_equalities = false;
    bounds_->clear();
    for (std::uint32_t place = 0; place < part_.size(); ++place) {
      if (!workspace_.has_locals(part_[place].row)) continue;
      for (const auto& [variable, factor] : store_.terms(part_[place].row)) {
        if (!workspace_.is_existential(variable)) continue;
        has_equalities |= part_[place].is_equality;
        if (part_[place].is_equality) continue;
        Bounds* bounds = std::ranges::find(*bounds_, variable, &Bounds::variable);
        if (bounds == bounds_->end()) {
          bounds_->push_back({variable});
          bounds = &bounds_->back();
        }
        bounds->note(workspace_, part_, place, factor);
      }
    }
    meter.charge(part_.size() * bounds_->size());
    return has_equalities;
  }

  /// Two opposite rows that are too close together for two values of the variable.
  bool define_by_windows() {
    bool has_defined = false;
    for (const Bounds& bounds : *bounds_) {
      if (bounds.lower.scaled == 0 || bounds.upper.scaled == 0) continue;
      const auto is_window = [&](const Condition<T>& upper) {
        const T factor = store_.coefficient(upper.row, bounds.variable);
        return factor < -1 && !is_entangled(workspace_, upper.row, factor) &&
               std::ranges::any_of(part_, [&](const Condition<T>& lower) {
                 return store_.is_parallel(upper.row, lower.row, -1) &&
                        checked_add(upper.row.constant, lower.row.constant) < -factor;
               });
      };
      meter.charge(bounds.upper.scaled * part_.size());
      const auto window = std::ranges::find_if(part_, is_window);
      if (window == part_.end()) continue;
      replace(bounds.variable, value_at_bound(workspace_, window->row, bounds.variable));
      has_defined = true;
    }
    return has_defined;
  }

  /// Of the existentials that may go and meet the condition, the one whose shadow is smallest.
  template <class Condition>
  const Bounds* cheapest(std::int64_t most_growth, const Condition& qualifies) const {
    const Bounds* best = nullptr;
    for (const Bounds& bounds : *bounds_) {
      if (bounds.growth() <= (best != nullptr ? best->growth() - 1 : most_growth) &&
          qualifies(bounds) && !is_watched(bounds.variable)) {
        best = &bounds;
      }
    }
    return best;
  }

  bool take_shadow(std::int64_t most_growth) {
    const Bounds* best = cheapest(
        most_growth, [&](const Bounds& bounds) { return has_exact_shadow(store_, part_, bounds); });
    if (best == nullptr) return false;
    cancel_bounds(store_, part_, best->variable);
    // Most new rows follow from the others, and the next shadow would multiply them.
    constexpr std::int64_t kFewRows = 4;
    if (best->growth() > kFewRows && tidy(workspace_, part_))
      drop_surely_implied(workspace_, part_);
    return true;
  }

  bool round_for_a_shadow() {
    const Bounds* best = cheapest(kMostGrowth, side_to_round);
    if (best == nullptr) return false;
    round_bounds(workspace_, part_, best->variable, side_to_round(*best));
    cancel_bounds(store_, part_, best->variable);
    return true;
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  Part<T>& part_;
  Part<T>* watched_;
  Borrowed<Buffer<Bounds>> bounds_;
};

}  // namespace

template <class T>
LinearRow<T> value_at_bound(Workspace<T>& workspace, const LinearRow<T>& bound, Node variable) {
  RowStore<T>& store = workspace.store;
  const T factor = store.coefficient(bound, variable);
  const LinearRow<T> rest = store.combine(1, bound, 1, store.single(variable, -factor));
  const LinearRow<T> quotient = workspace.floor_of(rest, abs(factor));
  return factor > 0 ? store.negated(quotient) : quotient;
}

template <class T>
bool take_exact_shadow(Workspace<T>& workspace, Part<T>& part, Node variable) {
  Bounds bounds = {variable};
  for (std::uint32_t place = 0; place < part.size(); ++place) {
    const T factor = workspace.store.coefficient(part[place].row, variable);
    SDBM_INVARIANT(factor == 0 || !part[place].is_equality);
    if (factor != 0) bounds.note(workspace, part, place, factor);
  }
  if (!has_exact_shadow(workspace.store, part, bounds)) {
    if (side_to_round(bounds) == 0) return false;
    round_bounds(workspace, part, variable, side_to_round(bounds));
  }
  cancel_bounds(workspace.store, part, variable);
  return true;
}

template <class T>
bool resolve_existentials(Workspace<T>& workspace, Part<T>& part, Effort effort, Part<T>* watched) {
  if (!has_locals(workspace, part)) return tidy(workspace, part);
  const bool may_have_points = workspace.has_existentials(part)
                                   ? ExistentialRemoval<T>(workspace, part, watched).run(effort)
                                   : tidy(workspace, part);
  return may_have_points && (!multiply_out_divisions(workspace, part) || tidy(workspace, part));
}

#define SDBM_INSTANTIATE(T)                                                      \
  template bool resolve_existentials(Workspace<T>&, Part<T>&, Effort, Part<T>*); \
  template bool take_exact_shadow(Workspace<T>&, Part<T>&, Node);                \
  template LinearRow<T> value_at_bound(Workspace<T>&, const LinearRow<T>&, Node);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
