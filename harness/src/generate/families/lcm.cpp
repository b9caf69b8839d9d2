#include <algorithm>

#include "generate/planted.h"

namespace sdbm::harness::generate {
namespace {

/// Pairwise coprime factors: the powers of small primes, and whatever is left.
std::vector<Integer> coprime_factors(Integer number) {
  std::vector<Integer> factors;
  for (Integer prime = 2; prime < 10'000 && prime * prime <= number; prime += 1) {
    Integer power = 1;
    for (; floor_mod(number, prime) == 0; number = floor_div(number, prime)) power *= prime;
    if (power > 1) factors.push_back(power);
  }
  if (number > 1) factors.push_back(number);
  return factors;
}

}  // namespace

Drawn draw_lcm(Random& random, const GeneratorOptions& options, Goal goal) {
  const Integer period = options.lcm.value_or(210);
  // The bounds span whole periods, or they would limit the work instead of D.
  Plan plan =
      make_plan(random, options,
                {.variables = 6, .strides = {1}, .magnitude = std::max<Integer>(1024, 4 * period)});
  for (const Integer& factor : coprime_factors(period)) {
    const std::vector<std::size_t> order = random.permutation(plan.stride.size());
    for (std::size_t k = 0; 2 * k < order.size(); ++k) plan.stride[order[k]] *= factor;
  }
  return plant(random, plan, goal);
}

}  // namespace sdbm::harness::generate
