#include "generate/rows.h"

#include <algorithm>
#include <string>

#include "support/input_error.h"

namespace sdbm::harness::generate {
namespace {

constexpr std::size_t kMaxGeneratedEntries = std::size_t{1} << 26U;

void require_holdable(std::size_t rows, std::size_t columns) {
  if (rows * columns <= kMaxGeneratedEntries) return;
  throw InputError("a set of " + std::to_string(rows) +
                   " rows is too large to write as a matrix; ask for fewer variables");
}

Linear of_node(Node node) { return node == kZero ? Linear{} : Linear::of(node - 1); }

}  // namespace

Integer Linear::coefficient(std::size_t variable) const {
  const auto found = std::ranges::find(entries, variable, &Entry::variable);
  return found == entries.end() ? 0 : found->coefficient;
}

Integer Linear::value_at(const Point& point) const {
  Integer value = constant;
  for (const Entry& entry : entries) value += entry.coefficient * point[entry.variable];
  return value;
}

Linear operator+(Linear a, const Linear& b) {
  a.constant += b.constant;
  for (const Linear::Entry& entry : b.entries) {
    const auto found = std::ranges::find(a.entries, entry.variable, &Linear::Entry::variable);
    if (found == a.entries.end()) {
      a.entries.push_back(entry);
    } else if ((found->coefficient += entry.coefficient) == 0) {
      a.entries.erase(found);
    }
  }
  return a;
}

Linear operator*(const Integer& factor, Linear a) {
  if (factor == 0) return {};
  a.constant *= factor;
  for (Linear::Entry& entry : a.entries) entry.coefficient *= factor;
  return a;
}

Rows Rows::from(const System& system) {
  require_holdable(system.constraints().size(), system.dims());
  Rows rows{.is_local = std::vector<bool>(system.dims())};
  for (const Constraint& constraint : system.constraints()) {
    Linear slack = of_node(constraint.minus) - of_node(constraint.plus) + constraint.value;
    if (constraint.kind == Constraint::Kind::at_most) {
      rows.non_negative(std::move(slack));
    } else if (constraint.kind == Constraint::Kind::equal) {
      rows.zero(std::move(slack));
    } else {
      rows.congruent(-1 * slack, constraint.modulus);
    }
  }
  return rows;
}

Rows Rows::from(const ConstraintMatrix& matrix) {
  Rows rows{.is_local = std::vector<bool>(matrix.dims())};
  rows.is_local.resize(matrix.dims() + matrix.locals(), true);
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    Linear row{matrix.at(r, 0)};
    for (std::size_t column = 1; column < matrix.columns(); ++column) {
      if (matrix.at(r, column) != 0) row.entries.push_back({column - 1, matrix.at(r, column)});
    }
    (r < matrix.equalities() ? rows.equalities : rows.inequalities).push_back(std::move(row));
  }
  return rows;
}

Linear Rows::add_variable(bool local) {
  is_local.push_back(local);
  return Linear::of(is_local.size() - 1);
}

Linear Rows::add_division(const Linear& numerator, const Integer& divisor) {
  Linear quotient = add_local();
  between(0, numerator - divisor * quotient, divisor - 1);
  return quotient;
}

void Rows::between(const Integer& low, const Linear& row, const Integer& high) {
  non_negative(row - low);
  non_negative(Linear{high} - row);
}

std::vector<std::size_t> Rows::dims() const {
  std::vector<std::size_t> found;
  for (std::size_t variable = 0; variable < is_local.size(); ++variable) {
    if (!is_local[variable]) found.push_back(variable);
  }
  return found;
}

void Rows::substitute(std::size_t variable, const Linear& replacement) {
  const Linear change = replacement - Linear::of(variable);
  for (std::vector<Linear>* list : {&equalities, &inequalities}) {
    for (Linear& row : *list) {
      const Integer factor = row.coefficient(variable);
      if (factor != 0) row = std::move(row) + factor * change;
    }
  }
}

ConstraintMatrix Rows::to_matrix() const {
  const std::size_t columns = 1 + is_local.size();
  require_holdable(equalities.size() + inequalities.size(), columns);
  const std::size_t dim_count = dims().size();
  std::vector<std::size_t> column_of;
  std::size_t next_dim = 1;
  std::size_t next_local = 1 + dim_count;
  for (const bool local : is_local) column_of.push_back(local ? next_local++ : next_dim++);

  ConstraintMatrix::Row dense;
  const auto spread = [&](const Linear& row) -> const ConstraintMatrix::Row& {
    dense.assign(columns, 0);
    dense[0] = row.constant;
    for (const auto& entry : row.entries) dense[column_of[entry.variable]] = entry.coefficient;
    return dense;
  };
  ConstraintMatrix matrix(dim_count, is_local.size() - dim_count);
  for (const Linear& row : equalities) matrix.add_equality(spread(row));
  for (const Linear& row : inequalities) matrix.add_inequality(spread(row));
  return matrix;
}

}  // namespace sdbm::harness::generate
