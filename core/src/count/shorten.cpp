#include "count/shorten.h"

#include "sets/region.h"
#include "sets/substitution.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// Rows on divisions often leave a dim one value, and do not say so.
template <class T>
void state_fixed_dims(Workspace<T>& workspace, Part<T>& domain) {
  if (!has_locals(workspace, domain)) return;
  const BorrowedRegion<T> region(workspace, domain);
  if (!region->is_feasible()) return;
  for (Node dim = 1; dim <= workspace.dims(); ++dim) {
    const LinearRow<T> row = workspace.store.single(dim, 1);
    const std::optional<T> highest = region->rational_maximum(row);
    if (highest && region->rational_maximum(row, -1) == -*highest)
      domain.insert(domain.begin(), {RowStore<T>::shifted(row, -*highest), true});
  }
}

/// The last dim that an equality without divisions gives outright goes from everything else.
template <class T>
void solve_for_a_dim(Workspace<T>& workspace, Part<T>& domain, std::size_t index,
                     Polynomial& value) {
  RowStore<T>& store = workspace.store;
  const Condition<T> equality = domain[index];
  if (!equality.is_equality || equality.row.size == 0 || workspace.has_locals(equality.row)) return;
  const auto [dim, factor] = store.terms(equality.row).back();
  if (abs(factor) != 1) return;
  Substitution<T> solved(workspace);
  solved.set(dim, store.combine(1, store.single(dim, 1), -factor, equality.row));
  domain = solved.apply(domain);
  domain[index] = equality;
  const MeteredVector<Node> variables = value.variables();
  MeteredVector<Polynomial> values;
  for (const Node variable : variables)
    values.emplace_back(store, solved.apply(store.single(variable, 1), domain));
  value = with_values(value, variables, values);
}

/// The last variable of a row that is zero goes from the polynomial, which may have fractions.
template <class T>
void cancel_last_variable(const RowStore<T>& store, const LinearRow<T>& zero, Polynomial& value) {
  const auto& [variable, factor] = store.terms(zero).back();
  const MeteredVector<Polynomial> coefficients = value.by_powers_of(variable);
  if (coefficients.size() < 2) return;
  Polynomial solution = Polynomial::of(variable);
  solution.add(Rational(-1, Integer(factor)), Polynomial(store, zero));
  value = value_at(coefficients, solution);
}

/// The floors of `(f + r) / d`, for r from 0 to d - 1, add up to f.
template <class T>
void cancel_full_rounds(Workspace<T>& workspace, Polynomial& value) {
  RowStore<T>& store = workspace.store;
  const MeteredVector<Node> variables = value.variables();
  for (const Node variable : variables) {
    if (!workspace.is_division(variable)) continue;
    const T denominator = workspace.division(variable).denominator;
    const LinearRow<T> numerator = workspace.numerator_of(variable);
    if (numerator.constant != 0 || denominator > static_cast<std::int64_t>(variables.size()))
      continue;
    LinearRow<T> zero = store.negated(numerator);
    for (T residue = 0; residue < denominator; residue += 1) {
      zero = store.combine(
          1, zero, 1, workspace.floor_of(RowStore<T>::shifted(numerator, residue), denominator));
    }
    const bool has_them_all = std::ranges::all_of(store.terms(zero), [&](const Monomial<T>& term) {
      return !workspace.is_division(term.variable) ||
             std::ranges::binary_search(variables, term.variable);
    });
    if (has_them_all && zero.size != 0) cancel_last_variable(store, zero, value);
  }
}

}  // namespace

template <class T>
void shorten(Workspace<T>& workspace, Part<T>& domain, Polynomial& value) {
  state_fixed_dims(workspace, domain);
  for (std::size_t index = 0; index < domain.size(); ++index)
    solve_for_a_dim(workspace, domain, index, value);
  tidy(workspace, domain);
  for (const Condition<T>& each : domain) {
    if (each.is_equality) cancel_last_variable(workspace.store, each.row, value);
  }
  cancel_full_rounds(workspace, value);
}

template void shorten(Workspace<Word>&, Part<Word>&, Polynomial&);
template void shorten(Workspace<Integer>&, Part<Integer>&, Polynomial&);

}  // namespace sdbm::detail
