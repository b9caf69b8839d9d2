#pragma once

#include "solve/context.h"
#include "solve/graph.h"

namespace sdbm::detail {

/// Decides whether the graph has a solution. On `inhabited`, `point` (unless null) gets one value
/// per node. With words it may say `too_wide`, or throw Overflow if the period does not fit.
template <class T>
Verdict solve(const Graph<T>& graph, Context& context, Buffer<T>* point);

/// For callers that are deep inside with_enough_width().
inline Verdict refuse_too_wide(Verdict verdict) {
  if (verdict == Verdict::too_wide) throw_overflow();
  return verdict;
}

}  // namespace sdbm::detail
