#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generate/family.h"

namespace sdbm::harness::generate {

enum class Graph : std::uint8_t { random, complete, chain };
enum class Bounds : std::uint8_t { none, ends, some, all };

/// An SDBM to be built around a point. Variables are in the order of the chain, if it is one.
struct Plan {
  std::vector<Integer> stride;
  Point point;
  /// The most by which the point clears a constraint.
  Integer slack;
  Bounds bounds = Bounds::all;
  Graph graph = Graph::random;
  /// For Graph::random.
  std::size_t differences = 0;
  /// Whether to use equalities, and several congruences on a variable.
  bool varied = false;
};

/// What a family takes where the options are silent.
struct PlanDefaults {
  std::size_t variables = 8;
  std::vector<Integer> strides = {1, 2, 4, 8, 16, 32};
  Integer magnitude = 1024;
  double density = 3;
  Bounds bounds = Bounds::all;
};

Plan make_plan(Random& random, const GeneratorOptions& options, const PlanDefaults& defaults);

/// Builds the SDBM, with its variables and constraints shuffled.
///
/// The point satisfies every constraint with room to spare, except along one cycle, whose room is
/// exactly what rounding to the strides uses up. Half of the time one constant of that cycle is
/// then lowered by 1. That empties the set, mostly without emptying it over the rationals, and a
/// solver must get every rounding on the cycle right to tell the two apart.
Drawn plant(Random& random, const Plan& plan, Goal goal);

}  // namespace sdbm::harness::generate
