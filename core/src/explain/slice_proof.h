#pragma once

#include <optional>

#include "explain/cuts.h"

// Proofs that linear programming finds. Each gives the step that holds the contradiction, and may
// throw Exhausted.

namespace sdbm::detail {

/// One weighted sum. None if the cuts have a rational point.
std::optional<std::size_t> refute_over_rationals(CutLog& log, const Cuts& cuts);

/// A case for each slice of a RoundView, and a weighted sum for each case. The cuts are in the
/// user's variables.
std::optional<std::size_t> refute_by_slices(CutLog& log, const Cuts& cuts);

}  // namespace sdbm::detail
