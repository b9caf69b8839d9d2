#include <algorithm>

#include "generate/planted.h"

namespace sdbm::harness::generate {
namespace {

/// Half are next to a limit of a machine word; the others sweep all sizes, since a solver may
/// change lanes at any value.
Integer edge_magnitude(Random& random) {
  if (random.one_in(2)) {
    const auto bits = random.pick<std::size_t>({14, 15, 16, 30, 31, 32, 62, 63, 63, 64, 127, 128});
    return (Integer(1) << bits) + random.around_zero(2);
  }
  const Integer low = Integer(1) << random.size(6, 66);
  return random.between(low, 2 * low);
}

/// Constants on the edge: the point lies there, and the constraints are close to it.
void put_point_on_edge(Random& random, Plan& plan, const Integer& magnitude) {
  for (Integer& value : plan.point) value += magnitude * random.pick({-1, 0, 1});
}

/// Sums past the edge: the point climbs along a chain and comes back, in steps below the edge.
void climb_chain(Random& random, Plan& plan, const Integer& magnitude) {
  const std::size_t dims = plan.point.size();
  const Integer steps = random.between(1, dims + 2);
  const Integer step = floor_div(magnitude, steps) * random.sign();
  plan.graph = Graph::chain;
  if (plan.bounds != Bounds::none) plan.bounds = Bounds::ends;
  for (std::size_t k = 0; k < dims; ++k) plan.point[k] += step * std::min(k + 1, dims - k);
}

/// Sums that run away: no point is planned, so cycles are far below zero or far above it.
Drawn unplanned_extremes(Random& random, const Plan& plan, const Integer& magnitude) {
  const std::size_t dims = plan.point.size();
  const std::size_t first = plan.bounds == Bounds::none ? 1 : 0;
  const auto negative_odds = random.pick<std::size_t>({1, 2 + dims, 4 * dims});
  System system(dims);
  for (std::size_t k = 0; k < dims; ++k) {
    if (plan.stride[k] > 1) system.add(Variable(k) % plan.stride[k] == plan.point[k]);
  }
  for (std::size_t k = 0; k < 2 * dims; ++k) {
    const auto plus = static_cast<Node>(random.size(first, dims));
    const auto minus = static_cast<Node>(random.size(first, dims));
    const Integer value = magnitude + random.around_zero(1);
    const bool negative = random.one_in(negative_odds);
    if (plus != minus) system.add(Constraint::at_most(plus, minus, negative ? -value : value));
  }
  return {std::move(system)};
}

}  // namespace

Drawn draw_edges(Random& random, const GeneratorOptions& options, Goal goal) {
  PlanDefaults defaults = {.variables = random.size(1, 8),
                           .strides = {1, 1, 1, 2, 4},
                           .magnitude = 4,
                           .density = 1.5,
                           .bounds = Bounds::some};
  if (random.one_in(4)) defaults.strides = {1, 1, 2, 3};
  if (random.one_in(4)) defaults.strides = {1};
  Plan plan = make_plan(random, options, defaults);
  plan.varied = true;

  const Integer magnitude = edge_magnitude(random);
  switch (random.below(6)) {
    case 0:
      return unplanned_extremes(random, plan, magnitude);
    case 1:
      plan.slack = magnitude;
      break;
    case 2:
    case 3:
      put_point_on_edge(random, plan, magnitude);
      break;
    default:
      climb_chain(random, plan, magnitude);
  }
  // Only the chain leaves its inner variables unbounded of its own accord.
  if (options.bounded.value_or(false)) plan.bounds = Bounds::all;
  return plant(random, plan, goal);
}

}  // namespace sdbm::harness::generate
