#pragma once

#include "lattice/reals.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Rows `constants + normals · x >= 0`.
struct RealRows {
  RealGrid normals;
  Reals constants;
};

/// The point furthest from all rows, in that it has the greatest product of slacks. In an endless
/// polyhedron it is merely a point far inside.
struct Centre {
  Reals point;
  Reals slacks;  ///< Positive, even if the point is not inside.
  bool is_inside = false;
};

/// By Newton's method, from the origin.
Centre find_centre(const RealRows& rows);

/// An upper triangle R for which `|R·v|²` is the sum of `(weight · normal · v)²` over the rows, and
/// a little of `|v|²`. With one over the centre's slacks as the weights, its ball has the
/// polyhedron's shape.
RealGrid weighted_triangle(const RealGrid& normals, const Reals& weights);

}  // namespace sdbm::detail
