#include "generate/family.h"

namespace sdbm::harness::generate {

/// With no plan, these reach what planned sets avoid: no variables, no rows, rows without a
/// variable, clashing congruences, and variables that nothing mentions.
Drawn draw_tiny(Random& random, const GeneratorOptions& /*options*/, Goal goal) {
  const std::size_t dims = random.one_in(64) ? 0 : random.size(1, 3);
  System system(dims);
  for (std::size_t left = random.below(dims + 2); dims > 0 && left > 0; --left) {
    const Variable x(random.below(dims));
    const Integer modulus = random.pick({1, 2, 2, 3, 4, 4, 5, 6, 8});
    system.add(x % modulus == random.around_zero(9));
  }
  const int least = goal == Goal::inhabited ? -2 : -6;
  for (std::size_t left = random.below(2 * dims + 4); left > 0; --left) {
    const auto plus = static_cast<Node>(random.size(0, dims));
    const bool constant_row = dims == 0 || random.one_in(32);
    const std::size_t distance = constant_row ? 0 : random.size(1, dims);
    const auto minus = static_cast<Node>((plus + distance) % (dims + 1));
    Constraint constraint = Constraint::at_most(plus, minus, random.between(least, 8));
    if (random.one_in(10)) constraint.kind = Constraint::Kind::equal;
    system.add(std::move(constraint));
  }
  return {std::move(system)};
}

}  // namespace sdbm::harness::generate
