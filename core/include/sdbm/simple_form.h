#pragma once

#include <optional>

#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/system.h"

// A system is simple if every residue is 0 and no variable has a constant bound.

namespace sdbm {

/// A simple system that is empty exactly when the original is. Its last variable is new: it stands
/// for the constant zero, and its stride is the lcm of the others.
///
///     to_simple(System(1, {x % 4 == 1, x <= 9}))  // x % 4 == 0, o % 4 == 0, x - o <= 8; offset 1
struct SimpleReduction {
  /// The original's point for a point of `system`: `x[k] - x.back() + offset[k]`.
  Point restore(const Point& point) const;

  System system;
  Point offset;
};

/// O(m + n). Harmonic if the original is.
SimpleReduction to_simple(const System& system);

/// A simple system over the same variables with exactly the same points, or none if there is no
/// such system. One normalization and up to two inclusion tests.
Result<std::optional<System>> equivalent_simple(const System& system, const Options& options = {});

}  // namespace sdbm
