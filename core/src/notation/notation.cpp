#include <algorithm>
#include <map>

#include "domain/normal_form_access.h"
#include "notation/spelling.h"

namespace sdbm {
namespace {

using detail::conjunction;
using detail::in_braces;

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

/// For constraints of which none is redundant.
std::string condition_of(const std::vector<Constraint>& needed, const Names& identifiers) {
  std::vector<std::string> clauses;
  std::map<std::pair<Node, Node>, std::vector<const Constraint*>> pairs;
  for (const Constraint& constraint : needed) {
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

/// No constraint follows from those of another block.
std::vector<Constraint> needed_by(const detail::Product& product, const Options& options) {
  std::vector<Constraint> needed;
  product.for_each_block([&](const detail::AnyBlock& block) {
    const std::span<const Node> nodes = block.nodes();
    const System kept = remove_redundant(detail::local_system(product, nodes), options);
    for (const Constraint& c : kept.constraints()) {
      needed.push_back({c.kind, nodes[c.plus], nodes[c.minus], c.value, c.modulus});
    }
  });
  std::ranges::stable_sort(needed, {}, &Constraint::plus);
  return needed;
}

}  // namespace

std::string to_isl_condition(const System& system, const Names& names, const Options& options) {
  const Names identifiers = isl_identifiers(system.dims(), names);
  return condition_of(remove_redundant(system, options).constraints(), identifiers);
}

std::string to_isl_notation(const System& system, const Names& names, const Options& options) {
  return in_braces(isl_identifiers(system.dims(), names), to_isl_condition(system, names, options));
}

std::string to_isl_notation(const NormalForm& form, const Names& names, const Options& options) {
  const Names identifiers = isl_identifiers(form.dims(), names);
  if (form.is_empty()) return in_braces(identifiers, "false");
  return in_braces(identifiers,
                   condition_of(needed_by(NormalFormAccess::product(form), options), identifiers));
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
