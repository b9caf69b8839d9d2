#include "generate/planted.h"

namespace sdbm::harness::generate {
namespace {

/// Constrains the quotient or the remainder of a division of one or two dims, close to their values
/// at the point.
void constrain_division(Random& random, Rows& set, const Point& point, std::size_t dims, int miss) {
  Linear numerator = Linear::of(random.below(dims));
  numerator = numerator + random.around_zero(5);
  if (random.one_in(4)) {
    const int factor = random.pick({-1, 1, 2});
    numerator = numerator + factor * Linear::of(random.below(dims));
  }
  const Integer divisor = random.pick({2, 3, 4, 4, 8, 32});
  const Linear quotient = set.add_division(numerator, divisor);
  const Integer value = numerator.value_at(point);

  Linear offset = numerator - divisor * quotient - floor_mod(value, divisor);
  if (random.one_in(2)) offset = quotient - floor_div(value, divisor);
  if (random.one_in(3)) {
    const std::size_t other = random.below(dims);
    offset = offset - Linear::of(other) + point[other];
  }
  set.non_negative(random.sign() * offset - miss);
}

}  // namespace

Drawn draw_locals(Random& random, const GeneratorOptions& options, Goal goal) {
  Plan plan = make_plan(random, options,
                        {.variables = 4,
                         .strides = {1, 1, 1, 2, 4},
                         .magnitude = 32,
                         .density = 1.5,
                         .bounds = Bounds::some});
  plan.varied = true;
  // Without a planned contradiction, it is up to the divisions whether the set is empty.
  const bool divisions_decide = goal == Goal::half_empty && random.one_in(4);
  Drawn drawn = plant(random, plan, divisions_decide ? Goal::inhabited : goal);
  Rows set = drawn.rows();

  const std::size_t variables = plan.stride.size();
  const std::size_t dims = random.one_in(2) ? variables : random.size(1, variables);
  for (std::size_t k = dims; k < variables; ++k) set.is_local[k] = true;
  const std::size_t divisions = random.size(dims == variables || divisions_decide ? 1 : 0, 2);
  for (std::size_t k = 0; k < divisions; ++k) {
    constrain_division(random, set, drawn.near, dims, divisions_decide ? 1 : 0);
  }
  drawn.near.resize(dims);
  return {std::move(set), divisions_decide ? std::nullopt : drawn.empty, std::move(drawn.near)};
}

}  // namespace sdbm::harness::generate
