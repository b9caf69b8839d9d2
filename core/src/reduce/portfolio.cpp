#include "reduce/portfolio.h"

#include "reduce/reducer.h"

namespace sdbm::detail {
namespace {

/// Writes the graph as rows over the quotients q in `x = stride·q + residue`.
template <class U, class T>
void load_quotients(const Graph<T>& graph, Problem<U>& problem) {
  problem.reset(graph.nodes, graph.edges.size());
  const auto add_multiple = [&](const LinearRow<U>& row, Node node, int sign) {
    const auto [residue, stride] = graph.class_of(node);
    LinearRow<U> value = problem.store.start(checked_cast<U>(residue));
    if (node != kZero) problem.store.append(value, node, checked_cast<U>(stride));
    return problem.store.combine(1, row, sign, value);
  };
  for (const auto& [from, to, weight] : graph.edges) {
    const LinearRow<U> constant = problem.store.start(checked_cast<U>(weight));
    problem.pending.push_back(add_multiple(add_multiple(constant, from, 1), to, -1));
  }
}

template <class T>
Verdict search_graph(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  return with_enough_width(kIsWord<T>, [&]<class U>(const U&) {
    const Borrowed<Reducer<U>> reducer;
    load_quotients(graph, reducer->problem());
    const Verdict verdict = reducer->run(context, point != nullptr);
    if (verdict != Verdict::inhabited || point == nullptr) return verdict;
    point->assign(graph.nodes, 0);
    for (Node node = 1; node < graph.nodes; ++node) {
      const auto [residue, stride] = graph.class_of(node);
      const Integer value = Integer(reducer->point()[node]) * stride + residue;
      // Callers add and subtract coordinates, as they may with the solver's.
      if (kIsWord<T> && value.bit_width() > 58) return Verdict::too_wide;
      (*point)[node] = checked_cast<T>(value);
    }
    return verdict;
  });
}

}  // namespace

template <class T>
Verdict take_turns(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  constexpr std::uint64_t kTurnGrowth = 8;
  const Route route = context.route;
  for (std::uint64_t turn = first_turn(graph.edges.size());;) {
    if (context.techniques.search) {
      const Verdict found = meter.within(turn, [&] { return search_graph(graph, context, point); });
      context.route = route;
      if (found != Verdict::limit) return found;
    }
    const bool is_last = turn > meter.steps_left() / (2 * kTurnGrowth);
    turn = is_last ? meter.steps_left() : turn * kTurnGrowth;
    const Verdict verdict = meter.within(turn, [&] { return solve(graph, context, point); });
    if (verdict != Verdict::limit || is_last) return verdict;
  }
}

template Verdict take_turns(const Graph<Word>&, Context&, Buffer<Word>*);
template Verdict take_turns(const Graph<Integer>&, Context&, Buffer<Integer>*);

}  // namespace sdbm::detail
