#pragma once

#include <bit>
#include <span>

#include "solve/graph.h"

namespace sdbm::detail {

/// The most passes that the probe makes over the edges.
inline constexpr int kProbePasses = 6;

/// A graph with its residues shifted to zero, so that every node is a multiple of its stride. The
/// zero is a node like any other whose stride is the period, the lcm of all strides: adding the
/// period to every node maps solutions to solutions, so a solution can be moved to where it is 0.
///
/// `reach` is (nodes + 1)·(largest weight + period). In a sorted solution, any gap above weight +
/// period can be closed by a period, so every satisfiable part of the system has a solution that
/// spans less than the reach, and no bound derived from such a part is further from zero.
template <class T>
struct SimpleForm {
  /// False if the solver could overflow T. The form views the graph and lasts while that does.
  bool assign(const Graph<T>& graph) {
    nodes = graph.nodes;
    edges = graph.edges.view();
    period = graph.strided() ? read_strides(graph) : T(1);
    if (!fits(graph.magnitude)) return false;
    // Shifting moves a weight by less than the period.
    reach = (graph.magnitude + period + period) * T(nodes + 1);
    if (strided()) shift(graph);
    return true;
  }

  bool strided() const { return period != 1; }
  T stride_of(Node node) const { return strided() ? stride[node] : T(1); }

  Node nodes = 0;
  std::span<const Edge<T>> edges;
  Buffer<T> stride;  ///< Only if strided().
  T period = 1;
  T reach = 0;

 private:
  /// A point is at most `nodes` reaches from zero, and the probe adds one weight per edge visited.
  bool fits([[maybe_unused]] const T& magnitude) const {
    if constexpr (kIsWord<T>) {
      const std::uint64_t side = nodes + 1;
      const std::uint64_t terms = side * side + kProbePasses * edges.size();
      const auto largest = static_cast<std::uint64_t>(magnitude | period);
      return std::bit_width(terms) + std::bit_width(largest) <= 58;
    }
    return true;
  }

  /// Returns their lcm.
  T read_strides(const Graph<T>& graph) {
    const std::span<const ResidueClass<T>> classes = graph.classes.view();
    stride.resize(classes.size());
    T* out = stride.data();
    T multiple = 1;
    bool powers_of_two = kIsWord<T>;
    for (const ResidueClass<T>& values : classes) {
      *out++ = values.stride;
      multiple = std::max(multiple, values.stride);
      if constexpr (kIsWord<T>) powers_of_two &= is_power_of_two(values.stride);
    }
    if (powers_of_two) return multiple;
    for (const T& each : stride) multiple = checked_lcm(multiple, each);
    return multiple;
  }

  void shift(const Graph<T>& graph) {
    const ResidueClass<T>* classes = graph.classes.data();
    stride[kZero] = period;
    shifted_.resize(edges.size());
    Edge<T>* out = shifted_.data();
    for (const auto& [from, to, weight] : edges) {
      *out++ = {from, to, weight + classes[from].residue - classes[to].residue};
    }
    edges = shifted_.view();
  }

  Buffer<Edge<T>> shifted_{kWarmEdges};
};

}  // namespace sdbm::detail
