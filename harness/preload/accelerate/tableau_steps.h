#pragma once

#include <algorithm>

#include "arithmetic.h"

// The steps of isl's simplex method that its scheduler, coalescing and gist all spend time in.

namespace sdbm::preload {

template <class Cell>
std::span<Cell> tableau_row(const RawTableau& tableau, unsigned row) {
  return {static_cast<Cell*>(tableau.matrix->cells[row]), tableau.width()};
}

inline constexpr std::size_t kMostWidth = 1024;
using Words = std::array<std::int64_t, kMostWidth>;

template <class Cell>
void write_in_lowest_terms(Words& words, std::span<Cell> row, Edits<Cell>& edits) {
  std::int64_t gcd = 0;
  for (std::size_t k = 0; k < row.size() && gcd != 1; ++k) {
    if (words[k] != 0) gcd = gcd_with(gcd, words[k]);
  }
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (words[k] == 0 && row[k].is_zero()) continue;
    if (gcd > 1) words[k] /= gcd;
    edits.add(row[k], words[k]);
  }
}

/// Fills the first free row with `line`, a constant and a factor for each variable, in terms of the
/// columns.
template <class Cell>
bool plan_new_row(const RawTableau& tableau, const Cell* line, Edits<Cell>& edits) {
  using Unknown = RawTableau::Unknown;
  const unsigned width = tableau.width();
  if (tableau.row_signs != nullptr || (tableau.flags & RawTableau::kHasBigParameter) != 0 ||
      width > kMostWidth || tableau.rows >= tableau.matrix->rows) {
    return false;
  }
  Checked checked;
  Words sum;
  std::fill_n(sum.begin(), width, 0);
  sum[0] = 1;
  sum[1] = checked.read(line[0]);
  for (unsigned index = 0; index < tableau.variable_count; ++index) {
    const Unknown& variable = tableau.variables[index];
    if (line[1 + index].is_zero() || (variable.bits & Unknown::kIsZero) != 0) continue;
    std::int64_t factor = checked.read(line[1 + index]);
    if ((variable.bits & Unknown::kIsRow) == 0) {
      std::int64_t& entry = sum[tableau.first_column() + variable.place];
      entry = checked.plus(entry, checked.times(factor, sum[0]));
      continue;
    }
    const std::span<Cell> row = tableau_row<Cell>(tableau, variable.place);
    const std::int64_t denominator = checked.read(row[0]);
    if (checked.failed() || denominator <= 0) return false;
    const std::int64_t common = gcd_with(denominator, sum[0]);
    factor = checked.times(factor, sum[0] / common);
    const std::int64_t scale = denominator / common;
    for (unsigned k = 0; k < width && scale != 1; ++k) sum[k] = checked.times(sum[k], scale);
    for (unsigned k = 1; k < width; ++k) {
      if (!row[k].is_zero())
        sum[k] = checked.plus(sum[k], checked.times(factor, checked.read(row[k])));
    }
  }
  if (checked.failed()) return false;
  write_in_lowest_terms(sum, tableau_row<Cell>(tableau, tableau.rows), edits);
  return true;
}

template <class Cell>
class PivotPlan {
 public:
  PivotPlan(const RawTableau& tableau, unsigned column, Edits<Cell>& edits)
      : tableau_(tableau), target_(tableau.first_column() + column), edits_(edits) {}

  /// Solves the row for the column, and puts that into the other rows.
  bool run(unsigned pivot_row) {
    if (tableau_.row_signs != nullptr || tableau_.width() > kMostWidth ||
        !solve(tableau_row<Cell>(tableau_, pivot_row)))
      return false;
    for (unsigned index = 0; index < tableau_.rows && !checked_.failed(); ++index) {
      const std::span<Cell> row = tableau_row<Cell>(tableau_, index);
      if (row[target_].is_zero() || index == pivot_row) continue;
      solved_[0] == 1 && row[0].word() == 1 ? add_to_whole_row(row) : add_to_row(row);
    }
    return !checked_.failed();
  }

 private:
  bool solve(std::span<Cell> row) {
    for (std::size_t k = 0; k < row.size(); ++k) solved_[k] = checked_.read(row[k]);
    if (checked_.failed() || solved_[target_] == 0) return false;
    const std::int64_t sign = solved_[target_] > 0 ? 1 : -1;
    std::swap(solved_[0], solved_[target_]);
    for (std::size_t k = 0; k < row.size(); ++k)
      solved_[k] *= k == 0 || k == target_ ? sign : -sign;
    write_in_lowest_terms(solved_, row, edits_);
    for (std::size_t k = 1; k < row.size(); ++k) {
      if (solved_[k] != 0 && k != target_) used_[used_count_++] = k;
    }
    return true;
  }

  /// No denominator is involved, so only the pivot row's few columns change.
  void add_to_whole_row(std::span<Cell> row) {
    const std::int64_t factor = checked_.read(row[target_]);
    edits_.add(row[target_], checked_.times(factor, solved_[target_]));
    for (const std::uint16_t k : std::span(used_.data(), used_count_)) {
      edits_.add(row[k], checked_.plus(checked_.read(row[k]), checked_.times(factor, solved_[k])));
    }
  }

  void add_to_row(std::span<Cell> row) {
    const std::int64_t factor = checked_.read(row[target_]);
    for (std::size_t k = 0; k < row.size(); ++k)
      sum_[k] = checked_.times(checked_.read(row[k]), solved_[0]);
    sum_[target_] = checked_.times(factor, solved_[target_]);
    for (const std::uint16_t k : std::span(used_.data(), used_count_)) {
      sum_[k] = checked_.plus(sum_[k], checked_.times(factor, solved_[k]));
    }
    if (!checked_.failed()) write_in_lowest_terms(sum_, row, edits_);
  }

  const RawTableau& tableau_;
  std::size_t target_;
  Edits<Cell>& edits_;
  Checked checked_;
  std::size_t used_count_ = 0;
  std::array<std::uint16_t, kMostWidth> used_;
  Words solved_;
  Words sum_;
};

/// Once the numbers have changed: the two unknowns trade places, and isl is told of the rows that
/// are now plainly redundant. Negative if isl fails.
template <class Cell>
int finish_pivot(const AcceleratedIsl& isl, RawTableau& tableau, int row, int column) {
  using Unknown = RawTableau::Unknown;
  std::swap(tableau.row_names[row], tableau.column_names[column]);
  Unknown& entering = tableau.unknown(tableau.row_names[row]);
  entering = {row, entering.bits | Unknown::kIsRow};
  Unknown& leaving = tableau.unknown(tableau.column_names[column]);
  leaving = {column, leaving.bits & ~Unknown::kIsRow};
  if ((tableau.flags & RawTableau::kIsUndoing) != 0) return 0;

  const unsigned changed = tableau.first_column() + column;
  for (int index = static_cast<int>(tableau.redundant_rows);
       index < static_cast<int>(tableau.rows);) {
    const bool is_redundant =
        !tableau_row<Cell>(tableau, index)[changed].is_zero() &&
        (tableau.unknown(tableau.row_names[index]).bits & Unknown::kIsFrozen) == 0 &&
        isl.isl_tab_row_is_redundant(&tableau, index) != 0;
    // Positive if a row that has not been looked at took this one's place.
    const int moved = is_redundant ? isl.isl_tab_mark_redundant(&tableau, index) : 0;
    if (moved < 0) return moved;
    if (moved == 0) ++index;
  }
  return 0;
}

}  // namespace sdbm::preload
