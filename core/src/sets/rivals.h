#pragma once

#include "sets/function_piece.h"

namespace sdbm::detail {

/// Each list is one function. Gives, wherever one has values, the lexicographically least of them.
/// A tie goes to the earlier list.
template <class T>
FunctionPieces<T> least_of_functions(Workspace<T>& workspace,
                                     MeteredVector<FunctionPieces<T>> functions);

/// Takes from each piece what the earlier ones cover.
template <class T>
void separate_pieces(Workspace<T>& workspace, FunctionPieces<T>& pieces);

/// Joins the domains of pieces that have the same values, where their union is convex.
template <class T>
void coalesce_pieces(Workspace<T>& workspace, FunctionPieces<T>& pieces);

}  // namespace sdbm::detail
