#include "domain/normal_form_access.h"
#include "domain/normalize.h"
#include "sets/matrices.h"
#include "sets/optimum.h"

namespace sdbm::detail {

Result<NormalForm> hull_by_search(const ConstraintMatrix& matrix, Context& context) {
  const std::size_t dims = matrix.dims();
  require_dense_size(dims + 1);
  context.route = std::max(context.route, Route::reduced);
  return run_on_sets(
      dims, matrix.fits_int64(), context,
      [&]<class T>(Workspace<T>& workspace) -> Result<NormalForm> {
        RowStore<T>& store = workspace.store;
        const BorrowedRegion<T> region(workspace, read_plain_rows(workspace, matrix));
        if (!region->is_feasible() || !region->has_point())
          return {NormalForm::nothing(dims), context.route};
        meter.charge(dims * dims);
        meter.require(dims * dims * sizeof(Bound));
        BoundTable table = BoundTable::universe(dims);
        for (Node to = 1; to <= dims; ++to) {
          std::optional<Range> values;
          extend_range(workspace, *region, store.single(to, 1), values);
          table.bound(kZero, to) = values->max;
          if (values->min) table.bound(to, kZero) = -*values->min;
          set_class(table, to - 1, values->residue, values->stride);
          for (Node from = 1; from <= dims; ++from) {
            if (from == to) continue;
            const Optimum most = find_maximum(
                *region, store.combine(1, store.single(to, 1), -1, store.single(from, 1)));
            if (most.kind == Optimum::Kind::value) table.bound(from, to) = most.value;
          }
        }
        return {NormalFormAccess::make(std::move(table)), context.route};
      });
}

}  // namespace sdbm::detail
