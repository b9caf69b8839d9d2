#pragma once

#include "linear/divide_by_gcd.h"
#include "sets/workspace.h"

// What can be done to a part by looking at its rows, without solving anything.

namespace sdbm::detail {

/// Puts each row in lowest terms, and drops those that a parallel row or a division's definition
/// implies. Two opposite rows that meet become an equality. False if that shows the part empty.
template <class T>
bool tidy(Workspace<T>& workspace, Part<T>& part);

/// Replaces an existential by the row in each condition. No division has one; see Substitution.
template <class T>
void substitute(Workspace<T>& workspace, Part<T>& part, Node variable, const LinearRow<T>& value) {
  RowStore<T>& store = workspace.store;
  const LinearRow<T> change = store.combine(1, value, 1, store.single(variable, -1));
  meter.charge(part.size());
  for (Condition<T>& condition : part) {
    const T factor = store.coefficient(condition.row, variable);
    if (factor != 0) condition.row = store.combine(1, condition.row, factor, change);
  }
}

/// Removes the variable from each condition, by an equality in which it has the coefficient 1 or
/// -1.
template <class T>
void eliminate(Workspace<T>& workspace, Part<T>& part, Node variable,
               const LinearRow<T>& equality) {
  RowStore<T>& store = workspace.store;
  const bool rises = store.coefficient(equality, variable) > 0;
  meter.charge(part.size());
  for (Condition<T>& condition : part) {
    const T factor = store.coefficient(condition.row, variable);
    if (factor == 0) continue;
    condition.row = store.combine(1, condition.row, rises ? -factor : factor, equality);
    if (!condition.is_equality) divide_by_gcd(store, condition.row);
  }
}

/// Where the last variable of an equality is a dim with the coefficient 1 or -1, removes it from
/// the other conditions of a tidy part, and tidies again. Rows that said the same of two equal dims
/// meet.
template <class T>
bool reduce_by_equalities(Workspace<T>& workspace, Part<T>& part);

/// Rewrites `y <= floor(x / 4)` as `4y <= x`, for each division that all rows have in that way.
/// Says whether there was one.
template <class T>
bool multiply_out_divisions(Workspace<T>& workspace, Part<T>& part);

template <class T>
bool has_locals(const Workspace<T>& workspace, const Part<T>& part) {
  return std::ranges::any_of(part,
                             [&](const auto& each) { return workspace.has_locals(each.row); });
}

/// Each equality as two inequalities.
template <class T>
Part<T> as_inequalities(Workspace<T>& workspace, const Part<T>& part) {
  Part<T> halves;
  halves.reserve(2 * part.size());
  for (const auto& [row, is_equality] : part) {
    halves.push_back({row});
    if (is_equality) halves.push_back({workspace.store.negated(row)});
  }
  return halves;
}

}  // namespace sdbm::detail
