#pragma once

#include "sdbm/linear.h"
#include "sdbm/normal_form.h"

namespace sdbm::detail {

/// The maximum of the expression under the bounds of a path-closed table that is not empty; strides
/// play no part. Each call may take `budget` steps.
Result<Bound> linear_maximum(const BoundTable& table, const Linear& expression,
                             std::uint64_t budget);

}  // namespace sdbm::detail
