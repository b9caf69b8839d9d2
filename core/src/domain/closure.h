#pragma once

#include "sdbm/normal_form.h"

namespace sdbm::detail {

/// The fixpoint of path closure and GCD-tightening, with the declared strides. The table is empty
/// if the two rules find a contradiction.
Result<BoundTable> close(const System& system, const Options& options);

}  // namespace sdbm::detail
