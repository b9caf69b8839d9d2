#pragma once

#include <cstdint>
#include <vector>

#include "sdbm/matrix.h"
#include "sdbm/options.h"
#include "sdbm/result.h"

// What linear programming alone says about rows. It takes polynomial time in practice, and it is
// the rule by which polyhedral libraries simplify. rows.h has the exact integer answers.

namespace sdbm {

/// What an inequality `f >= 0` does, judged by the rational points.
enum class RowRole : std::uint8_t {
  needed,    ///< Without it, f can be -1.
  implied,   ///< Without it, f stays above -1. So no integer point breaks it.
  equality,  ///< f is 0 at every point.
};

/// Says whether the rows have a rational point, and if so gives each inequality its role. They are
/// judged from the last to the first, each against those that are not yet found implied.
///
/// The roles are the same for every method that also drops, whenever it likes, a row whose rational
/// minimum is 0 or more. Where they might not be, the answer is `outside`: for two rows that say
/// the same, and for a row whose maximum lies between 0 and 1.
Result<bool> find_row_roles(const MatrixView& rows, std::vector<RowRole>& roles,
                            const Options& options = {});

/// The rows `[constant, coefficients...] >= 0` that hold at every rational point, as a cone in
/// those entries. A scheduler needs it for Farkas' lemma. It has an inequality for each vertex and
/// each extreme ray of the points, and an equality for each line. Locals count as dims.
///
///     1 <= x <= 4   ->   c + a >= 0, c + 4a >= 0      for the rows c + a·x >= 0
Result<ConstraintMatrix> valid_rows(const MatrixView& rows, const Options& options = {});

}  // namespace sdbm
