#pragma once

#include "sdbm/inspect.h"
#include "sets/function_piece.h"

namespace sdbm::detail {

/// The lexicographically least point of the parts, or for `sign` -1 the greatest.
template <class T>
Extremum find_extreme_point(Workspace<T>& workspace, const Parts<T>& parts, int sign);

/// Appends the lexicographically least values that the objectives take over the part's
/// existentials, as functions of its other variables. No piece is empty. Those that overlap have
/// the same values there. If the first objective is endless, they may not cover the part.
template <class T>
void append_least_values(Workspace<T>& workspace, Part<T> part, Part<T> objectives,
                         FunctionPieces<T>& pieces);

}  // namespace sdbm::detail
