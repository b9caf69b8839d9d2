#pragma once

#include "sets/region.h"

namespace sdbm::detail {

/// Whether each value of the first `given` dims leaves the others finitely many, if the part has a
/// point. It has no division.
template <class T>
bool has_finite_fibres(Workspace<T>& workspace, Part<T> part, std::size_t given) {
  // Without the constants, the rows give the directions in which the part has no end.
  for (Condition<T>& each : part) each.row.constant = 0;
  for (Node dim = 1; dim <= given; ++dim) part.push_back({workspace.store.single(dim, 1), true});
  const BorrowedRegion<T> directions(workspace, part);
  for (Node dim = given + 1; dim <= workspace.dims(); ++dim) {
    const LinearRow<T> row = workspace.store.single(dim, 1);
    if (directions->may_reach(row, 1) || directions->may_reach(row, 1, -1)) return false;
  }
  return true;
}

}  // namespace sdbm::detail
