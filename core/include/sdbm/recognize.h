#pragma once

#include "sdbm/matrix.h"
#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/system.h"

namespace sdbm {

/// Reads rows that are an SDBM as written: differences and bounds, each also with a common factor
/// or as an equality, and congruences `±x + d·e + c == 0` whose local `e` is in no other row.
///
/// The system has the dims followed by the locals, so the set is its projection onto the dims; a
/// local that spells a congruence is left unconstrained. Constraint k comes from row k. Otherwise
/// `outside`, with the first row that does not fit. O(size of the matrix).
Result<System> recognize(const ConstraintMatrix& matrix);

/// Whether recognize() accepts the rows.
bool is_sdbm_as_written(const ConstraintMatrix& matrix);

/// A system over the dims alone with exactly the same points. Rewrites what recognize() refuses
/// and eliminates the locals; `outside` if it finds no such system.
Result<System> to_system(const ConstraintMatrix& matrix, const Options& options = {});

}  // namespace sdbm
