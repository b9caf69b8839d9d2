#include "generate/planted.h"

namespace sdbm::harness::generate {

Drawn draw_hsdbm(Random& random, const GeneratorOptions& options, Goal goal) {
  return plant(random, make_plan(random, options, {}), goal);
}

}  // namespace sdbm::harness::generate
