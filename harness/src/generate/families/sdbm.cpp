#include "generate/planted.h"

namespace sdbm::harness::generate {

Drawn draw_sdbm(Random& random, const GeneratorOptions& options, Goal goal) {
  Plan plan = make_plan(random, options, {.strides = {1, 2, 3, 4, 5, 6}, .bounds = Bounds::some});
  plan.varied = true;
  return plant(random, plan, goal);
}

}  // namespace sdbm::harness::generate
