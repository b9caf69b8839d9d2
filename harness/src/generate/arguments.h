#pragma once

#include <array>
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
  /// Whether it may have unions and optional fields. What a released generator writes for a
  /// released operation stays as it was.
  bool is_free_form = false;
  std::optional<std::size_t> inputs = {};
  /// The parts of each set after its first.
  std::array<std::vector<Rows>, 2> more_parts = {};
};

/// What isl needs to check an operation: one emptiness test, one per row, an optimum per pair of
/// variables, or a comparison of unions. Mixed campaigns keep the costlier ones smaller.
enum class Effort : std::uint8_t { one_test, per_row, per_pair, per_part };

/// How to generate an operation. These are the columns of model/operations.def.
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
const OpRecipe& find_op_recipe(Op op);

}  // namespace sdbm::harness::generate
