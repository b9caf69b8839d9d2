#include "generate/planted.h"

namespace sdbm::harness::generate {

Drawn draw_huge_strides(Random& random, const GeneratorOptions& options, Goal goal) {
  const auto bits = random.pick<std::size_t>({20, 30, 32, 40, 40, 40, 56, 62, 63, 64, 70});
  const int odd_factor = random.pick({1, 1, 1, 3, 5});
  const Integer largest = Integer(odd_factor) << bits;
  const Integer middle = Integer(1) << random.size(1, bits);
  const PlanDefaults defaults = {
      .variables = 4, .strides = {1, middle, largest, largest}, .magnitude = 8 * largest};
  return plant(random, make_plan(random, options, defaults), goal);
}

}  // namespace sdbm::harness::generate
