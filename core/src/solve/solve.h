#pragma once

#include "solve/context.h"
#include "solve/graph.h"

namespace sdbm::detail {

/// Decides whether the graph has a solution. On `inhabited`, `point` (unless null) gets one value
/// per node. With words it may say `too_wide`, or throw Overflow if the period does not fit.
template <class T>
Verdict solve(const Graph<T>& graph, Context& context, Buffer<T>* point);

/// As solve(), but throws Overflow rather than say `too_wide`.
template <class T>
Verdict solve_or_overflow(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  const Verdict verdict = solve(graph, context, point);
  if (verdict == Verdict::too_wide) throw_overflow();
  return verdict;
}

}  // namespace sdbm::detail
