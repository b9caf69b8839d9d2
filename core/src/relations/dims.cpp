// The functions of relation.h that add, move, hide or regroup dims.

#include <numeric>

#include "relations/placed.h"
#include "relations/space_text.h"

namespace sdbm {
namespace {

using detail::Places;

/// With no dims, `first` may be the end.
void require_dims(const Space& space, Dim first, std::size_t count) {
  const std::size_t size = space.dims(first.kind);
  if (first.index > size || count > size - first.index)
    throw Error("the dims are out of range: there are " + std::to_string(size));
}

Places places_of(const Space& space, Dim first, std::size_t count) {
  require_dims(space, first, count);
  Places places(count);
  std::iota(places.begin(), places.end(), space.offset(first.kind) + first.index);
  return places;
}

Space with_inserted(const Space& space, Dim before, const Names& added) {
  require_dims(space, before, 0);
  Names names = space.names(before.kind);
  names.insert(names.begin() + before.index, added.begin(), added.end());
  return space.with_dims(before.kind, std::move(names));
}

Space with_removed(const Space& space, Dim first, std::size_t count) {
  Names names = space.names(first.kind);
  names.erase(names.begin() + first.index, names.begin() + first.index + count);
  return space.with_dims(first.kind, std::move(names));
}

/// Of so many dims once there is a gap at `start`.
Places around_gap(std::size_t dims, std::size_t start, std::size_t gap) {
  Places places(dims);
  for (std::size_t k = 0; k < dims; ++k) places[k] = k < start ? k : k + gap;
  return places;
}

/// With equalities added to each part.
Relation with_equalities(const Relation& relation, const ConstraintMatrix& equalities) {
  std::vector<ConstraintMatrix> parts;
  for (const ConstraintMatrix& part : relation.flat().parts())
    parts.push_back(intersect(part, equalities));
  return {relation.space(), Set(relation.flat().dims(), std::move(parts))};
}

/// From a set to a copy of those of its dims that start at `start` and make up the tuple.
Relation with_copy(const Relation& set, std::size_t start, const Tuple& tuple) {
  const Space space = set.space().with_tuples(set.space().outputs(), tuple);
  Places linked = places_of(space, {DimKind::input, start}, tuple.size());
  for (std::size_t k = 0; k < tuple.size(); ++k)
    linked.push_back(space.offset(DimKind::output) + k);
  return with_equalities(rearrange(set, space, detail::places_in(set.space(), space)),
                         detail::rearranged(detail::linked_tuples(tuple.size(), {-1, 1}).parts()[0],
                                            space.dims(), linked));
}

}  // namespace

Relation rearrange(const Relation& relation, const Space& space, const Places& places) {
  detail::require_places(places, relation.space().dims(), space.dims());
  return {space, detail::rearranged(relation.flat(), space.dims(), places)};
}

Relation align_parameters(const Relation& relation, const Space& model) {
  return detail::with_parameters(relation, merge_parameters(model, relation.space()));
}

Relation insert_dims(const Relation& relation, Dim before, const Names& names) {
  const Space& old = relation.space();
  return rearrange(relation, with_inserted(old, before, names),
                   around_gap(old.dims(), old.offset(before.kind) + before.index, names.size()));
}

Relation move_dims(const Relation& relation, Dim first, std::size_t count, Dim before) {
  const Space& old = relation.space();
  require_dims(old, first, count);
  const auto named = old.names(first.kind).begin() + first.index;
  const Space space =
      with_inserted(with_removed(old, first, count), before, Names(named, named + count));
  const std::size_t target = space.offset(before.kind) + before.index;
  Places places = around_gap(old.dims() - count, target, count);
  const auto gap = places.insert(places.begin() + old.offset(first.kind) + first.index, count, 0);
  std::iota(gap, gap + count, target);
  return rearrange(relation, space, places);
}

Result<Relation> project(const Relation& relation, Dim first, std::size_t count,
                         const Options& options) {
  const Places gone = places_of(relation.space(), first, count);
  return detail::in_space(with_removed(relation.space(), first, count),
                          project(relation.flat(), gone, options));
}

Result<Set> forget(const Set& set, const std::vector<std::size_t>& variables,
                   const Options& options) {
  Result<Set> rest = project(set, variables, options);
  if (!rest.ok()) return rest;
  std::vector<bool> is_free(set.dims());
  for (const std::size_t variable : variables) is_free[variable] = true;
  Places places;
  for (std::size_t dim = 0; dim < set.dims(); ++dim) {
    if (!is_free[dim]) places.push_back(dim);
  }
  return {detail::rearranged(rest.value(), set.dims(), places), rest.route()};
}

Result<Relation> forget(const Relation& relation, Dim first, std::size_t count,
                        const Options& options) {
  const Space& space = relation.space();
  return detail::in_space(space, forget(relation.flat(), places_of(space, first, count), options));
}

Relation fix(const Relation& relation, Dim dim, const Integer& value) {
  const Space& space = relation.space();
  return with_equalities(
      relation, Set::where(space.dims(), {Variable(space.position(dim)) == value}).parts()[0]);
}

Relation equate(const Relation& relation, Dim first, Dim second) {
  const Space& space = relation.space();
  const Linear gap =
      Linear(Variable(space.position(first))) - Linear(Variable(space.position(second)));
  return with_equalities(relation, Set::where(space.dims(), {gap == 0}).parts()[0]);
}

Relation reverse(const Relation& relation) {
  const Space space = reverse(relation.space());
  return {space,
          detail::rearranged(relation.flat(), space.dims(),
                             detail::places_in(relation.space(), space, space.inputs().size(), 0))};
}

Relation identity(const Relation& set) {
  detail::require_set(set.space());
  return with_copy(set, 0, set.space().outputs());
}

Relation domain_map(const Relation& relation) {
  return with_copy(wrap(relation), 0, relation.space().inputs());
}

Relation range_map(const Relation& relation) {
  return with_copy(wrap(relation), relation.space().inputs().size(), relation.space().outputs());
}

Relation wrap(const Relation& relation) { return relation.with_space(wrap(relation.space())); }

Relation unwrap(const Relation& set) { return set.with_space(unwrap(set.space())); }

Relation flatten(const Relation& relation) {
  return relation.with_space(flatten(relation.space()));
}

Relation curry(const Relation& relation) {
  const Space& space = relation.space();
  const Tuple& pair = space.inputs();
  return relation.with_space(
      space.with_tuples(pair.first(), Tuple::pair(pair.second(), space.outputs())));
}

Relation uncurry(const Relation& relation) {
  const Space& space = relation.space();
  const Tuple& pair = space.outputs();
  return relation.with_space(
      space.with_tuples(Tuple::pair(space.inputs(), pair.first()), pair.second()));
}

Relation zip(const Relation& relation) {
  const Space& old = relation.space();
  const Tuple& from = old.inputs();
  const Tuple& to = old.outputs();
  const Space space = old.with_tuples(Tuple::pair(from.first(), to.first()),
                                      Tuple::pair(from.second(), to.second()));
  Places places = around_gap(old.dims(), 0, 0);
  const auto middle = places.begin() + old.offset(DimKind::input) + from.first().size();
  std::rotate(middle, middle + to.first().size(),
              middle + to.first().size() + from.second().size());
  return rearrange(relation, space, places);
}

}  // namespace sdbm
