#pragma once

#include "reduce/portfolio.h"

namespace sdbm::detail {

/// Looks for points of a graph that break one more constraint. Throws Overflow if T is too narrow.
template <class T>
class Counterexample {
 public:
  /// A point with `x_to - x_from > weight`.
  Verdict beyond(const Graph<T>& graph, const Edge<T>& edge, Context& context, Buffer<T>* point) {
    extended_.assign(graph);
    extended_.add_edge(edge.to, edge.from, checked_sub(T(-1), edge.weight));
    return decide_or_overflow(extended_, context, point);
  }

  /// A point whose node is not in the class, and so lies strictly between two of its members.
  Verdict outside_class(const Graph<T>& graph, Node node, const ResidueClass<T>& values,
                        Context& context, Buffer<T>* point) {
    extended_.assign(graph);
    const Node member = extended_.add_node();
    extended_.add_congruence(member, values);
    extended_.add_edge(node, member, -1);
    extended_.add_edge(member, node, values.stride - 1);
    return decide_or_overflow(extended_, context, point);
  }

 private:
  Graph<T> extended_;
};

}  // namespace sdbm::detail
