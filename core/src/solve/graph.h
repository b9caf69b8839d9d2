#pragma once

#include "model/buffer.h"
#include "number/congruence.h"
#include "sdbm/system.h"
#include "vector/kernels.h"

namespace sdbm::detail {

/// Every ordered pair of 32 variables and the zero, twice over.
inline constexpr std::size_t kWarmEdges = std::size_t{2} * 33 * 33;

/// An SDBM as the solver reads it: edges between nodes, of which kZero is the constant zero, and
/// one residue class per node. A contradiction found on the way in is the edge `0 <= -1`.
template <class T>
struct Graph {
  void reset(std::size_t node_count) {
    nodes = static_cast<Node>(node_count);
    edges.clear();
    classes.clear();
    magnitude = 0;
  }

  void add_edge(Node from, Node to, const T& weight) {
    magnitude = std::max<T>(magnitude, abs(weight));
    edges.push_back({from, to, weight});
  }
  void add_equality(Node from, Node to, const T& difference) {
    add_edge(from, to, difference);
    add_edge(to, from, -difference);
  }
  void add_contradiction() { add_edge(kZero, kZero, -1); }

  void add_congruence(Node node, const ResidueClass<T>& values) {
    if (!strided()) classes.assign(nodes, {0, 1});
    if (classes[node].stride == 1) {
      classes[node] = values;
    } else if (const auto both = meet(classes[node], values)) {
      classes[node] = *both;
    } else {
      add_contradiction();
    }
  }

  /// May throw Overflow.
  void add(const Constraint& constraint) {
    const T value = checked_cast<T>(constraint.value);
    if (constraint.kind == Constraint::Kind::congruent) {
      const T stride = checked_cast<T>(constraint.modulus);
      add_congruence(constraint.plus, {floor_mod(value, stride), stride});
    } else if (constraint.kind == Constraint::Kind::equal) {
      add_equality(constraint.minus, constraint.plus, value);
    } else {
      add_edge(constraint.minus, constraint.plus, value);
    }
  }
  void assign(const System& system) {
    reset(system.dims() + 1);
    edges.reserve(2 * system.constraints().size());
    const auto end = system.constraints().end();
    for (auto next = system.constraints().begin(); next != end;) {
      // Runs of plain bounds are most of a large system, so their loop stays in registers.
      Edge<T>* out = edges.end();
      T largest = magnitude;
      for (; next != end && next->kind == Constraint::Kind::at_most; ++next) {
        const T weight = checked_cast<T>(next->value);
        largest = std::max<T>(largest, abs(weight));
        *out++ = {next->minus, next->plus, weight};
      }
      edges.resize(out - edges.begin());
      magnitude = largest;
      if (next != end) add(*next++);
    }
  }
  void assign(const Graph& other) {
    nodes = other.nodes;
    edges.assign(other.edges.view());
    classes.assign(other.classes.view());
    magnitude = other.magnitude;
  }

  Node add_node() {
    if (strided()) classes.push_back({0, 1});
    return nodes++;
  }

  /// Whether an edge reaches a node past the first `dims` variables.
  bool constrains_beyond(std::size_t dims) const {
    return std::any_of(edges.begin(), edges.end(),
                       [&](const Edge<T>& edge) { return std::max(edge.from, edge.to) > dims; });
  }

  bool strided() const { return !classes.empty(); }
  ResidueClass<T> class_of(Node node) const {
    return strided() ? classes[node] : ResidueClass<T>{0, 1};
  }

  Node nodes = 1;
  Buffer<Edge<T>> edges{kWarmEdges};
  Buffer<ResidueClass<T>> classes;  ///< Empty until there is a congruence.
  T magnitude = 0;                  ///< No weight is further from zero than this plus one.
};

}  // namespace sdbm::detail
