#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "operations/operation.h"
#include "sdbm/normal_form.h"

// What the operations share on the core's side.

namespace sdbm::harness {

template <class T>
Answer to_answer(Result<T> result) {
  if (!result.ok()) return undecided_answer(result.undecided());
  const Route route = result.route();
  if constexpr (std::is_same_v<T, NormalForm>) {
    return {.value = result.value().table(), .route = route};
  } else if constexpr (std::is_same_v<T, Set> || std::is_same_v<T, std::optional<Set>>) {
    return {.value = SetValue{std::move(result).value()}, .route = route};
  } else if constexpr (std::is_same_v<T, Relation> || std::is_same_v<T, UnionRelation>) {
    return {.value = RelationValue{UnionRelation(std::move(result).value())}, .route = route};
  } else {
    return {.value = std::move(result).value(), .route = route};
  }
}

/// Goes on with the value, if there is one. The route is that of the argument.
template <class T, class Next>
Answer answer_with(const Result<T>& argument, const Next& next) {
  if (!argument.ok()) return undecided_answer(argument.undecided());
  Answer answer = next(argument.value());
  if (answer.outcome == Outcome::ok) answer.route = argument.route();
  return answer;
}

/// For a table that is known to be the exact result.
inline Answer exactly(Answer answer) {
  answer.exact = true;
  return answer;
}

Result<NormalForm> join_results(const Result<NormalForm>& a, const Result<NormalForm>& b);
/// The least SDBM that holds a union.
Result<NormalForm> hull_of(const Set& set, const Options& options);
/// The normal form of a union that is an SDBM; else `outside`.
Result<NormalForm> normal_form_of(const Set& set, const Options& options);
/// The set's constraints as it declares them. A union must be one SDBM.
Result<System> system_of(const Set& set, const Options& options);

/// `[constant, one coefficient per dim]`.
using AffineRow = ConstraintMatrix::Row;
AffineRow variable_row(std::size_t dims, std::size_t variable);
Linear to_linear(const AffineRow& row);

/// One expression for each dim of a result; none leaves the dim free.
using NewValues = std::vector<std::optional<AffineRow>>;
/// The old dims, then the new ones, which equal their expressions.
ConstraintMatrix graph_of(std::size_t dims, const NewValues& values);
/// The set of all values of the expressions.
Result<Set> image_of(const Set& set, const NewValues& values, const Options& options);

/// For Operation::exact.
inline Result<Set> first_argument(const Case& item, const Options& options) {
  return remove_redundant(item.args[0], options);
}

/// Sets Answer::exact where the value is a table and the backend did not.
void mark_enclosure(const Case& item, Answer& answer, const Options& options);

/// Throws InputError if `vars` names a dim twice.
void require_distinct_vars(const Case& item);

}  // namespace sdbm::harness
