#include <algorithm>
#include <map>

#include "print/spelling.h"

namespace sdbm {
namespace {

std::string in_braces(const Names& dims, const std::string& condition) {
  std::string text = "{ [";
  text.append(detail::joined(dims, ", ")).append("]");
  if (condition != "true") text.append(" : ").append(condition);
  return text.append(" }");
}

std::string conjunction(const std::vector<std::string>& clauses) {
  return clauses.empty() ? "true" : detail::joined(clauses, " and ");
}

/// One clause for the constraints on a pair of nodes: one constraint, or two opposite bounds.
std::string spell_pair(const std::vector<const Constraint*>& pair, const Names& names) {
  if (pair.size() == 1) return detail::spell(*pair[0], names);
  const bool first_is_upper = pair[0]->plus > pair[0]->minus;
  const Constraint& upper = *pair[first_is_upper ? 0 : 1];
  const Constraint& lower = *pair[first_is_upper ? 1 : 0];
  return (-lower.value).to_string() +
         " <= " + detail::spell_difference(upper.plus, upper.minus, names) +
         " <= " + upper.value.to_string();
}

}  // namespace

std::string to_isl_condition(const System& system, const Names& names, const Options& options) {
  const Names identifiers = isl_identifiers(system.dims(), names);
  const System needed = remove_redundant(system, options);
  std::vector<std::string> clauses;
  std::map<std::pair<Node, Node>, std::vector<const Constraint*>> pairs;
  for (const Constraint& constraint : needed.constraints()) {
    if (constraint.plus == constraint.minus) return "false";
    if (constraint.kind == Constraint::Kind::congruent) {
      clauses.push_back(detail::spell(constraint, identifiers));
    } else {
      pairs[std::minmax(constraint.plus, constraint.minus)].push_back(&constraint);
    }
  }
  for (const auto& [nodes, pair] : pairs) clauses.push_back(spell_pair(pair, identifiers));
  return conjunction(clauses);
}

std::string to_isl_notation(const System& system, const Names& names, const Options& options) {
  return in_braces(isl_identifiers(system.dims(), names), to_isl_condition(system, names, options));
}

std::string to_isl_notation(const NormalForm& form, const Names& names, const Options& options) {
  return to_isl_notation(form.system(), names, options);
}

std::string to_isl_notation(const ConstraintMatrix& matrix, const Names& names) {
  const Names columns = detail::column_names(matrix, names);
  std::vector<std::string> clauses;
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    clauses.push_back(detail::spell_row(matrix.row(r), r < matrix.equalities(), columns));
  }
  const auto first_local = columns.begin() + static_cast<std::ptrdiff_t>(matrix.dims());
  std::string condition = conjunction(clauses);
  if (matrix.locals() > 0) {
    const std::string locals = detail::joined({first_local, columns.end()}, ", ");
    condition = "exists (" + locals + " : " + condition + ")";
  }
  return in_braces({columns.begin(), first_local}, condition);
}

}  // namespace sdbm
