#include "domain/closure.h"

#include "model/size_cap.h"
#include "solve/path_closure.h"

namespace sdbm::detail {
namespace {

Result<BoundTable> close_within(const System& system, Context& context) {
  return with_enough_width(true, [&]<class T>(const T&) -> Result<BoundTable> {
    struct Scratch {
      Graph<T> graph;
      PathClosure<T> closure;
    };
    const Borrowed<Scratch> scratch;
    auto& [graph, closure] = *scratch;
    graph.assign(system);
    const Verdict verdict = closure.run(graph, context, PathClosure<T>::kUntilTight);
    if (verdict == Verdict::limit) return context.limit();
    if (verdict == Verdict::empty) return BoundTable::nothing(system.dims());

    BoundTable table = BoundTable::universe(system.dims());
    for (Node from = 0; from < graph.nodes; ++from) {
      const auto [residue, stride] = graph.class_of(from);
      if (from != kZero) {
        table.stride[from - 1] = stride;
        table.residue[from - 1] = residue;
      }
      for (Node to = 0; to < graph.nodes; ++to) {
        const T& bound = closure.bounds()[from][to];
        if (!closure.bounds().is_finite(bound)) continue;
        table.bound(from, to) = bound + graph.class_of(to).residue - residue;
      }
    }
    return table;
  });
}

}  // namespace

Result<BoundTable> close(const System& system, const Options& options) {
  if (system.dims() > kMaxDenseDims) return kTooLarge;
  return run_query(options, [&](Context& context) { return close_within(system, context); });
}

}  // namespace sdbm::detail
