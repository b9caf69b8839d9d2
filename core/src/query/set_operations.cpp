// The functions of set.h that give a set.

#include "model/contract.h"
#include "sets/coalesce.h"
#include "sets/difference.h"
#include "sets/frame.h"
#include "sets/prune.h"
#include "sets/redundancy.h"
#include "sets/substitution.h"
#include "sets/tidy.h"

namespace sdbm {
namespace detail {
namespace {

/// `work(workspace)` gives the parts of the result.
template <class Work>
Result<Set> make_set(const Set& a, const Set& b, const Options& options, const Work& work) {
  require_same_dims(a.dims(), b.dims());
  return query_sets<Set>(a.dims(), fits_words(a) && fits_words(b), options,
                         [&](auto& workspace) { return write_parts(workspace, work(workspace)); });
}

/// Whether the rows keep `f - d·local` within 0 to d - 1, for that row of division_entries().
bool pins_remainder(const ConstraintMatrix& part, std::span<const Integer> remainder,
                    std::size_t column) {
  bool has_floor = false;
  bool has_ceiling = false;
  for (std::size_t index = 0; index < part.rows(); ++index) {
    const std::span row(part.narrow_entries() + index * part.columns(), part.columns());
    if (row[column] == 0) continue;
    const int sign = row[column] < 0 ? 1 : -1;
    const auto is_same = [&](Word own, const Integer& its) { return own == its * sign; };
    if (!std::ranges::equal(row.subspan(1), remainder.subspan(1), is_same)) continue;
    if (index < part.equalities()) return true;
    const Integer bound = remainder[0] - Integer(row[0]) * sign;
    has_floor |= sign > 0 && bound >= 0;
    has_ceiling |= sign < 0 && bound < -remainder[column];
  }
  return has_floor && has_ceiling;
}

/// Whether the part is already as eliminate_locals() promises.
bool spells_its_divisions(const ConstraintMatrix& part) {
  const std::span<const Integer> entries = part.division_entries();
  if (entries.empty() || !part.fits_int64()) return part.locals() == 0;
  for (std::size_t local = 0; local < part.locals(); ++local) {
    const auto remainder = entries.subspan(local * part.columns(), part.columns());
    if (!pins_remainder(part, remainder, 1 + part.dims() + local)) return false;
  }
  return true;
}

/// A division's rows can be implied too, so they are written out first.
template <class T>
bool make_irredundant(Workspace<T>& workspace, Part<T>& part) {
  if (has_locals(workspace, part)) {
    part = with_divisions_written_out(workspace, part);
    tidy(workspace, part);
  }
  return drop_implied(workspace, part);
}

template <class T>
Parts<T> gist_of(Workspace<T>& workspace, const Set& set, const Set& context) {
  Parts<T> parts = read_parts(workspace, set.parts(), Effort::keep_small);
  const Parts<T> known = read_parts(workspace, context.parts(), Effort::keep_small);
  MeteredVector<BorrowedRegion<T>> regions;
  for (const Part<T>& part : known) regions.emplace_back(workspace, part);
  std::erase_if(parts,
                [&](Part<T>& part) { return !drop_implied_within<T>(workspace, part, regions); });
  const auto covers_context = [&] {
    Parts<T> cover = parts;
    return std::ranges::none_of(known, [&](const Part<T>& part) {
      return has_point_outside(workspace, part, cover, nullptr);
    });
  };
  return parts.size() > 1 && covers_context() ? Parts<T>(1) : parts;
}

}  // namespace
}  // namespace detail

using detail::Effort;

Result<Set> unite(const Set& a, const Set& b, const Options& options) {
  return detail::make_set(a, b, options, [&](auto& workspace) {
    auto parts = read_parts(workspace, a.parts(), Effort::keep_small);
    std::ranges::move(read_parts(workspace, b.parts(), Effort::keep_small),
                      std::back_inserter(parts));
    share_existentials(workspace, {&parts});
    drop_repeated_parts(workspace, parts);
    drop_empty_parts(workspace, parts);
    return parts;
  });
}

Result<Set> intersect(const Set& a, const Set& b, const Options& options) {
  return detail::make_set(a, b, options, [&](auto& workspace) {
    auto left = read_parts(workspace, a.parts(), Effort::keep_small);
    auto right = read_parts(workspace, b.parts(), Effort::keep_small);
    share_existentials(workspace, {&left, &right});
    decltype(left) both;
    for (const auto& first : left) {
      for (const auto& second : right) {
        auto& part = both.emplace_back(first);
        part.insert(part.end(), second.begin(), second.end());
        if (!tidy(workspace, part)) both.pop_back();
      }
    }
    drop_repeated_parts(workspace, both);
    drop_empty_parts(workspace, both);
    return both;
  });
}

Result<Set> subtract(const Set& a, const Set& b, const Options& options) {
  return detail::make_set(a, b, options, [&]<class T>(detail::Workspace<T>& workspace) {
    std::optional<detail::Parts<T>> removed;
    detail::Parts<T> pieces;
    for (const ConstraintMatrix& matrix : a.parts()) {
      detail::meter.charge(b.parts().size());
      if (std::ranges::find(b.parts(), matrix) != b.parts().end()) continue;
      auto part = read_part(workspace, matrix);
      if (!resolve_existentials(workspace, part, Effort::keep_small)) continue;
      if (!removed) removed = read_parts(workspace, b.parts(), Effort::remove_all);
      append_difference(workspace, part, *removed, pieces);
    }
    return pieces;
  });
}

Result<Set> complement(const Set& set, const Options& options) {
  return subtract(Set::universe(set.dims()), set, options);
}

Result<Set> project(const Set& set, const std::vector<std::size_t>& variables,
                    const Options& options) {
  std::vector<bool> is_kept(set.dims(), true);
  std::size_t dims = set.dims();
  for (const std::size_t variable : variables) {
    detail::require_variable(variable, set.dims());
    dims -= is_kept[variable] ? 1 : 0;
    is_kept[variable] = false;
  }
  return detail::query_sets<Set>(dims, detail::fits_words(set), options, [&](auto& workspace) {
    std::vector<Node> placement(set.dims());
    for (Node dim = 0, next = 1; dim < set.dims(); ++dim)
      placement[dim] = is_kept[dim] ? next++ : workspace.add_existential();
    auto parts = read_parts(workspace, set.parts(), Effort::keep_small, placement);
    if (parts.size() > 1) share_existentials(workspace, {&parts});
    drop_repeated_parts(workspace, parts);
    return write_parts(workspace, parts);
  });
}

Result<Set> eliminate_locals(const Set& set, const Options& options) {
  if (std::ranges::all_of(set.parts(), detail::spells_its_divisions)) return set;
  return detail::make_set(set, set, options, [&]<class T>(detail::Workspace<T>& workspace) {
    detail::Parts<T> parts;
    for (const ConstraintMatrix& matrix : set.parts()) {
      detail::Parts<T> pieces;
      append_without_existentials(workspace, read_part(workspace, matrix), pieces);
      if (pieces.size() > 1) coalesce_parts(workspace, pieces);
      parts.insert(parts.end(), pieces.begin(), pieces.end());
    }
    return parts;
  });
}

Result<Set> remove_redundant(const Set& set, const Options& options) {
  return detail::make_set(set, set, options, [&](auto& workspace) {
    auto parts = read_parts(workspace, set.parts(), Effort::keep_small);
    std::erase_if(parts, [&](auto& part) { return !detail::make_irredundant(workspace, part); });
    return parts;
  });
}

Result<Set> coalesce(const Set& set, const Options& options) {
  if (set.parts().size() < 2) return set;
  return detail::make_set(set, set, options, [&](auto& workspace) {
    auto parts = read_parts(workspace, set.parts(), Effort::keep_small);
    coalesce_parts(workspace, parts);
    return parts;
  });
}

Result<Set> make_disjoint(const Set& set, const Options& options) {
  if (set.parts().size() < 2) return set;
  return detail::make_set(set, set, options, [&](auto& workspace) {
    return disjoint_parts(workspace, read_parts(workspace, set.parts(), Effort::keep_small));
  });
}

Result<Set> gist(const Set& set, const Set& context, const Options& options) {
  return detail::make_set(set, context, options, [&](auto& workspace) {
    return detail::gist_of(workspace, set, context);
  });
}

}  // namespace sdbm
