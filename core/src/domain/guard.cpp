#include <algorithm>

#include "domain/normal_form_access.h"
#include "domain/tables.h"
#include "model/contract.h"
#include "sdbm/transfer.h"

namespace sdbm {
namespace {

bool bounded_by(const BoundTable& table, Node plus, Node minus, const Integer& value) {
  const Bound& bound = table.bound(minus, plus);
  return bound && *bound <= value;
}

/// Exact, because the table is normal.
bool holds_throughout(const BoundTable& table, const Constraint& c) {
  if (c.kind == Constraint::Kind::congruent) {
    const detail::Progression values = detail::class_of(table, c.plus);
    return floor_mod(gcd(values.stride, values.residue - c.value), c.modulus) == 0;
  }
  return bounded_by(table, c.plus, c.minus, c.value) &&
         (c.kind == Constraint::Kind::at_most || bounded_by(table, c.minus, c.plus, -c.value));
}

/// With no strides, shortest paths are tight and a variable takes every value between its bounds.
NormalForm guard_without_strides(BoundTable table, const Constraint& c) {
  const bool is_equality = c.kind == Constraint::Kind::equal;
  if (bounded_by(table, c.minus, c.plus, -c.value - 1) ||
      (is_equality && bounded_by(table, c.plus, c.minus, c.value - 1))) {
    return NormalForm::nothing(table.dims);
  }
  detail::add_path(table, c.minus, c.plus, c.value);
  if (is_equality) detail::add_path(table, c.plus, c.minus, -c.value);
  for (Node node = 1; node <= table.dims; ++node) {
    const Bound& max = table.bound(kZero, node);
    if (!max || !bounded_by(table, kZero, node, -*max)) continue;
    table.stride[node - 1] = 0;
    table.residue[node - 1] = *max;
  }
  return NormalFormAccess::make(std::move(table));
}

/// The variable misses the class exactly when it lies strictly between two neighbouring members.
Result<NormalForm> guard_off_class(const NormalForm& form, const Constraint& c,
                                   const Options& options) {
  if (!detail::common_class({c.modulus, c.value}, {gcd(form.table().stride[c.plus - 1], c.modulus),
                                                   form.table().residue[c.plus - 1]})) {
    return form;
  }
  const Variable member(form.dims());
  System system = add_variables(form, 1).system();
  system.add(member % c.modulus == c.value);
  system.add(Constraint::at_most(member.node(), c.plus, -1));
  system.add(Constraint::at_most(c.plus, member.node(), c.modulus - 1));
  const auto extended = normalize(system, options);
  if (!extended.ok()) return extended.undecided();
  return remove_variables(extended.value(), {member.index()});
}

}  // namespace

Result<NormalForm> guard(const NormalForm& form, const Constraint& condition,
                         const Options& options) {
  detail::require_constraint(condition, form.dims());
  const BoundTable& table = form.table();
  if (table.empty || holds_throughout(table, condition)) return form;
  const auto is_plain = [](const Integer& stride) { return stride <= 1; };
  if (condition.kind != Constraint::Kind::congruent &&
      std::all_of(table.stride.begin(), table.stride.end(), is_plain)) {
    return guard_without_strides(table, condition);
  }
  return normalize(form.system().add(condition), options);
}

Result<NormalForm> guard(const NormalForm& form, const Negation& condition,
                         const Options& options) {
  const Constraint& c = condition.constraint;
  detail::require_constraint(c, form.dims());
  if (form.is_empty() || holds_throughout(form.table(), c)) return NormalForm::nothing(form.dims());
  if (c.kind == Constraint::Kind::congruent) return guard_off_class(form, c, options);
  auto above = guard(form, Constraint::at_most(c.minus, c.plus, -c.value - 1), options);
  if (!above.ok() || c.kind == Constraint::Kind::at_most) return above;
  auto below = guard(form, Constraint::at_most(c.plus, c.minus, c.value - 1), options);
  if (!below.ok()) return below;
  BoundTable both = join(above.value(), below.value()).table();
  auto strides = detail::easiest_strides(both, NormalFormAccess::solving_stride(form));
  return NormalFormAccess::make(std::move(both), std::move(strides));
}

}  // namespace sdbm
