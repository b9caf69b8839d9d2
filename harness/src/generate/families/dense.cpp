#include "generate/planted.h"

namespace sdbm::harness::generate {

Drawn draw_dense(Random& random, const GeneratorOptions& options, Goal goal) {
  Plan plan = make_plan(random, options, {.variables = 16});
  plan.graph = Graph::complete;
  return plant(random, plan, goal);
}

}  // namespace sdbm::harness::generate
