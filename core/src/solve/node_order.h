#pragma once

#include <array>

#include "solve/simple_form.h"

namespace sdbm::detail {

/// The nodes that have an edge, by falling stride. Elimination takes them from the back, so the
/// zero, which has the most edges, goes last.
template <class T>
struct NodeOrder {
  void assign(const SimpleForm<T>& form) {
    // In a dense system, finding the few nodes without an edge costs more than keeping them.
    const bool dense =
        form.nodes > 32 && 2 * form.edges.size() >= std::size_t{form.nodes} * form.nodes;
    place.assign(form.nodes, dense ? 1 : 0);
    if (!dense) {
      for (const Edge<T>& edge : form.edges) place[edge.from] = place[edge.to] = 1;
    }
    node.resize(form.nodes);
    std::size_t used = 0;
    for (Node candidate = 0; candidate < form.nodes; ++candidate) {
      node[used] = candidate;
      used += place[candidate];
    }
    node.resize(used);
    if (form.strided()) sort_by_stride(form);

    stride.resize(used);
    harmonic = true;
    for (Node index = 0; index < used; ++index) {
      place[node[index]] = index;
      stride[index] = form.stride_of(node[index]);
      harmonic = harmonic && (index == 0 || divides(stride[index], stride[index - 1]));
    }
  }

  std::size_t size() const { return node.size(); }

  Buffer<Node> node;   ///< By place.
  Buffer<T> stride;    ///< By place.
  Buffer<Node> place;  ///< By node.
  bool harmonic = true;

 private:
  void sort_by_stride(const SimpleForm<T>& form) {
    if constexpr (kIsWord<T>) {
      if (is_power_of_two(form.period)) return sort_by_exponent(form);
    }
    std::sort(node.begin(), node.end(), [&](Node a, Node b) {
      return form.stride[a] != form.stride[b] ? form.stride[a] > form.stride[b] : a < b;
    });
  }

  /// A counting sort, because a comparison sort mispredicts a branch for every node.
  void sort_by_exponent(const SimpleForm<T>& form) {
    const int top = log2_of(form.period);
    std::array<Node, 64> first = {};
    unsorted_.assign(node.view());
    for (const Node n : unsorted_) ++first[top - log2_of(form.stride[n]) + 1];
    std::partial_sum(first.begin(), first.begin() + top + 1, first.begin());
    for (const Node n : unsorted_) node[first[top - log2_of(form.stride[n])]++] = n;
  }

  Buffer<Node> unsorted_;
};

}  // namespace sdbm::detail
