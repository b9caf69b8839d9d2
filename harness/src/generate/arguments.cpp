#include "generate/arguments.h"

#include <algorithm>
#include <array>

#include "generate/domain_arguments.h"
#include "generate/near_miss.h"
#include "generate/nests.h"
#include "generate/notation.h"
#include "generate/relation_arguments.h"
#include "generate/set_arguments.h"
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
  if (draft.is_free_form && draft.sets[0].is_local.size() <= 6 && draft.random.one_in(4))
    return add_second_union(draft);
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
#define SDBM_OPERATION(name, goal, effort, weight, complete) \
  OpRecipe{Op::name, Goal::goal, Effort::effort, weight, complete},
#include "model/operations.def"
#undef SDBM_OPERATION
};

}  // namespace

std::span<const OpRecipe> op_recipes() { return kOpRecipes; }

const OpRecipe& find_op_recipe(Op op) { return kOpRecipes.at(static_cast<std::size_t>(op)); }

}  // namespace sdbm::harness::generate
