// The functions of set.h that optimize.

#include "model/contract.h"
#include "sets/extremes.h"
#include "sets/frame.h"
#include "sets/optimum.h"

namespace sdbm {
namespace detail {
namespace {

Result<Optimum> optimize(const Set& set, const Linear& objective, int sign,
                         const Options& options) {
  require_expression(objective, set.dims());
  return query_sets<Optimum>(
      set.dims(), fits_words(set), options, [&]<class T>(Workspace<T>& workspace) {
        const LinearRow<T> given = read_row(workspace, objective);
        const LinearRow<T> row = sign > 0 ? given : workspace.store.negated(given);
        Optimum best = {Optimum::Kind::empty};
        for (const ConstraintMatrix& matrix : set.parts()) {
          const BorrowedRegion<T> region(workspace, read_plain_rows(workspace, matrix));
          if (best.kind == Optimum::Kind::value)
            region->push({RowStore<T>::shifted(row, checked_cast<T>(-best.value - 1))});
          Optimum optimum = find_maximum(*region, row);
          if (optimum.kind == Optimum::Kind::unbounded) return optimum;
          if (optimum.kind == Optimum::Kind::value) best = std::move(optimum);
        }
        best.value *= sign;
        return best;
      });
}

Result<Extremum> extreme_point(const Set& set, int sign, const Options& options) {
  return query_sets<Extremum>(set.dims(), fits_words(set), options, [&](auto& workspace) {
    return find_extreme_point(workspace, read_parts(workspace, set.parts(), Effort::keep_small),
                              sign);
  });
}

/// None if it is unbounded.
std::optional<Set> as_set(const Extremum& extreme, std::size_t dims) {
  if (extreme.kind == Extremum::Kind::unbounded) return std::nullopt;
  if (extreme.kind == Extremum::Kind::empty) return Set::nothing(dims);
  ConstraintMatrix point(dims);
  ConstraintMatrix::Row row(dims + 1);
  for (std::size_t dim = 0; dim < dims; ++dim) {
    row[0] = -extreme.point[dim];
    row[dim + 1] = 1;
    point.add_equality(row);
    row[dim + 1] = 0;
  }
  return Set(std::move(point));
}

template <class T>
std::optional<Set> extreme_pairs(Workspace<T>& workspace, const Set& set, std::size_t given,
                                 int sign) {
  RowStore<T>& store = workspace.store;
  auto pieces = least_values_of(workspace, set, given, given, set.dims() - given, sign);
  if (!pieces) return std::nullopt;
  Parts<T> parts;
  for (FunctionPiece<T>& piece : *pieces) {
    Part<T>& part = parts.emplace_back(std::move(piece.domain));
    Node dim = given;
    for (const Condition<T>& value : piece.values)
      part.push_back({store.combine(1, store.single(++dim, 1), -sign, value.row), true});
  }
  return write_parts(workspace, parts);
}

Result<std::optional<Set>> extreme_points(const Set& set, std::size_t given, int sign,
                                          const Options& options) {
  if (given > set.dims()) {
    throw Error(std::to_string(given) + " dims are given, and the set has " +
                std::to_string(set.dims()));
  }
  if (given == set.dims()) return std::optional(set);
  return query_sets<std::optional<Set>>(set.dims(), fits_words(set), options, [&](auto& workspace) {
    // With nothing given there is one point, and finding it needs no part to be negated.
    if (given == 0) {
      const auto parts = read_parts(workspace, set.parts(), Effort::keep_small);
      return as_set(find_extreme_point(workspace, parts, sign), set.dims());
    }
    return extreme_pairs(workspace, set, given, sign);
  });
}

}  // namespace
}  // namespace detail

Result<Optimum> maximize(const Set& set, const Linear& objective, const Options& options) {
  return detail::optimize(set, objective, 1, options);
}

Result<Optimum> minimize(const Set& set, const Linear& objective, const Options& options) {
  return detail::optimize(set, objective, -1, options);
}

Result<std::optional<Range>> range(const Set& set, const Linear& expression,
                                   const Options& options) {
  detail::require_expression(expression, set.dims());
  return detail::query_sets<std::optional<Range>>(
      set.dims(), detail::fits_words(set), options, [&]<class T>(detail::Workspace<T>& workspace) {
        const detail::LinearRow<T> row = read_row(workspace, expression);
        std::optional<Range> values;
        for (const ConstraintMatrix& matrix : set.parts()) {
          extend_range(workspace,
                       *detail::BorrowedRegion<T>(workspace, read_plain_rows(workspace, matrix)),
                       row, values);
        }
        return values;
      });
}

Result<Extremum> lexmin(const Set& set, const Options& options) {
  return detail::extreme_point(set, 1, options);
}

Result<Extremum> lexmax(const Set& set, const Options& options) {
  return detail::extreme_point(set, -1, options);
}

Result<std::optional<Set>> lexmin(const Set& set, std::size_t given, const Options& options) {
  return detail::extreme_points(set, given, 1, options);
}

Result<std::optional<Set>> lexmax(const Set& set, std::size_t given, const Options& options) {
  return detail::extreme_points(set, given, -1, options);
}

}  // namespace sdbm
