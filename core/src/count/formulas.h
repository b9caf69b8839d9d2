#pragma once

#include "count/tally.h"
#include "sdbm/count.h"

// Between the public QuasiPolynomial and a Tally.

namespace sdbm::detail {

/// The dims of the space are the first of the workspace.
template <class T>
QuasiPolynomial write_count(Workspace<T>& workspace, const Space& space, const Tally<T>& tally);

/// The space has the tuple of each, and all their parameters.
Result<QuasiPolynomial> sum_of(std::span<const QuasiPolynomial> all, const Space& space,
                               const Options& options);

}  // namespace sdbm::detail
