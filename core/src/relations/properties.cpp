// Whether a relation is single-valued, injective or bounded.

#include "relations/placed.h"
#include "relations/space_text.h"
#include "sets/bounded.h"
#include "sets/frame.h"

namespace sdbm {
namespace detail {
namespace {

/// Whether two parts give one input different outputs. Each placement has its own existentials for
/// those.
template <class T>
bool disagree(Workspace<T>& workspace, Part<T> both, const Part<T>& second, Part<T> gaps,
              bool are_alike) {
  both.insert(both.end(), second.begin(), second.end());
  if (!resolve_existentials(workspace, both, Effort::keep_small, &gaps)) return false;
  const BorrowedRegion<T> region(workspace, both);
  return std::ranges::any_of(gaps, [&](const Condition<T>& gap) {
    if (gap.row.size == 0 && gap.row.constant == 0) return false;
    return region->has_point_with({RowStore<T>::shifted(gap.row, -1)}) ||
           (!are_alike && region->has_point_with({workspace.store.complement(gap.row)}));
  });
}

/// Whether the dims of this kind are a function of the others.
Result<bool> are_determined(const Relation& relation, DimKind kind, const Options& options) {
  const Space& space = relation.space();
  const Set& set = relation.flat();
  const std::size_t count = space.dims(kind);
  return query_sets<bool>(
      space.dims() - count, fits_words(set), options, [&]<class T>(Workspace<T>& workspace) {
        std::array<std::vector<Node>, 2> placements;
        Part<T> gaps;
        for (Node dim = 0, next = 1; dim < space.dims(); ++dim) {
          const bool is_own = dim >= space.offset(kind) && dim < space.offset(kind) + count;
          for (std::vector<Node>& placement : placements)
            placement.push_back(is_own ? workspace.add_existential() : next);
          RowStore<T>& store = workspace.store;
          if (is_own)
            gaps.push_back({store.combine(1, store.single(placements[0][dim], 1), -1,
                                          store.single(placements[1][dim], 1))});
          next += is_own ? 0 : 1;
        }
        Parts<T> seconds;
        for (const ConstraintMatrix& matrix : set.parts()) {
          const Part<T> first = read_part(workspace, matrix, placements[0]);
          seconds.push_back(read_part(workspace, matrix, placements[1]));
          for (const Part<T>& second : seconds) {
            if (!workspace.contradicts(first, second) &&
                disagree(workspace, first, second, gaps, &second == &seconds.back()))
              return false;
          }
        }
        return true;
      });
}

}  // namespace
}  // namespace detail

Result<bool> is_single_valued(const Relation& relation, const Options& options) {
  return detail::are_determined(relation, DimKind::output, options);
}

Result<bool> is_injective(const Relation& relation, const Options& options) {
  detail::require_relation(relation.space());
  return detail::are_determined(relation, DimKind::input, options);
}

Result<bool> is_bijective(const Relation& relation, const Options& options) {
  return detail::as_one_query(options, [&] {
    return detail::decided(is_injective(relation, options)) &&
           detail::decided(is_single_valued(relation, options));
  });
}

Result<bool> is_bounded(const Relation& relation, const Options& options) {
  const Set& set = relation.flat();
  return detail::query_sets<bool>(
      set.dims(), detail::fits_words(set), options, [&]<class T>(detail::Workspace<T>& workspace) {
        return std::ranges::all_of(set.parts(), [&](const ConstraintMatrix& matrix) {
          const detail::Part<T> part = read_plain_rows(workspace, matrix);
          return has_finite_fibres(workspace, part, relation.space().parameters().size()) ||
                 !detail::BorrowedRegion<T>(workspace, part)->has_point();
        });
      });
}

}  // namespace sdbm
