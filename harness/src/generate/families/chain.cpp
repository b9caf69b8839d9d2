#include "generate/planted.h"

namespace sdbm::harness::generate {

Drawn draw_chain(Random& random, const GeneratorOptions& options, Goal goal) {
  Plan plan = make_plan(random, options, {.variables = 16, .bounds = Bounds::ends});
  plan.graph = Graph::chain;
  return plant(random, plan, goal);
}

}  // namespace sdbm::harness::generate
