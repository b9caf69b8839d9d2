#pragma once

#include <cstdint>
#include <span>

#include "generate/family.h"

namespace sdbm::harness::generate {

/// A case in the making: its first set has been drawn, and its operation supplies the rest.
struct Draft {
  Random& random;
  Case item;
  std::vector<Rows> sets;
  /// What is known of the first set, as in Drawn.
  std::optional<bool> empty;
  Point near;
};

/// What isl needs to check an operation: one emptiness test, one per row, or an optimum per pair of
/// variables. Mixed campaigns keep the costlier ones smaller.
enum class Effort : std::uint8_t { one_test, per_row, per_pair };

/// How to generate an operation. Each has one line in arguments.cpp.
struct OpRecipe {
  Op op;
  Goal goal;
  Effort effort;
  /// Its share of a mixed campaign.
  std::size_t weight;
  /// Adds further sets and fields.
  void (*complete)(Draft& draft);
};

std::span<const OpRecipe> op_recipes();
/// Throws InputError for an operation without a recipe.
const OpRecipe& find_op_recipe(Op op);

}  // namespace sdbm::harness::generate
