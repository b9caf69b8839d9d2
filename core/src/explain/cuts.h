#pragma once

#include <optional>
#include <vector>

#include "explain/subset.h"
#include "linear/integer_grid.h"
#include "sdbm/row_certificate.h"

namespace sdbm::detail {

/// A proven inequality. The prover changes variables by unimodular steps, which keep sums, gcds and
/// constants as they are. So `row` is in its variables, while the step concludes the same in the
/// user's.
struct Cut {
  ConstraintMatrix::Row row;
  std::size_t step;
};
using Cuts = std::vector<Cut>;

/// Writes down the steps of a RowCertificate, and charges for each.
class CutLog {
 public:
  /// The rows in lowest terms, an equality as two.
  Cuts given(const ConstraintMatrix& matrix, const Indices& rows);
  /// Undoes every change of variables.
  Cuts in_users_variables(Cuts cuts) const;
  /// The sum without this column, in which the two have opposite signs.
  Cut cancel(const Cut& a, const Cut& b, std::size_t column);
  /// A step that adds steps, each times its factor.
  std::size_t sum(Indices steps, std::vector<Integer> factors);
  /// Opens the case `row >= 0`, for a row in the user's variables.
  Cut assume(const ConstraintMatrix::Row& row);
  /// From `f >= 0`, opens the case `f <= 0`.
  Cut assume_tight(const Cut& cut);
  /// Opens the case `f <= -1`, for a form in the user's variables.
  Cut assume_negative(const ConstraintMatrix::Row& form);
  /// Closes a case, which leaves its negation.
  Cut refute(const Cut& assumption, std::size_t contradiction);

  RowCertificate finish(std::size_t contradiction) &&;

 private:
  std::size_t log(RowCertificate::Step step);

  std::vector<RowCertificate::Step> steps_;
};

void fill_grid(IntegerGrid& grid, const Cuts& cuts);

bool is_constant(const ConstraintMatrix::Row& row);
/// Whether the coefficients are each other's negations.
bool are_opposite(const ConstraintMatrix::Row& a, const ConstraintMatrix::Row& b);
/// The first column that the row uses, or its size.
std::size_t leading_column(const ConstraintMatrix::Row& row);

/// Drops the cuts that say nothing, and the looser of parallel ones.
void drop_parallel(Cuts& cuts);
/// Changes variables until the row of `cuts[index]` uses one column, and gives that.
std::size_t isolate_column(Cuts& cuts, std::size_t index);
/// Changes variables so that the coefficients get small, which makes for few cases.
void shorten_columns(Cuts& cuts);

}  // namespace sdbm::detail
