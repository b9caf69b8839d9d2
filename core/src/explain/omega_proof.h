#pragma once

#include <optional>

#include "explain/cuts.h"

namespace sdbm::detail {

/// Pugh's Omega test, with every step written down. The solver is only asked which way to go: which
/// cuts can be dropped, whether a shadow is still empty, and in which direction the set is thin.
/// No conclusion rests on its answers. Gives the step that holds the contradiction. May throw
/// Exhausted.
std::optional<std::size_t> refute_by_elimination(CutLog& log, Cuts cuts, const Options& options);

}  // namespace sdbm::detail
