#include "count/summation.h"

#include "sets/existentials.h"
#include "sets/redundancy.h"
#include "sets/region.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// What it takes to sum over one unknown next.
struct Plan {
  Node variable = kZero;
  std::size_t lower_bounds = 0;
  std::size_t upper_bounds = 0;
  /// Another that must first be split, by this modulus; and the product of all such moduli.
  Node split = kZero;
  Integer modulus = 1;
  Integer residues = 1;

  Integer cases() const { return residues * lower_bounds * upper_bounds; }
};

/// The cases of one unknown: its residues, or its values from `first` to `last`.
template <class T>
struct Cases {
  Node variable;
  T first;
  T last;
  Integer cases;
  bool is_by_values = false;
};

template <class T>
class Summation {
 public:
  Summation(Workspace<T>& workspace, Tally<T>& tally)
      : workspace_(workspace), store_(workspace.store), tally_(tally) {}

  /// The part has been through remove_determined().
  void sum(Part<T> part, const Polynomial& weight) {
    MeteredVector<Node> unknowns = workspace_.existentials_of(part);
    Plan plan = choose(part, unknowns);
    if (plan.cases() > 1) {
      if (!drop_surely_implied(workspace_, part)) return;
      plan = choose(part, unknowns);
    }
    if (plan.variable == kZero || plan.cases() == 0) {
      if (!part.empty() && !BorrowedRegion<T>(workspace_, part)->has_point()) return;
      if (plan.variable != kZero) throw EndlessPoints();
      tally_.add(std::move(part), weight);
    } else if (plan.split != kZero) {
      split(part, unknowns, weight, plan);
    } else {
      std::erase(unknowns, plan.variable);
      sum_between_bounds(std::move(part), unknowns, weight, plan.variable);
    }
  }

 private:
  void go_on(Part<T> part, std::span<const Node> unknowns, Polynomial weight) {
    if (remove_determined(workspace_, part, unknowns, weight)) sum(std::move(part), weight);
  }

  Plan plan_for(const Part<T>& part, Node variable, std::span<const Node> unknowns) const {
    Plan plan = {variable};
    bool is_scaled = false;
    for (const Condition<T>& each : part) {
      const T factor = store_.coefficient(each.row, variable);
      if (factor != 0) ++(factor > 0 ? plan.lower_bounds : plan.upper_bounds);
      is_scaled |= abs(factor) > 1;
    }
    for (const Node other : is_scaled ? unknowns : unknowns.first(0)) {
      meter.charge(part.size());
      Integer modulus = 1;
      for (const Condition<T>& each : part) {
        const T factor = abs(store_.coefficient(each.row, variable));
        if (factor > 1)
          modulus =
              lcm(modulus, floor_div(factor, gcd(factor, store_.coefficient(each.row, other))));
      }
      if (modulus == 1) continue;
      plan.residues *= modulus;
      plan.split = other;
      plan.modulus = std::move(modulus);
    }
    return plan;
  }

  /// Of equal ones the last, which in a loop nest is the innermost.
  Plan choose(const Part<T>& part, std::span<const Node> unknowns) const {
    meter.charge(part.size() * (1 + unknowns.size()));
    Plan best;
    for (const Node variable : unknowns) {
      Plan plan = plan_for(part, variable, unknowns);
      if (best.variable == kZero || plan.cases() <= best.cases()) best = std::move(plan);
    }
    return best;
  }

  /// By the residues of the plan, or by the values of an unknown if those are fewer.
  void split(const Part<T>& part, std::span<const Node> unknowns, const Polynomial& weight,
             const Plan& plan) {
    constexpr std::int64_t kStepsOfACase = 200;
    constexpr std::int64_t kFewCases = 4;
    Cases<T> best = {plan.split, 0, 0, plan.cases()};
    if (best.cases > kFewCases) look_for_fewer_values(part, unknowns, best);
    if (best.cases * kStepsOfACase > meter.steps_left()) throw_exhausted(Exhausted::Cause::budget);
    const T modulus = best.is_by_values ? T(0) : checked_cast<T>(plan.modulus);
    const T last = best.is_by_values ? best.last : modulus - 1;
    const MeteredVector<Polynomial> coefficients = weight.by_powers_of(best.variable);
    MeteredVector<Node> left(unknowns.begin(), unknowns.end());
    if (best.is_by_values) std::erase(left, best.variable);
    for (T constant = best.first; constant <= last; constant = checked_add(constant, T(1))) {
      const LinearRow<T> value = best.is_by_values
                                     ? store_.start(constant)
                                     : store_.single(best.variable, modulus, constant);
      Part<T> narrowed = part;
      substitute(workspace_, narrowed, best.variable, value);
      go_on(std::move(narrowed), left, value_at(coefficients, Polynomial(store_, value)));
    }
  }

