#include "sdbm/stream.h"

#include "model/contract.h"
#include "notation/spelling.h"

namespace sdbm::detail {
namespace {

std::string name_of(Node variable) { return std::string("x").append(std::to_string(variable - 1)); }

/// In brackets unless it is a variable.
std::string operand_text(const Linear& expression) {
  const auto& terms = expression.coefficients();
  const bool is_variable =
      expression.constant() == 0 && terms.size() == 1 && terms.begin()->second == 1;
  return is_variable ? text_of(expression)
                     : std::string("(").append(text_of(expression)).append(")");
}

}  // namespace

std::string text_of(Variable variable) { return name_of(variable.node()); }
std::string text_of(const Term& term) { return text_of(Linear(term)); }
std::string text_of(const Remainder& remainder) {
  return text_of(LinearRemainder{Difference{remainder.node, kZero}, remainder.modulus});
}

std::string text_of(Difference difference) {
  const auto [plus, minus] = difference;
  return plus == kZero || minus == kZero ? text_of(Linear(difference))
                                         : name_of(plus) + " - " + name_of(minus);
}

std::string text_of(const Linear& expression) {
  std::string terms;
  for (const auto& [node, coefficient] : expression.coefficients()) {
    if (!terms.empty()) terms += coefficient < 0 ? " - " : " + ";
    if (terms.empty() && coefficient < 0) terms += '-';
    if (abs(coefficient) != 1) terms += abs(coefficient).to_string() + "*";
    terms += name_of(node);
  }
  return plus_constant(terms, expression.constant());
}

std::string text_of(const LinearRemainder& remainder) {
  return operand_text(remainder.dividend) + " mod " + remainder.modulus.to_string();
}

std::string text_of(const Nonlinear& value) {
  using Kind = Nonlinear::Kind;
  const std::string operand = operand_text(value.operand());
  const std::string constant = value.constant().to_string();
  if (value.kind() == Kind::quotient) return "floor(" + operand + " / " + constant + ")";
  if (value.kind() == Kind::truncated_quotient) return "trunc(" + operand + " / " + constant + ")";
  if (value.kind() == Kind::mask) return operand + " & " + constant;
  return operand + (value.kind() == Kind::remainder ? " mod " : " rem ") + constant;
}

std::string text_of(const Assignment& assignment) {
  return text_of(assignment.target) + " := " + text_of(assignment.value);
}

std::string text_of(const Constraint& constraint) {
  require_constraint(constraint, System::kMaxDims);
  Constraint renumbered = constraint;
  Names names;
  for (Node* node : {&renumbered.plus, &renumbered.minus}) {
    if (*node == kZero) continue;
    names.push_back(name_of(*node));
    *node = static_cast<Node>(names.size());
  }
  return spell(renumbered, names);
}

std::string text_of(const Negation& negation) {
  return "not (" + text_of(negation.constraint) + ")";
}

std::string text_of(const LinearConstraint& constraint) {
  using Kind = LinearConstraint::Kind;
  const auto& [kind, expression, modulus] = constraint;
  require_modulus(modulus);
  const Linear terms = expression - expression.constant();
  const Integer value = -expression.constant();
  const bool is_negated = kind == Kind::not_equal || kind == Kind::not_congruent;
  const char* relation = kind == Kind::at_most ? " <= " : is_negated ? " != " : " = ";
  if (kind != Kind::congruent && kind != Kind::not_congruent) {
    return text_of(terms) + relation + value.to_string();
  }
  return text_of(LinearRemainder{terms, modulus}) + relation +
         floor_mod(value, modulus).to_string();
}

std::string text_of(const System& system) {
  std::vector<std::string> clauses;
  for (const Constraint& constraint : system.constraints()) clauses.push_back(text_of(constraint));
  return in_braces(isl_identifiers(system.dims()), conjunction(clauses));
}

std::string text_of(const ConstraintMatrix& matrix) { return to_isl_notation(matrix); }
std::string text_of(const BoundTable& table) { return text_of(table.to_system()); }
std::string text_of(const ClosedForm& form) { return text_of(form.table()); }
std::string text_of(const NormalForm& form) { return to_isl_notation(form); }
std::string text_of(const SolvedSystem& solved) { return text_of(solved.system()); }
std::string text_of(const Widening& chain) { return to_isl_notation(chain.system()); }
std::string text_of(const Narrowing& chain) { return to_isl_notation(chain.system()); }
std::string text_of(const SimpleReduction& simple) {
  return text_of(simple.system) + " with offset " + text_of(simple.offset);
}

std::string text_of(const Point& point) {
  std::vector<std::string> values;
  for (const Integer& value : point) values.push_back(value.to_string());
  return std::string("[").append(joined(values, ", ")).append("]");
}

std::string text_of(const Bound& bound) { return bound ? bound->to_string() : "none"; }

std::string text_of(const Range& range) {
  return "min " + (range.min ? range.min->to_string() : "-infinity") + ", max " +
         (range.max ? range.max->to_string() : "infinity") + ", stride " +
         range.stride.to_string() + ", residue " + range.residue.to_string();
}

std::string text_of(const Extremum& extremum) {
  if (extremum.kind == Extremum::Kind::point) return text_of(extremum.point);
  return extremum.kind == Extremum::Kind::empty ? "empty" : "unbounded";
}

std::string text_of(Status status) {
  return status == Status::ok ? "ok" : status == Status::outside ? "outside" : "limit";
}

std::string text_of(Route route) {
  return route == Route::as_written ? "as_written"
         : route == Route::reduced  ? "reduced"
                                    : "searched";
}

std::string text_of(Target target) { return std::string(target_name(target)); }

std::string text_of(const Undecided& undecided) {
  const std::string text = text_of(undecided.status) + ": " + undecided.reason;
  return undecided.row ? text + " (row " + std::to_string(*undecided.row) + ")" : text;
}

std::string text_of(const Result<bool>& result) {
  if (!result.ok()) return text_of(result.undecided());
  return result.value() ? "true" : "false";
}

}  // namespace sdbm::detail
