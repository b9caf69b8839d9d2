#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "sdbm/options.h"
#include "sdbm/result.h"
#include "solve/context.h"

namespace sdbm::detail {

using Indices = std::vector<std::size_t>;

struct EmptySubset {
  Indices members;
  bool irreducible = true;
};

/// Shrinks the `count` constraints of an empty set to k that are still contradictory, with
/// O(k log count) tests. It spends at most half of the budget, and each test gets a share of that.
EmptySubset shrink_empty(std::size_t count,
                         const std::function<Result<bool>(const Indices&)>& is_empty);

/// Keeps the steps that `last` rests on, and renumbers their premises. Gives the inputs that they
/// cite.
template <class Step>
Indices keep_needed_steps(std::vector<Step>& steps, std::size_t last) {
  const auto is_given = [](const Step& step) { return step.rule == decltype(step.rule)::given; };
  std::vector<bool> needed(last + 1);
  needed[last] = true;
  for (std::size_t k = last + 1; k-- > 0;) {
    if (!needed[k] || is_given(steps[k])) continue;
    for (const std::size_t premise : steps[k].premises) needed[premise] = true;
  }
  std::vector<Step> kept;
  Indices renumbered(last + 1);
  Indices inputs;
  for (std::size_t k = 0; k <= last; ++k) {
    if (!needed[k]) continue;
    renumbered[k] = kept.size();
    Step& step = kept.emplace_back(std::move(steps[k]));
    if (is_given(step)) {
      inputs.push_back(step.premises[0]);
    } else {
      for (std::size_t& premise : step.premises) premise = renumbered[premise];
    }
  }
  steps = std::move(kept);
  std::sort(inputs.begin(), inputs.end());
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  return inputs;
}

inline constexpr Undecided kNoProofInBudget{Status::limit,
                                            "the budget ran out before a proof was found"};

}  // namespace sdbm::detail
