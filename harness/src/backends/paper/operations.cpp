#include "backends/paper/operations.h"

#include "backends/paper/strides.h"
#include "backends/plain_sets.h"

namespace sdbm::harness::paper {
namespace {

std::optional<TightForm> tight_form_of(const Operand& set, Budget& budget) {
  return set.system ? tighten_bounds(*set.system, budget) : std::nullopt;
}

/// Moves the bounds back from the form's origin to the set's own.
std::vector<Bound> original_bounds(const TightForm& form) {
  const Point& shift = form.system.shift;
  std::vector<Bound> bounds = form.bounds;
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    if (bounds[k]) *bounds[k] += shift[k % shift.size()] - shift[k / shift.size()];
  }
  return bounds;
}

BoundTable to_table(const TightForm& form, const std::vector<Integer>& strides) {
  BoundTable table = BoundTable::universe(form.system.nodes() - 1);
  table.bounds = original_bounds(form);
  for (std::size_t dim = 0; dim < table.dims; ++dim) {
    table.stride[dim] = strides[dim + 1];
    table.residue[dim] = least_residue(form.system.shift[dim + 1], strides[dim + 1]);
  }
  return table;
}

BoundTable true_table(const Operand& set, Budget& budget) {
  const std::optional<TightForm> form = tight_form_of(set, budget);
  return form ? to_table(*form, true_strides(*form, budget)) : BoundTable::nothing(set.dims);
}

}  // namespace

BoundTable normalize(const Operand& set, Budget& budget) {
  const std::optional<TightForm> form = tight_form_of(set, budget);
  if (!form) return BoundTable::nothing(set.dims);
  return to_table(*form, form->system.is_harmonic()
                             ? chain_strides(*form, budget)
                             : residue_strides(*form, form->system.period(), budget));
}

bool is_equal(const Operand& a, const Operand& b, Budget& budget) {
  const std::optional<TightForm> first = tight_form_of(a, budget);
  const std::optional<TightForm> second = tight_form_of(b, budget);
  if (!first || !second) return !first && !second;
  if (original_bounds(*first) != original_bounds(*second)) return false;

  const auto agree = [&](const auto& strides_of) {
    return to_table(*first, strides_of(*first)) == to_table(*second, strides_of(*second));
  };
  if (first->system.is_harmonic() && second->system.is_harmonic()) {
    // Two spellings of one set can have different chains.
    return agree([&](const TightForm& form) { return chain_strides(form, budget); }) ||
           agree([&](const TightForm& form) { return true_strides(form, budget); });
  }
  const Integer period = lcm(first->system.period(), second->system.period());
  return agree([&](const TightForm& form) { return residue_strides(form, period, budget); });
}

BoundTable join(const Operand& a, const Operand& b, Budget& budget) {
  return join_tables(true_table(a, budget), true_table(b, budget));
}

}  // namespace sdbm::harness::paper