  void look_for_fewer_values(const Part<T>& part, std::span<const Node> unknowns, Cases<T>& best) {
    const BorrowedRegion<T> region(workspace_, part);
    if (!region->is_feasible()) return;
    for (const Node unknown : unknowns) {
      const LinearRow<T> row = store_.single(unknown, 1);
      const std::optional<T> last = region->rational_maximum(row);
      const std::optional<T> depth = last ? region->rational_maximum(row, -1) : std::nullopt;
      if (!depth) continue;
      Integer values = Integer(*last) + Integer(*depth) + 1;
      if (values < best.cases) best = {unknown, -*depth, *last, std::move(values), true};
    }
  }

  /// That a bound is as tight as the others of its side, and tighter than the earlier ones.
  void add_leads(const Part<T>& bounds, std::size_t own, int sign, Part<T>& part) {
    for (std::size_t other = 0; other < bounds.size(); ++other) {
      if (other == own) continue;
      const LinearRow<T> lead = store_.combine(sign, bounds[own].row, -sign, bounds[other].row);
      part.push_back({RowStore<T>::shifted(lead, other < own ? -1 : 0)});
    }
  }

  void sum_between_bounds(Part<T> rest, std::span<const Node> others, const Polynomial& weight,
                          Node variable) {
    Part<T> lower;
    Part<T> upper;
    std::erase_if(rest, [&](const Condition<T>& each) {
      const T factor = store_.coefficient(each.row, variable);
      if (factor != 0)
        (factor > 0 ? lower : upper).push_back({value_at_bound(workspace_, each.row, variable)});
      return factor != 0;
    });
    for (std::size_t first = 0; first < lower.size(); ++first) {
      for (std::size_t last = 0; last < upper.size(); ++last) {
        Part<T> part = rest;
        add_leads(lower, first, 1, part);
        add_leads(upper, last, -1, part);
        part.push_back({store_.combine(1, upper[last].row, -1, lower[first].row)});
        const bool is_a_case = lower.size() * upper.size() > 1;
        if (is_a_case &&
            !(tidy(workspace_, part) && BorrowedRegion<T>(workspace_, part)->is_feasible()))
          continue;
        const Polynomial end(store_, RowStore<T>::shifted(upper[last].row, 1));
        go_on(std::move(part), others,
              sum_over(weight, variable, Polynomial(store_, lower[first].row), end));
      }
    }
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  Tally<T>& tally_;
};

}  // namespace

template <class T>
bool remove_determined(Workspace<T>& workspace, Part<T>& part, std::span<const Node> unknowns,
                       Polynomial& weight) {
  RowStore<T>& store = workspace.store;
  Part<T> values;
  for (const Node unknown : unknowns) values.push_back({store.single(unknown, 1)});
  const auto fixes_an_unknown = [&](const Condition<T>& each) {
    return each.is_equality && workspace.has_existentials(each.row);
  };
  do {
    if (!resolve_existentials(workspace, part, Effort::keep_small, &values)) return false;
  } while (std::ranges::any_of(part, fixes_an_unknown));
  // One that is left in no row is free.
  const MeteredVector<Node> bounded = workspace.existentials_of(part);
  if (bounded != workspace.existentials_of(values)) {
    if (BorrowedRegion<T>(workspace, part)->has_point()) throw EndlessPoints();
    return false;
  }
  MeteredVector<Node> changed;
  MeteredVector<Polynomial> replacements;
  for (std::size_t k = 0; k < unknowns.size(); ++k) {
    const LinearRow<T>& value = values[k].row;
    if (value.size == 1 && value.constant == 0 && store.coefficient(value, unknowns[k]) == 1)
      continue;
    changed.push_back(unknowns[k]);
    replacements.emplace_back(store, value);
  }
  if (!changed.empty()) weight = with_values(weight, changed, replacements);
  return true;
}

template <class T>
void count_by_summation(Workspace<T>& workspace, const Part<T>& part, Tally<T>& tally) {
  Summation<T>(workspace, tally).sum(part, Polynomial(1));
}

#define SDBM_INSTANTIATE(T)                                                                     \
  template bool remove_determined(Workspace<T>&, Part<T>&, std::span<const Node>, Polynomial&); \
  template void count_by_summation(Workspace<T>&, const Part<T>&, Tally<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
