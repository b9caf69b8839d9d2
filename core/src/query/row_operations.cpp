#include "sdbm/rows.h"

#include "linear/divide_by_gcd.h"
#include "sets/frame.h"
#include "sets/redundancy.h"

namespace sdbm {
namespace detail {
namespace {

template <class T>
Part<T> contradiction(const Workspace<T>& workspace) {
  return {{workspace.store.start(1), true}};
}

/// Widens an affine space to hold the region. Each point that breaks one of its equalities removes
/// that, and tilts the later ones to pass through the point too.
template <class T>
void widen_affine_hull(Workspace<T>& workspace, Region<T>& region, Part<T>& hull) {
  RowStore<T>& store = workspace.store;
  auto kept = hull.begin();
  for (auto next = hull.begin(); next != hull.end(); ++next) {
    const LinearRow<T> form = next->row;
    if (!region.has_point_with({RowStore<T>::shifted(form, -1)}) &&
        !region.has_point_with({store.complement(form)})) {
      *kept++ = *next;
      continue;
    }
    meter.charge(hull.size());
    const T off = region.point().value_of(form);
    for (auto later = next + 1; later != hull.end(); ++later) {
      const T its_off = region.point().value_of(later->row);
      if (its_off == 0) continue;
      later->row = store.combine(abs(off), later->row, off > 0 ? -its_off : its_off, form);
      divide_by_gcd(store, later->row);
    }
  }
  hull.erase(kept, hull.end());
}

template <class Matrices>
Result<ConstraintMatrix> affine_hull_of(std::size_t dims, const Matrices& matrices,
                                        const Options& options) {
  const bool fits =
      std::ranges::all_of(matrices, [](const auto& rows) { return rows.fits_int64(); });
  return query_sets<ConstraintMatrix>(dims, fits, options, [&]<class T>(Workspace<T>& workspace) {
    std::optional<Part<T>> hull;
    for (const auto& rows : matrices) {
      const BorrowedRegion<T> region(workspace, read_plain_rows(workspace, rows));
      if (!region->is_feasible() || !region->has_point()) continue;
      if (!hull) {
        hull.emplace().reserve(dims);
        for (Node dim = 1; dim <= dims; ++dim)
          hull->push_back({workspace.store.single(dim, 1, -region->point()[dim]), true});
      }
      widen_affine_hull(workspace, *region, *hull);
    }
    return write_part(workspace, hull ? *hull : contradiction(workspace));
  });
}

template <class T>
std::vector<std::size_t> find_implicit_equalities(Workspace<T>& workspace, const Part<T>& part) {
  const BorrowedRegion<T> region(workspace, part);
  region->is_feasible();
  std::vector<bool> has_slack(part.size());
  std::vector<std::size_t> tight;
  for (std::size_t index = 0; index < part.size(); ++index) {
    if (part[index].is_equality || has_slack[index]) continue;
    if (!region->has_point_with({RowStore<T>::shifted(part[index].row, -1)})) {
      tight.push_back(index);
      continue;
    }
    meter.charge(part.size());
    for (std::size_t later = index + 1; later < part.size(); ++later) {
      if (region->point().value_of(part[later].row) > 0) has_slack[later] = true;
    }
  }
  return tight;
}

/// Runs `work(workspace, part)` on the rows.
template <class Value, class Work>
Result<Value> ask_of_rows(const MatrixView& rows, const Options& options, const Work& work) {
  return query_sets<Value>(rows.dims(), rows.fits_int64(), options, [&](auto& workspace) {
    return work(workspace, read_plain_rows(workspace, rows));
  });
}

}  // namespace
}  // namespace detail

Result<ConstraintMatrix> remove_redundant(const MatrixView& rows, const Options& options) {
  return detail::ask_of_rows<ConstraintMatrix>(rows, options, [](auto& workspace, auto part) {
    return write_part(workspace,
                      drop_implied(workspace, part) ? part : detail::contradiction(workspace));
  });
}

Result<std::vector<std::size_t>> implicit_equalities(const MatrixView& rows,
                                                     const Options& options) {
  return detail::ask_of_rows<std::vector<std::size_t>>(
      rows, options, [](auto& workspace, const auto& part) {
        return detail::find_implicit_equalities(workspace, part);
      });
}

Result<ConstraintMatrix> affine_hull(const MatrixView& rows, const Options& options) {
  return detail::affine_hull_of(rows.dims(), std::array{rows}, options);
}

Result<ConstraintMatrix> affine_hull(const Set& set, const Options& options) {
  return detail::affine_hull_of(set.dims(), set.parts(), options);
}

}  // namespace sdbm
