#include "generate/arguments.h"

#include <algorithm>
#include <array>

#include "generate/domain_arguments.h"
#include "generate/near_miss.h"
#include "generate/spelling.h"
#include "support/input_error.h"

namespace sdbm::harness::generate {
namespace {

void add_nothing(Draft& /*draft*/) {}

void add_planned_answer(Draft& draft) {
  if (draft.empty) draft.item.expect = *draft.empty;
}

void add_in_either_order(Draft& draft, Rows second) {
  draft.sets.push_back(std::move(second));
  if (draft.random.one_in(2)) std::swap(draft.sets[0], draft.sets[1]);
}

Rows after_changes(Draft& draft, std::size_t changes) {
  Rows set = draft.sets[0];
  for (; changes > 0; --changes) set = near_miss(draft.random, std::move(set), draft.near);
  return set;
}

template <std::size_t kMostChanges>
void add_near_miss(Draft& draft) {
  const bool unchanged = draft.random.one_in(16);
  Rows second = after_changes(draft, unchanged ? 0 : draft.random.size(1, kMostChanges));
  if (unchanged) second = respell(draft.random, std::move(second));
  add_in_either_order(draft, std::move(second));
}

void add_neighbour(Draft& draft) {
  Rows second = after_changes(draft, draft.random.size(1, 4));
  if (!draft.random.one_in(3)) second = nudge(draft.random, std::move(second));
  add_in_either_order(draft, std::move(second));
}

void add_some_vars(Draft& draft) {
  const std::size_t dims = draft.sets[0].dims().size();
  draft.item.vars = draft.random.permutation(dims);
  const std::size_t least = dims == 0 || draft.random.one_in(16) ? 0 : 1;
  draft.item.vars.resize(draft.random.size(least, (dims + 1) / 2));
}

void add_next_iterate(Draft& draft) {
  add_neighbour(draft);
  add_thresholds(draft);
}

constexpr std::array kOpRecipes = {
    OpRecipe{Op::is_empty, Goal::half_empty, Effort::one_test, 560, add_planned_answer},
    OpRecipe{Op::sample, Goal::half_empty, Effort::one_test, 280, add_nothing},
    OpRecipe{Op::is_subset, Goal::inhabited, Effort::per_row, 40, add_near_miss<5>},
    OpRecipe{Op::is_equal, Goal::inhabited, Effort::per_row, 30, add_near_miss<2>},
    OpRecipe{Op::normalize, Goal::inhabited, Effort::per_pair, 16, add_nothing},
    OpRecipe{Op::intersect, Goal::inhabited, Effort::per_pair, 12, add_neighbour},
    OpRecipe{Op::join, Goal::inhabited, Effort::per_pair, 12, add_neighbour},
    OpRecipe{Op::forget, Goal::inhabited, Effort::per_pair, 12, add_some_vars},
    OpRecipe{Op::closure, Goal::inhabited, Effort::per_pair, 2, add_nothing},
    OpRecipe{Op::to_simple, Goal::inhabited, Effort::per_pair, 2, add_nothing},
    OpRecipe{Op::equivalent_simple, Goal::inhabited, Effort::per_pair, 2, drop_constant_bounds},
    OpRecipe{Op::project_out, Goal::inhabited, Effort::per_pair, 2, add_finest_vars},
    OpRecipe{Op::widen, Goal::inhabited, Effort::per_pair, 2, add_next_iterate},
    OpRecipe{Op::narrow, Goal::inhabited, Effort::per_pair, 2, add_next_iterate},
    OpRecipe{Op::guard, Goal::inhabited, Effort::per_pair, 2, add_conditions},
    OpRecipe{Op::guard_not, Goal::inhabited, Effort::per_pair, 2, add_conditions},
    OpRecipe{Op::assign, Goal::inhabited, Effort::per_pair, 2, add_assignments},
    OpRecipe{Op::add_variables, Goal::inhabited, Effort::per_pair, 2, add_variable_count},
    OpRecipe{Op::remove_variables, Goal::inhabited, Effort::per_pair, 2, add_some_vars},
    OpRecipe{Op::permute, Goal::inhabited, Effort::per_pair, 2, add_order},
    OpRecipe{Op::range, Goal::inhabited, Effort::per_row, 4, add_range_vars},
    OpRecipe{Op::contains, Goal::inhabited, Effort::one_test, 8, add_nearby_point},
    OpRecipe{Op::lexmin, Goal::inhabited, Effort::per_row, 4, add_nothing},
    OpRecipe{Op::lexmax, Goal::inhabited, Effort::per_row, 4, add_nothing},
    OpRecipe{Op::add_constraints, Goal::inhabited, Effort::one_test, 8, add_conditions},
    OpRecipe{Op::certify, Goal::half_empty, Effort::one_test, 8, add_planned_answer},
    OpRecipe{Op::print, Goal::inhabited, Effort::per_pair, 2, add_nothing},
};

}  // namespace

std::span<const OpRecipe> op_recipes() { return kOpRecipes; }

const OpRecipe& find_op_recipe(Op op) {
  const auto* found = std::ranges::find(kOpRecipes, op, &OpRecipe::op);
  if (found == kOpRecipes.end()) throw InputError("this operation cannot be generated");
  return *found;
}

}  // namespace sdbm::harness::generate
