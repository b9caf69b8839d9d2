#include "relations/placed.h"

#include <numeric>
#include <unordered_map>

#include "model/contract.h"
#include "sets/frame.h"
#include "sets/prune.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// Copies rows whose first entry is a constant, and whose last ones are locals.
template <class Entry>
void copy_rows(const Entry* from, std::size_t rows, std::size_t locals,
               std::span<const std::size_t> places, std::size_t dims, Entry* to) {
  for (; rows > 0; --rows) {
    *to++ = *from++;
    for (const std::size_t place : places) to[place] = *from++;
    to = std::copy_n(from, locals, to + dims);
    from += locals;
  }
}

template <class Entry>
ConstraintMatrix rearranged_entries(const ConstraintMatrix& matrix, const Entry* entries,
                                    std::size_t dims, std::span<const std::size_t> places) {
  const Borrowed<Buffer<Entry>> cells;
  cells->assign(matrix.rows() * (1 + dims + matrix.locals()), 0);
  copy_rows(entries, matrix.rows(), matrix.locals(), places, dims, cells->data());
  return ConstraintMatrix(
      MatrixView({dims, matrix.locals(), matrix.equalities(), matrix.rows()}, cells->view()));
}

template <class T>
Parts<T> conjoin_parts(Workspace<T>& workspace, std::initializer_list<Placed> sets) {
  const Borrowed<Buffer<Node>> placement;
  Parts<T> common(1);
  for (const auto& [points, places] : sets) {
    for (const std::size_t place : places) {
      while (workspace.variables() <= place + 1) workspace.add_existential();
    }
  }
  for (const auto& [points, places] : sets) {
    placement->clear();
    for (const std::size_t place : places) placement->push_back(place + 1);
    Parts<T> narrowed;
    for (const ConstraintMatrix& matrix : points.parts()) {
      Part<T> rows = read_part(workspace, matrix, placement->view());
      for (const Part<T>& earlier : common) {
        if (points.parts().size() > 1 && workspace.contradicts(earlier, rows)) continue;
        meter.charge(earlier.size() + rows.size());
        Part<T>& both = narrowed.emplace_back();
        both.reserve(earlier.size() + rows.size());
        both.insert(both.end(), earlier.begin(), earlier.end());
        both.insert(both.end(), rows.begin(), rows.end());
      }
    }
    common = std::move(narrowed);
  }
  std::erase_if(common, [&](Part<T>& part) {
    return !resolve_existentials(workspace, part, Effort::keep_small) ||
           !reduce_by_equalities(workspace, part);
  });
  if (common.size() < 2) return common;
  share_existentials(workspace, {&common});
  drop_repeated_parts(workspace, common);
  if (sets.size() > 1) drop_empty_parts(workspace, common);
  return common;
}

}  // namespace

ConstraintMatrix rearranged(const ConstraintMatrix& matrix, std::size_t dims,
                            std::span<const std::size_t> places) {
  ConstraintMatrix moved = matrix.fits_int64()
                               ? rearranged_entries(matrix, matrix.narrow_entries(), dims, places)
                               : rearranged_entries(matrix, matrix.wide_entries(), dims, places);
  if (matrix.division_entries().empty()) return moved;
  std::vector<Integer> divisions(moved.locals() * moved.columns());
  copy_rows(matrix.division_entries().data(), matrix.locals(), matrix.locals(), places, dims,
            divisions.data());
  moved.declare_divisions(std::move(divisions));
  return moved;
}

Set rearranged(const Set& set, std::size_t dims, std::span<const std::size_t> places) {
  std::vector<ConstraintMatrix> parts;
  parts.reserve(set.parts().size());
  for (const ConstraintMatrix& part : set.parts()) parts.push_back(rearranged(part, dims, places));
  return {dims, std::move(parts)};
}

ConstraintMatrix::Row rearranged(std::span<const Integer> row, std::size_t dims,
                                 std::span<const std::size_t> places) {
  const std::size_t locals = row.size() - 1 - places.size();
  ConstraintMatrix::Row moved(1 + dims + locals);
  copy_rows(row.data(), 1, locals, places, dims, moved.data());
  return moved;
}

void require_places(std::span<const std::size_t> places, std::size_t old_dims,
                    std::size_t new_dims) {
  require_same_dims(old_dims, places.size());
  std::vector<bool> is_taken(new_dims);
  for (const std::size_t place : places) {
    require_variable(place, new_dims);
    if (is_taken[place]) throw Error("two dims go to place " + std::to_string(place));
    is_taken[place] = true;
  }
}

Places places_in(const Space& space, const Space& target, std::size_t inputs_at,
                 std::size_t outputs_at) {
  const Names& own = space.parameters();
  const Names& all = target.parameters();
  Places places(space.dims());
  std::unordered_map<std::string_view, std::size_t> place_of;
  for (std::size_t k = 0; k < own.size(); ++k) {
    const bool stays = &own == &all || own[k] == all[k];
    for (std::size_t other = place_of.size(); !stays && other < all.size(); ++other)
      place_of.emplace(all[other], other);
    places[k] = stays ? k : place_of.at(own[k]);
  }
  const auto outputs = places.begin() + space.offset(DimKind::output);
  std::iota(places.begin() + own.size(), outputs, all.size() + inputs_at);
  std::iota(outputs, places.end(), all.size() + outputs_at);
  return places;
}

Relation with_parameters(const Relation& relation, const Space& model) {
  if (relation.space().has_parameters_of(model)) return relation;
  Space space = relation.space().with_parameters_of(model);
  Set points = rearranged(relation.flat(), space.dims(), places_in(relation.space(), space));
  return {std::move(space), std::move(points)};
}

Result<Relation> conjoin(const Space& space, std::initializer_list<Placed> sets,
                         const Options& options) {
  const bool fits =
      std::ranges::all_of(sets, [](const Placed& each) { return fits_words(each.points); });
  return query_sets<Relation>(space.dims(), fits, options, [&](auto& workspace) {
    return Relation(space, write_parts(workspace, conjoin_parts(workspace, sets)));
  });
}

Set linked_tuples(std::size_t size, std::initializer_list<std::int64_t> terms) {
  const std::size_t columns = 1 + terms.size() * size;
  MeteredVector<std::int64_t> entries(size * columns);
  for (std::size_t row = 0; row < size; ++row) {
    std::size_t column = 1 + row;
    for (const std::int64_t factor : terms)
      entries[row * columns + std::exchange(column, column + size)] = factor;
  }
  return Set(ConstraintMatrix(MatrixView({columns - 1, 0, size, size}, entries)));
}

}  // namespace sdbm::detail
