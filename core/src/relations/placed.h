#pragma once

#include <span>

#include "query/composite.h"
#include "sdbm/relation.h"

// Nearly every operation on relations puts the dims of its arguments in new places, and takes the
// points that they then have in common. To compose `x -> y` with `y -> z`:
//
//     the first    parameters   x            y
//     the second   parameters          z     y
//     the result   parameters   x      z     hidden

namespace sdbm::detail {

using Places = std::vector<std::size_t>;

/// Dim k becomes `places[k]`. The places differ.
ConstraintMatrix rearranged(const ConstraintMatrix& matrix, std::size_t dims,
                            std::span<const std::size_t> places);
Set rearranged(const Set& set, std::size_t dims, std::span<const std::size_t> places);
/// The same for a row over dims and locals.
ConstraintMatrix::Row rearranged(std::span<const Integer> row, std::size_t dims,
                                 std::span<const std::size_t> places);
/// Throws Error unless they suit that.
void require_places(std::span<const std::size_t> places, std::size_t old_dims,
                    std::size_t new_dims);

/// Where the dims of a space go in another, which has its parameters. Each tuple starts at the
/// given place after those.
Places places_in(const Space& space, const Space& target, std::size_t inputs_at,
                 std::size_t outputs_at);
/// The same with the tuples where they are.
inline Places places_in(const Space& space, const Space& target) {
  return places_in(space, target, 0, space.dims(DimKind::input));
}

/// With the model's parameters, which include its own.
Relation with_parameters(const Relation& relation, const Space& model);

struct Placed {
  const Set& points;
  /// One from the result's dims on is hidden: some value of it must exist.
  Places places;
};

inline Placed placed(const Relation& relation, const Space& target, std::size_t inputs_at,
                     std::size_t outputs_at) {
  return {relation.flat(), places_in(relation.space(), target, inputs_at, outputs_at)};
}

/// The points that all have in common. Where several parts come of it, those that are empty or
/// repeated are left out.
Result<Relation> conjoin(const Space& space, std::initializer_list<Placed> sets,
                         const Options& options);

/// Over `terms.size()` tuples of one size: in each position, the sum of these multiples is zero.
Set linked_tuples(std::size_t size, std::initializer_list<std::int64_t> terms);

/// The result of an operation on flat sets, in a space.
inline Result<Relation> in_space(const Space& space, Result<Set> points) {
  if (!points.ok()) return points.undecided();
  const Route route = points.route();
  return {Relation(space, std::move(points).value()), route};
}

}  // namespace sdbm::detail
