#pragma once

#include "sets/lexicographic.h"
#include "sets/matrices.h"
#include "sets/rivals.h"

namespace sdbm::detail {

/// The lexicographically least values of some dims of a set, each times `sign`, as a function of
/// its first `given` dims. Those are the first of the workspace too. None if there is no least
/// somewhere.
template <class T>
std::optional<FunctionPieces<T>> least_values_of(Workspace<T>& workspace, const Set& set,
                                                 std::size_t given, std::size_t first,
                                                 std::size_t count, int sign) {
  std::vector<Node> placement(set.dims());
  for (Node dim = 0; dim < set.dims(); ++dim)
    placement[dim] = dim < given ? dim + 1 : workspace.add_existential();
  Part<T> objectives;
  for (std::size_t dim = first; dim < first + count; ++dim)
    objectives.push_back({workspace.store.single(placement[dim], sign)});
  MeteredVector<FunctionPieces<T>> functions;
  for (const ConstraintMatrix& matrix : set.parts()) {
    append_least_values(workspace, read_part(workspace, matrix, placement), objectives,
                        functions.emplace_back());
    if (functions.back().empty()) functions.pop_back();
  }
  FunctionPieces<T> pieces = least_of_functions(workspace, std::move(functions));
  if (std::ranges::any_of(pieces, &FunctionPiece<T>::is_endless)) return std::nullopt;
  if (pieces.size() > 1) coalesce_pieces(workspace, pieces);
  return pieces;
}

}  // namespace sdbm::detail
