#pragma once

#include "count/polynomial.h"
#include "sets/workspace.h"

namespace sdbm::detail {

/// Rewrites a piece of a count by what holds on its domain, which has a point.
///
///     n = 3                 n² + floor(n / 2)                     is 10
///     n is even             floor(n / 2)                          is n / 2
///     anywhere              floor(n / 2) + floor((n + 1) / 2)     is n
template <class T>
void shorten(Workspace<T>& workspace, Part<T>& domain, Polynomial& value);

}  // namespace sdbm::detail
