#pragma once

#include <optional>
#include <vector>

#include "backends/paper/budget.h"
#include "backends/paper/simple_form.h"

namespace sdbm::harness::paper {

/// A satisfiable system with one of its solutions as the origin, and the tightest bound on every
/// difference. So every bound is at least 0, and every valid congruence has residue 0.
struct TightForm {
  const Bound& bound(Node from, Node to) const { return bounds[from * system.nodes() + to]; }
  bool is_constant(Node node) const { return bound(kZero, node) == 0 && bound(node, kZero) == 0; }

  Simple system;
  std::vector<Bound> bounds;
};

/// The paper's inequality normalization: one binary search per difference. None if it is empty.
std::optional<TightForm> tighten_bounds(Simple system, Budget& budget);

}  // namespace sdbm::harness::paper
