#pragma once

#include "solve/interval.h"
#include "solve/simple_form.h"

namespace sdbm::detail {

/// Eliminates the nodes that have few edges, by the rule of DenseElimination but on linked lists,
/// so that chains, trees and small independent blocks take linear time and memory.
template <class T>
class SparseElimination {
 public:
  /// Leaves in `form` the edges that remain. False if it found the system empty.
  bool run(SimpleForm<T>& form) {
    links_.clear();
    eliminated_.clear();
    nodes_.assign(form.nodes, {});
    queue_.clear();
    for (const Edge<T>& edge : form.edges) {
      if (!connect(edge)) return false;
    }
    for (Node node = 0; node < form.nodes; ++node) enqueue(node);
    while (!queue_.empty()) {
      const Node node = queue_.back();
      queue_.pop_back();
      nodes_[node].queued = false;
      if (is_cheap(node) && round_if_exact(form, node) && !eliminate(node)) return false;
    }

    remaining_.clear();
    for (const Link& link : links_) {
      if (is_live(link)) remaining_.push_back(link.edge);
    }
    form.edges = remaining_.view();
    return true;
  }

  /// Extends a solution of the remaining edges to the eliminated nodes.
  void substitute_back(const SimpleForm<T>& form, T* values) const {
    for (std::size_t step = eliminated_.size(); step-- > 0;) {
      const Node node = eliminated_[step];
      Interval<T> range;
      for_each(node, kOut, [&](const Edge<T>& e) { range.at_least(values[e.to] - e.weight); });
      for_each(node, kIn, [&](const Edge<T>& e) { range.at_most(values[e.from] + e.weight); });
      values[node] = range.pick(form.stride_of(node));
    }
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = ~Index{0};
  /// Past this many new edges, a step on the dense matrix is cheaper.
  static constexpr std::uint64_t kMaxFill = 64;
  enum Side : std::uint8_t { kOut, kIn };

  /// An edge, on the outgoing list of its source and the incoming list of its target.
  struct Link {
    Edge<T> edge;
    std::array<Index, 2> next;
  };
  struct NodeState {
    std::array<Index, 2> head = {kNone, kNone};
    std::array<Index, 2> degree = {0, 0};
    bool queued = false;
    bool eliminated = false;
  };

  static Node far_end(const Edge<T>& edge, Side side) { return side == kOut ? edge.to : edge.from; }
  bool is_live(const Link& link) const {
    return !nodes_[link.edge.from].eliminated && !nodes_[link.edge.to].eliminated;
  }

  template <class Visit>
  void for_each(Node node, Side side, const Visit& visit) const {
    for (Index at = nodes_[node].head[side]; at != kNone; at = links_[at].next[side]) {
      visit(links_[at].edge);
    }
  }

  /// Finds the live edge to or from `other`. Unlinks the dead edges that it passes, so that
  /// removing a node never walks the long list of a neighbour such as the zero.
  Edge<T>* find(Node node, Side side, Node other) {
    for (Index* at = &nodes_[node].head[side]; *at != kNone;) {
      Link& link = links_[*at];
      if (far_end(link.edge, side) == other) return &link.edge;
      if (is_live(link)) {
        at = &link.next[side];
      } else {
        *at = link.next[side];
      }
    }
    return nullptr;
  }

  /// False for a negative loop.
  bool connect(const Edge<T>& edge) {
    if (edge.from == edge.to) return edge.weight >= 0;
    NodeState& from = nodes_[edge.from];
    NodeState& to = nodes_[edge.to];
    Edge<T>* known = from.degree[kOut] <= to.degree[kIn] ? find(edge.from, kOut, edge.to)
                                                         : find(edge.to, kIn, edge.from);
    if (known != nullptr) {
      known->weight = std::min(known->weight, edge.weight);
      return true;
    }
    const auto index = static_cast<Index>(links_.size());
    links_.push_back(
        {edge, {std::exchange(from.head[kOut], index), std::exchange(to.head[kIn], index)}});
    ++from.degree[kOut];
    ++to.degree[kIn];
    return true;
  }

  void enqueue(Node node) {
    if (!std::exchange(nodes_[node].queued, true)) queue_.push_back(node);
  }

  bool is_cheap(Node node) const {
    const auto [out, in] = nodes_[node].degree;
    return std::uint64_t{out} * in <= kMaxFill;
  }

  /// Rounds the edges on a side whose strides the node's divides. False if neither side is so.
  bool round_if_exact(const SimpleForm<T>& form, Node node) {
    find(node, kOut, kNone);
    find(node, kIn, kNone);
    const T stride = form.stride_of(node);
    if (stride == 1) return true;
    for (const Side side : {kOut, kIn}) {
      bool exact = true;
      for_each(node, side, [&](const Edge<T>& edge) {
        exact = exact && divides(stride, form.stride[far_end(edge, side)]);
      });
      if (!exact) continue;
      for (Index at = nodes_[node].head[side]; at != kNone; at = links_[at].next[side]) {
        links_[at].edge.weight = round_down(links_[at].edge.weight, stride);
      }
      return true;
    }
    return false;
  }

  bool eliminate(Node node) {
    nodes_[node].eliminated = true;
    eliminated_.push_back(node);
    for (const Side side : {kOut, kIn}) {
      for_each(node, side, [&](const Edge<T>& edge) {
        --nodes_[far_end(edge, side)].degree[1 - side];
        enqueue(far_end(edge, side));
      });
    }
    // By index, because connecting may move the links.
    for (Index in = nodes_[node].head[kIn]; in != kNone; in = links_[in].next[kIn]) {
      for (Index out = nodes_[node].head[kOut]; out != kNone; out = links_[out].next[kOut]) {
        const Edge<T>& first = links_[in].edge;
        const Edge<T>& second = links_[out].edge;
        if (!connect({first.from, second.to, first.weight + second.weight})) return false;
      }
    }
    return true;
  }

  Buffer<Link> links_;
  Buffer<NodeState> nodes_;
  Buffer<Node> queue_;
  Buffer<Node> eliminated_;
  Buffer<Edge<T>> remaining_;
};

}  // namespace sdbm::detail
