#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sdbm/system.h"

namespace sdbm::harness::paper {

/// `y_to - y_from <= weight`.
struct Edge {
  Node from;
  Node to;
  Integer weight;
};

/// The paper's simple SDBM: differences between nodes y that are multiples of their strides. Node 0
/// stands for the constant zero, and its stride is D, the lcm of the others. The variables that it
/// was made from are `x = y - y_0 + shift`.
struct Simple {
  std::size_t nodes() const { return stride.size(); }
  const Integer& period() const { return stride[0]; }
  bool is_harmonic() const;
  /// From the smallest stride to the largest, with node 0 last.
  std::vector<Node> by_stride() const;

  Node add_node(const Integer& node_stride);
  /// Makes these values of the nodes the new origin. The caller sees to the strides.
  void move_origin(const Point& origin);

  std::vector<Integer> stride = {1};
  Point shift = {0};
  std::vector<Edge> edges = {};
};

/// None if two congruences clash. Of the variables past the first `dims`, only those in a
/// constraint get a node.
std::optional<Simple> to_simple(const System& system, std::size_t dims);

}  // namespace sdbm::harness::paper
