#include "reduce/simplex.h"

namespace sdbm::detail {

Verdict Simplex::start(const IntegerGrid& constraints, Context& context) {
  const std::size_t columns = constraints.columns();
  constraints_ = constraints.rows();
  tableau_.reset(constraints_ + columns, columns);
  owner_.assign(columns, kNone);
  denominator_ = 1;
  exhausted_ = false;
  for (std::size_t row = 0; row < constraints_; ++row) {
    std::copy(constraints[row].begin(), constraints[row].end(), tableau_[row].begin());
  }
  for (std::size_t variable = 1; variable < columns; ++variable)
    tableau_[row_of(variable)][variable] = 1;

  // The variables may be negative, so constraints take their place as columns.
  for (std::size_t column = 1; column < columns && !exhausted_; ++column) {
    std::size_t row = 0;
    while (row < constraints_ && tableau_[row][column] == 0) ++row;
    if (row < constraints_) pivot(row, column, context);
  }
  while (!exhausted_) {
    std::size_t violated = 0;
    while (violated < constraints_ && tableau_[violated][0] >= 0) ++violated;
    if (violated == constraints_) return Verdict::inhabited;
    const std::size_t column = column_that_raises(violated);
    if (column == kNone) return Verdict::empty;
    pivot(violated, column, context);
  }
  return Verdict::limit;
}

Bound Simplex::maximum(std::span<const Integer> form, Context& context) {
  const std::span<Integer> objective = tableau_[constraints_];
  std::fill(objective.begin(), objective.end(), 0);
  objective[0] = form[0] * denominator_;
  for (std::size_t variable = 1; variable < form.size(); ++variable) {
    if (form[variable] == 0) continue;
    for (std::size_t column = 0; column < objective.size(); ++column) {
      objective[column] += form[variable] * tableau_[row_of(variable)][column];
    }
  }
  for (std::size_t column = 1; column < objective.size(); ++column) {
    if (owner_[column] == kNone && objective[column] != 0) return std::nullopt;
  }
  while (!exhausted_) {
    const std::size_t column = column_that_raises(constraints_);
    if (column == kNone) return floor_div(objective[0], denominator_);
    const std::size_t row = row_that_blocks(column);
    if (row == kNone) break;
    pivot(row, column, context);
  }
  return std::nullopt;
}

Integer Simplex::nearest(std::size_t variable) const {
  return floor_div(tableau_[row_of(variable)][0] * 2 + denominator_, denominator_ * 2);
}

void Simplex::pivot(std::size_t row, std::size_t column, Context& context) {
  pivot_row_.assign(tableau_[row]);
  const bool flip = pivot_row_[column] < 0;
  if (flip) {
    for (Integer& entry : pivot_row_) entry = -entry;
  }
  const Integer& scale = pivot_row_[column];
  for (std::size_t r = 0; r < tableau_.rows(); ++r) {
    const std::span<Integer> cells = tableau_[r];
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (c != column)
        cells[c] = floor_div(cells[c] * scale - cells[column] * pivot_row_[c], denominator_);
    }
    if (flip) cells[column] = -cells[column];
  }
  denominator_ = scale;
  owner_[column] = row;
  exhausted_ = !context.spend(tableau_.rows() * tableau_.columns(), scale * scale);
}

std::size_t Simplex::column_that_raises(std::size_t row) const {
  std::size_t best = kNone;
  for (std::size_t column = 1; column < tableau_.columns(); ++column) {
    if (tableau_[row][column] > 0 && (best == kNone || owner_[column] < owner_[best]))
      best = column;
  }
  return best;
}

std::size_t Simplex::row_that_blocks(std::size_t column) const {
  std::size_t best = kNone;
  for (std::size_t row = 0; row < constraints_; ++row) {
    if (tableau_[row][column] >= 0) continue;
    if (best == kNone ||
        tableau_[row][0] * tableau_[best][column] > tableau_[best][0] * tableau_[row][column]) {
      best = row;
    }
  }
  return best;
}

}  // namespace sdbm::detail
