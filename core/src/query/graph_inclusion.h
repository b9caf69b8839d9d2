#pragma once

#include "query/counterexample.h"
#include "solve/path_closure.h"

namespace sdbm::detail {

/// Looks for a point of `a` that is not in `b`, without normalizing either. The constraints of `b`
/// that `a` states too are dropped, one point of `a` is tried on the rest, closure drops more, and
/// each that is left takes an emptiness test. Throws Overflow if T is too narrow.
template <class T>
class GraphInclusion {
 public:
  /// `empty` means that `a` is a subset. `b` constrains only nodes that both have.
  Verdict difference(const Graph<T>& a, const Graph<T>& b, Context& context) {
    collect_unstated(a, b);
    if (edges_.empty() && classes_.empty()) return Verdict::empty;
    Verdict verdict = decide_or_overflow(a, context, &point_);
    if (verdict != Verdict::inhabited || point_breaks_one(b)) return verdict;
    if (edges_.size() >= 2 + a.nodes / 16) drop_implied_by_closure(a, context);

    // One test that runs out of budget does not stop a cheaper one from finding a point.
    verdict = Verdict::empty;
    const auto finds_point = [&](Verdict found) {
      if (found != Verdict::empty) verdict = found;
      return found == Verdict::inhabited;
    };
    for (const Edge<T>& edge : edges_) {
      if (finds_point(counterexample_.beyond(a, edge, context, nullptr))) return verdict;
    }
    for (const Node node : classes_) {
      if (finds_point(counterexample_.outside_class(a, node, b.classes[node], context, nullptr)))
        break;
    }
    return verdict;
  }

 private:
  void collect_unstated(const Graph<T>& a, const Graph<T>& b) {
    // A table that forgets on a collision, which only costs a test later.
    const std::size_t mask = std::bit_ceil(std::max<std::size_t>(1024, 4 * a.edges.size())) - 1;
    const auto slot_of = [&](const Edge<T>& edge) {
      return (edge.from * a.nodes + edge.to) & mask;
    };
    const auto states = [&](std::size_t index, const Edge<T>& edge) {
      return index < a.edges.size() && a.edges[index].from == edge.from &&
             a.edges[index].to == edge.to && a.edges[index].weight <= edge.weight;
    };
    slots_.resize(mask + 1);
    for (std::uint32_t index = 0; index < a.edges.size(); ++index) {
      slots_[slot_of(a.edges[index])] = index;
    }
    edges_.clear();
    for (const Edge<T>& edge : b.edges) {
      if (!states(slots_[slot_of(edge)], edge)) edges_.push_back(edge);
    }

    classes_.clear();
    for (Node node = 1; node < b.classes.size(); ++node) {
      const auto& [residue, stride] = b.classes[node];
      if (stride == 1) continue;
      const ResidueClass<T> known = a.class_of(node);
      if (!divides(stride, known.stride) || floor_mod(known.residue, stride) != residue) {
        classes_.push_back(node);
      }
    }
  }

  bool point_breaks_one(const Graph<T>& b) const {
    const auto breaks_edge = [&](const Edge<T>& e) {
      return point_[e.to] - point_[e.from] > e.weight;
    };
    const auto breaks_class = [&](Node node) {
      return floor_mod(point_[node], b.classes[node].stride) != b.classes[node].residue;
    };
    return std::any_of(edges_.begin(), edges_.end(), breaks_edge) ||
           std::any_of(classes_.begin(), classes_.end(), breaks_class);
  }

  void drop_implied_by_closure(const Graph<T>& a, Context& context) {
    if (closure_.run(a, context, 1) != Verdict::inhabited) return;
    const BoundMatrix<T>& closed = closure_.bounds();
    const auto end = std::remove_if(edges_.begin(), edges_.end(), [&](const Edge<T>& edge) {
      const T& bound = closed[edge.from][edge.to];
      return closed.is_finite(bound) &&
             bound + a.class_of(edge.to).residue - a.class_of(edge.from).residue <= edge.weight;
    });
    edges_.resize(end - edges_.begin());
  }

  Buffer<std::uint32_t> slots_{4 * kWarmEdges};
  Buffer<Edge<T>> edges_{kWarmEdges};
  Buffer<Node> classes_;
  Buffer<T> point_;
  PathClosure<T> closure_;
  Counterexample<T> counterexample_;
};

}  // namespace sdbm::detail
