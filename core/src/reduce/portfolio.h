#pragma once

#include "solve/solve.h"

namespace sdbm::detail {

/// What propagation may spend before the search gets its first turn: about what that would cost.
inline std::uint64_t first_turn(std::uint64_t edges) {
  const std::uint64_t capped = std::min<std::uint64_t>(edges, 1 << 16);
  return 10'000 + 50 * capped * capped;
}

template <class T>
Verdict take_turns(const Graph<T>& graph, Context& context, Buffer<T>* point);

/// As solve(), but not at the mercy of the period. Propagation takes time in proportion to it,
/// whereas the search for general rows does not care how large coprime strides are but can be
/// exponential in the variables. They take ever longer turns until one of them decides.
template <class T>
Verdict decide(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  const Verdict verdict =
      meter.within(first_turn(graph.edges.size()), [&] { return solve(graph, context, point); });
  return verdict == Verdict::limit ? take_turns(graph, context, point) : verdict;
}

/// As decide(), but throws Overflow rather than say `too_wide`.
template <class T>
Verdict decide_or_overflow(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  return refuse_too_wide(decide(graph, context, point));
}

}  // namespace sdbm::detail
