#pragma once

#include <algorithm>
#include <vector>

#include "backends/paper/number.h"
#include "backends/paper/simple_form.h"

namespace sdbm::harness::paper {

/// The bounds on all differences of a simple SDBM, and SolveHSDBM on them.
template <class Number>
class BoundMatrix {
 public:
  /// `infinity` is above twice every bound that can arise.
  BoundMatrix(const Simple& system, const Integer& infinity)
      : system_(system),
        nodes_(system.nodes()),
        infinity_(as_number<Number>(infinity)),
        bounds_(nodes_ * nodes_, infinity_) {
    for (std::size_t node = 0; node < nodes_; ++node) at(node, node) = 0;
    for (const Edge& edge : system.edges) {
      Number& bound = at(edge.from, edge.to);
      bound = std::min(bound, as_number<Number>(edge.weight));
    }
  }

  /// SolveHSDBM: whether a harmonic system has a solution. O(n⁴).
  bool solve() {
    do {
      if (!close_paths()) return false;
    } while (tighten());
    return true;
  }

  /// Floyd-Warshall. False as soon as there is a negative cycle, before its sums can grow.
  bool close_paths() {
    ++closures_;
    for (std::size_t via = 0; via < nodes_; ++via) {
      for (std::size_t from = 0; from < nodes_; ++from) {
        if (at(from, via) != infinity_) relax_row(from, via);
        if (at(from, from) < 0) return false;
      }
    }
    return true;
  }

  /// After solve(). By the projection lemma, values can be chosen from the largest stride down.
  Point sample() {
    std::vector<Node> order = system_.by_stride();
    std::reverse(order.begin(), order.end());
    Point point(nodes_);
    for (std::size_t k = 1; k < nodes_; ++k) {
      Bound lowest;
      Bound highest;
      for (std::size_t earlier = 0; earlier < k; ++earlier) {
        const Node other = order[earlier];
        if (const Bound up = bound(other, order[k])) {
          highest = std::min(point[other] + *up, highest.value_or(point[other] + *up));
        }
        if (const Bound down = bound(order[k], other)) {
          lowest = std::max(point[other] - *down, lowest.value_or(point[other] - *down));
        }
      }
      point[order[k]] = highest.value_or(lowest.value_or(0));
    }
    return point;
  }

  Bound bound(std::size_t from, std::size_t to) {
    return at(from, to) == infinity_ ? Bound() : Bound(at(from, to));
  }
  std::size_t closures() const { return closures_; }

 private:
  Number& at(std::size_t from, std::size_t to) { return bounds_[from * nodes_ + to]; }

  void relax_row(std::size_t from, std::size_t via) {
    // Copies, because the compiler cannot know that the stores leave the members alone.
    const Number first = at(from, via);
    const Number infinity = infinity_;
    const std::size_t nodes = nodes_;
    const Number* onward = &at(via, 0);
    Number* row = &at(from, 0);
    for (std::size_t to = 0; to < nodes; ++to) {
      if (onward[to] != infinity) row[to] = std::min<Number>(row[to], first + onward[to]);
    }
  }

  /// GCD-tightening; in a harmonic system the gcd of two strides is the smaller. Whether any bound
  /// changed.
  bool tighten() {
    if (system_.period() == 1) return false;
    bool changed = false;
    for (std::size_t from = 0; from < nodes_; ++from) {
      for (std::size_t to = 0; to < nodes_; ++to) {
        Number& bound = at(from, to);
        if (bound == infinity_) continue;
        const Integer& common = std::min(system_.stride[from], system_.stride[to]);
        const Number rounded = round_down(bound, as_number<Number>(common));
        changed |= rounded != bound;
        bound = rounded;
      }
    }
    return changed;
  }

  const Simple& system_;
  std::size_t nodes_;
  Number infinity_;
  std::vector<Number> bounds_;
  std::size_t closures_ = 0;
};

}  // namespace sdbm::harness::paper
