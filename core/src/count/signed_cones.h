#pragma once

#include "number/meter.h"

namespace sdbm::detail {

using IntegerRow = MeteredVector<Integer>;
using SquareMatrix = MeteredVector<IntegerRow>;

Integer dot(const IntegerRow& a, const IntegerRow& b);

/// The cone `normals · x >= 0`, for independent normals.
struct SimpleCone {
  /// Throws Error if they are not.
  explicit SimpleCone(SquareMatrix rows, int own_sign = 1);

  SquareMatrix normals;
  /// Edge k has the product `index` with normal k, and zero with the others.
  SquareMatrix edges;
  /// The absolute determinant. At 1 the integer points are the sums of edges.
  Integer index;
  int sign;
};

/// Cones of index 1 whose signed sum is the cone, but for cones that hold a line (Barvinok, 1994).
/// Each step puts a short combination of the normals in the place of each in turn. That at least
/// halves the index, and mostly takes a root of it.
MeteredVector<SimpleCone> unimodular_cones(SimpleCone cone);

}  // namespace sdbm::detail
