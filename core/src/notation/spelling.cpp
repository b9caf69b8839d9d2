#include "notation/spelling.h"

#include <algorithm>

#include "relations/space_text.h"

namespace sdbm::detail {

std::string plus_constant(const std::string& terms, const Integer& constant) {
  if (terms.empty()) return constant.to_string();
  if (constant == 0) return terms;
  return terms + (constant < 0 ? " - " : " + ") + abs(constant).to_string();
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

std::string in_braces(const Names& dims, const std::string& condition) {
  std::string text = "{ [";
  text.append(joined(dims, ", ")).append("]");
  if (condition != "true") text.append(" : ").append(condition);
  return text.append(" }");
}

std::string in_braces(const Space& parameters, const std::vector<std::string>& bodies) {
  return parameters_text(parameters) + "{ " + joined(bodies, "; ") + (bodies.empty() ? "}" : " }");
}

std::string conjunction(const std::vector<std::string>& clauses) {
  return clauses.empty() ? "true" : joined(clauses, " and ");
}

std::string spell_difference(Node plus, Node minus, const Names& names) {
  if (minus == kZero) return plus == kZero ? "0" : names[plus - 1];
  return (plus == kZero ? "-" : names[plus - 1] + " - ") + names[minus - 1];
}

std::string spell(const Constraint& constraint, const Names& names) {
  const auto& [kind, plus, minus, value, modulus] = constraint;
  if (kind == Constraint::Kind::congruent) {
    // In isl a remainder is never negative, so any other residue would say `false`.
    return names[plus - 1] + " mod " + modulus.to_string() + " = " +
           floor_mod(value, modulus).to_string();
  }
  const bool is_equality = kind == Constraint::Kind::equal;
  if (plus == kZero && minus != kZero) {
    return names[minus - 1] + (is_equality ? " = " : " >= ") + (-value).to_string();
  }
  return spell_difference(plus, kZero, names) + (is_equality ? " = " : " <= ") +
         plus_constant(minus == kZero ? "" : names[minus - 1], value);
}

std::string spell_row(const ConstraintMatrix::Row& row, bool is_equality, const Names& names) {
  std::vector<std::string> positive;
  std::vector<std::string> negative;
  for (std::size_t column = 1; column < row.size(); ++column) {
    if (row[column] == 0) continue;
    const std::string factor = abs(row[column]) == 1 ? "" : abs(row[column]).to_string() + "*";
    (row[column] > 0 ? positive : negative).push_back(factor + names[column - 1]);
  }
  if (positive.empty() && !negative.empty()) {
    return joined(negative, " + ") + (is_equality ? " = " : " <= ") + row[0].to_string();
  }
  return (positive.empty() ? "0" : joined(positive, " + ")) + (is_equality ? " = " : " >= ") +
         plus_constant(joined(negative, " + "), -row[0]);
}

Names column_names(const ConstraintMatrix& matrix, const Names& names) {
  Names all = isl_identifiers(matrix.dims(), names);
  for (std::size_t k = 0; k < matrix.locals(); ++k) {
    all.push_back(std::string("e").append(std::to_string(k)));
  }
  return isl_identifiers(all.size(), all);
}

std::string spell_sum(std::span<const Integer> row, const Names& names) {
  std::string terms;
  for (std::size_t column = 1; column < row.size(); ++column) {
    if (row[column] == 0) continue;
    if (!terms.empty() || row[column] < 0)
      terms += terms.empty() ? "-" : (row[column] < 0 ? " - " : " + ");
    if (abs(row[column]) != 1) terms += abs(row[column]).to_string() + "*";
    terms += names[column - 1];
  }
  return plus_constant(terms, row[0]);
}

Names with_floors(const ConstraintMatrix& matrix, Names names) {
  for (std::size_t local = 0; local < matrix.locals(); ++local) {
    const auto [numerator, denominator] = matrix.division(local).value();
    names.push_back("floor((" + spell_sum(numerator, names) + ")/" + denominator.to_string() + ")");
  }
  return names;
}

std::string condition_with_floors(const ConstraintMatrix& matrix, const Names& columns) {
  std::vector<ConstraintMatrix::Row> definitions;
  for (std::size_t local = 0; local < matrix.locals(); ++local) {
    const auto remainder =
        matrix.division_entries().subspan(local * matrix.columns(), matrix.columns());
    definitions.emplace_back(remainder.begin(), remainder.end());
    ConstraintMatrix::Row& slack = definitions.emplace_back(remainder.begin(), remainder.end());
    for (Integer& entry : slack) entry = -entry;
    slack[0] += slack[1 + matrix.dims() + local] - 1;
  }
  std::vector<std::string> clauses;
  for (std::size_t index = 0; index < matrix.rows(); ++index) {
    const bool is_equality = index < matrix.equalities();
    if (is_equality || std::ranges::count(definitions, matrix.row(index)) == 0)
      clauses.push_back(spell_row(matrix.row(index), is_equality, columns));
  }
  return conjunction(clauses);
}

}  // namespace sdbm::detail
