#pragma once

#include <string>
#include <vector>

#include "sdbm/print.h"

// Single constraints in isl notation. The names have been through isl_identifiers.

namespace sdbm::detail {

std::string joined(const std::vector<std::string>& parts, const std::string& separator);
/// `true` if there is no clause.
std::string conjunction(const std::vector<std::string>& clauses);
/// `{ [x, y] : condition }`.
std::string in_braces(const Names& dims, const std::string& condition);
/// `[n] -> { body; body }`.
std::string in_braces(const Space& parameters, const std::vector<std::string>& bodies);

/// `x - 3`, or only the constant if there are no terms.
std::string plus_constant(const std::string& terms, const Integer& constant);
/// `x`, `x - y`, `-y` or `0`.
std::string spell_difference(Node plus, Node minus, const Names& names);
std::string spell(const Constraint& constraint, const Names& names);

/// With the positive terms on the left: `x + y >= 2*z + 1`.
std::string spell_row(const ConstraintMatrix::Row& row, bool is_equality, const Names& names);
/// The identifiers of the dims, followed by some for the locals.
Names column_names(const ConstraintMatrix& matrix, const Names& names);

/// `2*x - y + 1`.
std::string spell_sum(std::span<const Integer> row, const Names& names);
/// For a matrix whose locals are known divisions: the names of its dims, and then `floor(...)` for
/// each.
Names with_floors(const ConstraintMatrix& matrix, Names names);
/// With those names, and without the rows that only define a division.
std::string condition_with_floors(const ConstraintMatrix& matrix, const Names& columns);

}  // namespace sdbm::detail
