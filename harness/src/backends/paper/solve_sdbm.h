#pragma once

#include <deque>
#include <numeric>
#include <vector>

#include "backends/paper/budget.h"
#include "backends/paper/number.h"
#include "backends/paper/simple_form.h"

namespace sdbm::harness::paper {

/// SolveSDBM with its worklist: lowers upper bounds, from the top of a box that holds a solution if
/// there is one, until they are a solution or leave the box. O(n·m·D).
template <class Number>
class Propagation {
 public:
  Propagation(const Simple& system, Budget& budget)
      : budget_(budget),
        nodes_(system.nodes()),
        first_arc_(nodes_ + 1),
        arcs_(system.edges.size()),
        upper_(nodes_, 0) {
    stride_.reserve(nodes_);
    for (const Integer& stride : system.stride) stride_.push_back(as_number<Number>(stride));
    for (const Edge& edge : system.edges) ++first_arc_[edge.from];
    std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
    for (const Edge& edge : system.edges) {
      arcs_[--first_arc_[edge.from]] = {edge.to, as_number<Number>(edge.weight)};
    }
  }

  bool solve() {
    if (!solve_differences()) return false;
    const Number radius = stride_[0] * as_number<Number>(nodes_);
    std::vector<Number> lower(nodes_);
    std::deque<Node> dirty;
    for (Node node = 0; node < nodes_; ++node) {
      lower[node] = upper_[node] - radius;
      upper_[node] = round_down(upper_[node] + radius, stride_[node]);
      dirty.push_back(node);
    }

    std::vector<std::uint8_t> is_dirty(nodes_, 1);
    for (; !dirty.empty(); dirty.pop_front()) {
      const Node from = dirty.front();
      is_dirty[from] = 0;
      budget_.spend(kStepCost<Number> * (1 + first_arc_[from + 1] - first_arc_[from]));
      for (std::size_t k = first_arc_[from]; k < first_arc_[from + 1]; ++k) {
        const auto& [to, weight] = arcs_[k];
        // The paper prints this test the other way round.
        if (upper_[to] <= upper_[from] + weight) continue;
        upper_[to] = round_down(upper_[from] + weight, stride_[to]);
        if (upper_[to] < lower[to]) return false;
        if (is_dirty[to] == 0) dirty.push_back(to);
        is_dirty[to] = 1;
      }
    }
    return true;
  }

  /// After solve(), with node 0 at zero.
  Point sample() const {
    Point point;
    for (const Number& value : upper_) point.emplace_back(value - upper_[0]);
    return point;
  }

 private:
  struct Arc {
    Node to = kZero;
    Number weight = 0;
  };

  /// Bellman-Ford: leaves in upper_ an integer solution that ignores the strides.
  bool solve_differences() {
    for (std::size_t round = 0; round < nodes_; ++round) {
      budget_.spend(kStepCost<Number> * arcs_.size());
      bool changed = false;
      for (Node from = 0; from < nodes_; ++from) {
        for (std::size_t k = first_arc_[from]; k < first_arc_[from + 1]; ++k) {
          const auto& [to, weight] = arcs_[k];
          if (upper_[to] <= upper_[from] + weight) continue;
          upper_[to] = upper_[from] + weight;
          changed = true;
        }
      }
      if (!changed) return true;
    }
    return false;
  }

  Budget& budget_;
  std::size_t nodes_;
  std::vector<std::size_t> first_arc_;
  std::vector<Arc> arcs_;
  std::vector<Number> stride_;
  std::vector<Number> upper_;
};

}  // namespace sdbm::harness::paper
