#pragma once

#include "sdbm/set.h"
#include "sets/existentials.h"
#include "sets/matrices.h"

// Between a public Set and the parts of a Workspace.

namespace sdbm::detail {

inline bool fits_words(const Set& set) {
  return std::ranges::all_of(set.parts(), &ConstraintMatrix::fits_int64);
}

/// Without those that are plainly empty.
template <class T>
Parts<T> read_parts(Workspace<T>& workspace, std::span<const ConstraintMatrix> matrices,
                    Effort effort, Placement placement = {}) {
  Parts<T> parts;
  parts.reserve(matrices.size());
  for (const ConstraintMatrix& matrix : matrices) {
    Part<T>& part = parts.emplace_back(read_part(workspace, matrix, placement));
    if (!resolve_existentials(workspace, part, effort)) parts.pop_back();
  }
  return parts;
}

template <class T>
Set write_parts(Workspace<T>& workspace, const Parts<T>& parts,
                std::optional<Placement> dims = std::nullopt) {
  std::vector<ConstraintMatrix> matrices;
  matrices.reserve(parts.size());
  for (const Part<T>& part : parts) matrices.push_back(write_part(workspace, part, dims));
  return {dims ? dims->size() : workspace.dims(), std::move(matrices)};
}

/// Runs `work(workspace)` as a public query.
template <class Value, class Work>
Result<Value> query_sets(std::size_t dims, bool fits, const Options& options, const Work& work) {
  return run_query(options, [&](Context& context) {
    return run_on_sets(dims, fits, context, [&](auto& workspace) {
      Value value = work(workspace);
      return Result<Value>(std::move(value), std::max(context.route, Route::reduced));
    });
  });
}

}  // namespace sdbm::detail
