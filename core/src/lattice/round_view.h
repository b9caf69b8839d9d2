#pragma once

#include <optional>

#include "lattice/centre.h"
#include "lattice/lattice_view.h"

namespace sdbm::detail {

/// A polyhedron in integer coordinates in which it is about as round as it can be, with the origin
/// near its centre. Its integer points are then few steps from the origin, and the last coordinates
/// take the fewest values.
class RoundView : public LatticeView {
 public:
  /// For rows `[constant, coefficients...] >= 0`.
  explicit RoundView(const IntegerGrid& original);

  /// Looks near the centre for a point, and gives its original variables. Failure proves nothing.
  std::optional<Point> guess_point() const;

 private:
  /// Whether another round would change little.
  bool improve();
  RealRows real_rows() const;

  std::optional<Centre> centre_;  ///< If one was found.
};

}  // namespace sdbm::detail
