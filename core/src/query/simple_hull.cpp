#include "query/composite.h"
#include "sets/frame.h"
#include "sets/optimum.h"
#include "sets/redundancy.h"
#include "sets/tidy.h"

namespace sdbm {
namespace detail {
namespace {

/// The row with the least constant that makes it hold on every region, if there is one.
template <class T>
std::optional<LinearRow<T>> touching_row(Workspace<T>& workspace,
                                         std::span<const BorrowedRegion<T>> regions,
                                         LinearRow<T> row) {
  row.constant = 0;
  const LinearRow<T> outwards = workspace.store.negated(row);
  Bound farthest;
  for (const BorrowedRegion<T>& region : regions) {
    const Optimum optimum = find_maximum(*region, outwards);
    if (optimum.kind == Optimum::Kind::unbounded) return std::nullopt;
    if (optimum.kind == Optimum::Kind::value) farthest = std::max(farthest, Bound(optimum.value));
  }
  row.constant = farthest ? checked_cast<T>(*farthest) : T(0);
  return row;
}

template <class T>
Parts<T> simple_hull_of(Workspace<T>& workspace, const Set& set, const ConstraintMatrix& plane) {
  Parts<T> parts = read_parts(workspace, set.parts(), Effort::keep_small);
  std::erase_if(parts, [&](Part<T>& part) { return !drop_surely_implied(workspace, part); });
  if (parts.size() < 2) return parts;
  MeteredVector<BorrowedRegion<T>> regions;
  Part<T> directions;
  for (const Part<T>& part : parts) {
    regions.emplace_back(workspace, part);
    for (Condition<T> each : as_inequalities(workspace, part)) {
      each.row.constant = 0;
      meter.charge(directions.size() / 4);
      if (!workspace.has_existentials(each.row) && !workspace.states(directions, each))
        directions.push_back(each);
    }
  }
  Part<T> hull = read_part(workspace, plane);
  for (const Condition<T>& each : directions) {
    if (const auto row = touching_row<T>(workspace, regions, each.row)) hull.push_back({*row});
  }
  tidy(workspace, hull);
  drop_surely_implied(workspace, hull);
  return {hull};
}

}  // namespace
}  // namespace detail

Result<Set> simple_hull(const Set& set, const Options& options) {
  return detail::as_one_query(options, [&] {
    const ConstraintMatrix plane = set.parts().size() < 2
                                       ? ConstraintMatrix(set.dims())
                                       : detail::decided(affine_hull(set, options));
    const bool fits = detail::fits_words(set) && plane.fits_int64();
    return detail::decided(detail::query_sets<Set>(set.dims(), fits, options, [&](auto& workspace) {
      return write_parts(workspace, detail::simple_hull_of(workspace, set, plane));
    }));
  });
}

}  // namespace sdbm
