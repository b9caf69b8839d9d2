#include "sets/bounded.h"
#include "sets/frame.h"
#include "sets/optimum.h"

namespace sdbm {
namespace detail {
namespace {

/// Each dim goes straight to its next value that has a point, so gaps cost nothing.
template <class T>
void append_points(Workspace<T>& workspace, Region<T>& region, std::vector<Point>& points) {
  const std::size_t base = region.size();
  Point prefix;
  Bound last;  // The value that the next dim has to pass.
  for (;;) {
    Optimum next = {Optimum::Kind::empty};
    const Node dim = prefix.size() + 1;
    if (prefix.size() == workspace.dims()) {
      meter.take(sizeof(Point) + prefix.size() * sizeof(Integer));
      points.push_back(prefix);
    } else {
      if (last) region.push({workspace.store.single(dim, 1, checked_cast<T>(-*last - 1))});
      next = find_maximum(region, workspace.store.single(dim, -1));
    }
    region.pop_to(base + prefix.size());
    if (next.kind == Optimum::Kind::value) {
      region.push({workspace.store.single(dim, 1, checked_cast<T>(next.value)), true});
      prefix.push_back(-next.value);
      last.reset();
      continue;
    }
    if (prefix.empty()) return;
    last = prefix.back();
    prefix.pop_back();
    region.pop_to(base + prefix.size());
  }
}

}  // namespace
}  // namespace detail

Result<std::optional<std::vector<Point>>> points(const Set& set, const Options& options) {
  using Points = std::optional<std::vector<Point>>;
  const auto list = [&]<class T>(detail::Workspace<T>& workspace) -> Points {
    std::vector<Point> all;
    for (const ConstraintMatrix& matrix : set.parts()) {
      const detail::Part<T> part = read_plain_rows(workspace, matrix);
      const detail::BorrowedRegion<T> region(workspace, part);
      if (!region->has_point()) continue;
      if (!has_finite_fibres(workspace, part, 0)) return std::nullopt;
      detail::append_points(workspace, *region, all);
    }
    if (set.parts().size() > 1) std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  };
  return detail::query_sets<Points>(set.dims(), detail::fits_words(set), options, list);
}

}  // namespace sdbm
