#pragma once

#include <span>

#include "model/buffer.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Decides a simple system whose strides are too unrelated for elimination, in O(n·m·D) steps.
///
/// Solutions are closed under pointwise maximum, so lowering upper bounds along the edges, rounded
/// to the strides, ends at the greatest solution below the start. If there is any solution, one is
/// within n·D of a solution of the edges alone, which limits how far a node can fall.
template <class T>
class Propagation {
 public:
  /// The edges are sorted by their source. On `inhabited`, values() is a solution.
  Verdict run(std::span<const Edge<T>> edges, std::span<const T> strides) {
    if (!solve_without_strides(edges, strides.size())) return Verdict::empty;
    index_edges(edges, strides.size());
    T period = 1;
    for (const T& stride : strides) period = checked_lcm(period, stride);
    for (Node node = 0; node < strides.size(); ++node) {
      values_[node] = round_down(values_[node], strides[node]);
    }
    start_.assign(values_.view());
    dirty_.assign(strides.size(), true);

    const T deepest_fall = period * T(2 * strides.size() + 1);
    for (bool moved = true; moved;) {
      if (!meter.spend(2 * edges.size() + strides.size(), period)) return Verdict::limit;
      moved = sweep(edges, strides);
      if (has_fallen_too_far(period, deepest_fall)) return Verdict::empty;
    }
    return Verdict::inhabited;
  }

  const Buffer<T>& values() const { return values_; }

 private:
  /// Bellman-Ford, with each pass reading the values of the last so that they stay small.
  bool solve_without_strides(std::span<const Edge<T>> edges, std::size_t nodes) {
    values_.assign(nodes, 0);
    for (std::size_t pass = 0; pass <= nodes; ++pass) {
      start_.assign(values_.view());
      for (const auto& [from, to, weight] : edges) {
        values_[to] = std::min<T>(values_[to], start_[from] + weight);
      }
      if (std::equal(start_.begin(), start_.end(), values_.begin())) return true;
    }
    return false;
  }

  void index_edges(std::span<const Edge<T>> edges, std::size_t nodes) {
    first_edge_.assign(nodes + 1, 0);
    for (const Edge<T>& edge : edges) ++first_edge_[edge.from + 1];
    std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
  }

  bool sweep(std::span<const Edge<T>> edges, std::span<const T> strides) {
    bool moved = false;
    for (Node from = 0; from < strides.size(); ++from) {
      if (!std::exchange(dirty_[from], false)) continue;
      for (std::size_t e = first_edge_[from]; e < first_edge_[from + 1]; ++e) {
        const Node to = edges[e].to;
        const T bound = values_[from] + edges[e].weight;
        if (bound >= values_[to]) continue;
        values_[to] = round_down(bound, strides[to]);
        dirty_[to] = moved = true;
      }
    }
    return moved;
  }

  /// A greatest solution cannot lie a whole period below the start everywhere: it would not be the
  /// greatest. This usually ends an empty system 2n times sooner than the other test.
  bool has_fallen_too_far(const T& period, const T& deepest_fall) const {
    bool all_fell_a_period = true;
    for (std::size_t node = 0; node < values_.size(); ++node) {
      const T fall = start_[node] - values_[node];
      if (fall > deepest_fall) return true;
      all_fell_a_period = all_fell_a_period && fall >= period;
    }
    return all_fell_a_period;
  }

  Buffer<T> values_;
  Buffer<T> start_;
  Buffer<bool> dirty_;
  Buffer<std::size_t> first_edge_;
};

}  // namespace sdbm::detail
