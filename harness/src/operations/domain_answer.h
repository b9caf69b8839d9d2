#pragma once

#include <optional>
#include <vector>

#include "isl/oracle.h"
#include "operations/core_answer.h"

// What the operations of the abstract domain share: on the core's side, and on isl's.

namespace sdbm::harness {

/// Goes on with the value, if there is one. The route is that of the argument.
template <class T, class Next>
Answer answer_with(const Result<T>& argument, const Next& next) {
  if (!argument.ok()) return undecided_answer(argument.undecided());
  Answer answer = next(argument.value());
  if (answer.outcome == Outcome::ok) answer.route = argument.route();
  return answer;
}

inline Answer set_answer(const NormalForm& form) { return {.value = form.table()}; }

/// The set's constraints as it declares them. A union must be one SDBM.
Result<System> system_of(const Set& set, const Options& options);

/// `[constant, one coefficient per dim]`.
using AffineRow = ConstraintMatrix::Row;
AffineRow variable_row(std::size_t dims, std::size_t variable);

/// The set of all values of the expressions; a dim with no expression is free.
Isl<isl_set> oracle_image(Isl<isl_set> set, const std::vector<std::optional<AffineRow>>& values);
/// The set is not empty.
Bound oracle_maximum(const Isl<isl_basic_set>& set, const AffineRow& objective);

/// The set that a table denotes, and its normal form.
Isl<isl_set> table_to_isl(isl_ctx* context, const BoundTable& table);
BoundTable oracle_normal_form(isl_ctx* context, const BoundTable& table);
isl_ctx* context_of(std::span<const IslOperand> operands);

/// For results that only approximate: they must hold every point of `exact`, and match the
/// independent computation.
Objection object_unless_sound(const Value& given, const Value& right, const Isl<isl_set>& exact);
/// An empty table from a file does not say how many dims it has.
inline bool same_table(const BoundTable& a, const BoundTable& b) {
  return a == b || (a.empty && b.empty);
}

/// Throws InputError if `vars` names a dim twice.
void require_distinct_vars(const Case& item);

}  // namespace sdbm::harness
