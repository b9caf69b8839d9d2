#pragma once

#include <functional>
#include <optional>

#include "lattice/reals.h"
#include "solve/context.h"

// The integer vectors v, with the length `|R·v|` for an upper triangle R.

namespace sdbm::detail {

/// Takes `times · 2^shift` of the vector `source` from the vector `target`.
struct LongStep {
  std::size_t target;
  std::size_t source;
  double times;
  int shift;
};

/// Two integer matrices that are each other's inverse, with entries that a double holds exactly.
struct ChangeOfBasis {
  RealGrid vectors;                        ///< Row k is the new basis's vector k.
  RealGrid coordinates;                    ///< Row k gives a point's coordinate k.
  bool is_complete;                        ///< If not, the entries grew too large to go on.
  std::optional<LongStep> long_step = {};  ///< The next, if that was too large by itself.
};

/// Lenstra-Lenstra-Lovász reduction. The later a coordinate, the fewer values it takes in a ball.
/// Each column of R is that of the triangle times 2 to the power of its exponent.
ChangeOfBasis reduce_basis(RealGrid triangle, std::vector<int> exponents);

/// Shows `accept` the vectors near the target, about in order of distance, until it says true. It
/// skips the unlikely ones, and those whose squared distance is above `farthest`.
bool visit_near(const RealGrid& triangle, const Reals& target, double farthest,
                const std::function<bool(const Reals&)>& accept);

}  // namespace sdbm::detail
