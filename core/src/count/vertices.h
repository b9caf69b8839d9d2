#pragma once

#include "count/tally.h"

// Counts by the cones at the vertices (Brion, 1988; Barvinok, 1994), in a time that grows with the
// digits of the coefficients and not with their values.
//
// The sum of z^x over the points is the sum of the same for each vertex's cone, and for a cone of
// index 1 that is a product of geometric series. For `0 <= x <= n`:
//
//     1 / (1 - z)  +  z^n / (1 - 1/z)        which tends to n + 1 as z tends to 1
//
// Row k is moved outwards by ε^k. That adds no integer point, and leaves each vertex on exactly as
// many rows as there are unknowns.

namespace sdbm::detail {

/// As count_by_summation(), for a part that has a point, and no unknown in an equality.
template <class T>
void count_by_vertices(Workspace<T>& workspace, const Part<T>& part, Tally<T>& tally);

}  // namespace sdbm::detail
