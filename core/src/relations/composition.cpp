// The functions of relation.h that match the tuples of two arguments, or hide a tuple.

#include "relations/placed.h"
#include "relations/space_text.h"
#include "sets/frame.h"
#include "sets/lex_cases.h"

namespace sdbm {
namespace {

using detail::conjoin;
using detail::placed;
using detail::require_fit;

std::size_t input_count(const Relation& relation) { return relation.space().inputs().size(); }

std::size_t output_count(const Relation& relation) { return relation.space().outputs().size(); }

/// With the parameters of both.
Space merged(const Relation& a, const Relation& b) {
  return merge_parameters(a.space(), b.space());
}

/// A set over some tuples of one size, which start at these places after the parameters.
detail::Placed over_tuples(const Set& set, const Space& space,
                           std::initializer_list<std::size_t> starts) {
  detail::Places places;
  for (const std::size_t start : starts) {
    for (std::size_t k = 0; k < set.dims() / starts.size(); ++k)
      places.push_back(space.parameters().size() + start + k);
  }
  return {set, std::move(places)};
}

/// A set as a relation with the model's tuples, of which the one of this kind is the set's.
Relation with_free_side(const Relation& set, const Relation& model, DimKind kind) {
  detail::require_set(set.space());
  const Tuple& inputs = model.space().inputs();
  const bool is_input = kind == DimKind::input;
  require_fit(set.space().outputs() == (is_input ? inputs : model.space().outputs()), model.space(),
              set.space());
  const Space space = model.space().with_parameters_of(set.space());
  return rearrange(set, space,
                   detail::places_in(set.space(), space, 0, is_input ? 0 : inputs.size()));
}

Result<Relation> intersect_side(const Relation& relation, const Relation& set, DimKind kind,
                                const Options& options) {
  detail::require_set(set.space());
  const Space space = merged(relation, set);
  const bool is_input = kind == DimKind::input;
  const std::size_t inputs = input_count(relation);
  require_fit(set.space().outputs() == (is_input ? space.inputs() : space.outputs()),
              relation.space(), set.space());
  return conjoin(space,
                 {placed(relation, space, 0, inputs), placed(set, space, 0, is_input ? 0 : inputs)},
                 options);
}

/// Over two tuples of this size.
Set lexicographic_order(std::size_t size, Comparison comparison) {
  detail::Context context({});
  return detail::run_on_sets(
      2 * size, true, context, [&]<class T>(detail::Workspace<T>& workspace) {
        detail::RowStore<T>& store = workspace.store;
        detail::Part<T> leads;
        for (Node dim = 1; dim <= size; ++dim)
          leads.push_back(
              {store.combine(1, store.single(dim, 1), -1, store.single(size + dim, 1))});
        detail::Parts<T> cases;
        detail::append_lex_cases(store, {}, leads, comparison, cases);
        return write_parts(workspace, cases);
      });
}

/// Without a half of each listed tuple.
Result<Relation> keep_half(const Relation& relation, Half half,
                           std::initializer_list<DimKind> kinds, const Options& options) {
  const Space& whole = relation.space();
  Tuple inputs = whole.is_relation() ? whole.inputs() : Tuple();
  Tuple outputs = whole.outputs();
  std::vector<std::size_t> gone;
  for (const DimKind kind : kinds) {
    const Tuple& pair = kind == DimKind::input ? whole.inputs() : whole.outputs();
    const bool keeps_first = half == Half::first;
    (kind == DimKind::input ? inputs : outputs) = keeps_first ? pair.first() : pair.second();
    const std::size_t start = whole.offset(kind) + (keeps_first ? pair.first().size() : 0);
    for (std::size_t k = 0; k < (keeps_first ? pair.second() : pair.first()).size(); ++k)
      gone.push_back(start + k);
  }
  return detail::in_space(
      whole.is_relation() ? whole.with_tuples(inputs, outputs) : whole.with_tuples(outputs),
      project(relation.flat(), gone, options));
}

}  // namespace

Result<Relation> domain(const Relation& relation, const Options& options) {
  const Space space = relation.space().with_tuples(relation.space().inputs());
  return conjoin(space, {placed(relation, space, 0, input_count(relation))}, options);
}

Result<Relation> image(const Relation& relation, const Options& options) {
  detail::require_relation(relation.space());
  const Space space = image(relation.space());
  return conjoin(space, {placed(relation, space, output_count(relation), 0)}, options);
}

Result<Relation> parameters(const Relation& relation, const Options& options) {
  const Space space = relation.space().with_tuples();
  return conjoin(space, {{relation.flat(), detail::places_in(relation.space(), space)}}, options);
}

Result<Relation> intersect_domain(const Relation& relation, const Relation& set,
                                  const Options& options) {
  return intersect_side(relation, set, DimKind::input, options);
}

Result<Relation> intersect_range(const Relation& relation, const Relation& set,
                                 const Options& options) {
  return intersect_side(relation, set, DimKind::output, options);
}

Result<Relation> intersect_parameters(const Relation& relation, const Relation& set,
                                      const Options& options) {
  detail::require_no_tuple(set.space());
  const Space space = merged(relation, set);
  return conjoin(
      space,
      {{relation.flat(), detail::places_in(relation.space(), space)}, placed(set, space, 0, 0)},
      options);
}

Result<Relation> subtract_domain(const Relation& relation, const Relation& set,
                                 const Options& options) {
  return subtract(relation, with_free_side(set, relation, DimKind::input), options);
}

Result<Relation> subtract_range(const Relation& relation, const Relation& set,
                                const Options& options) {
  return subtract(relation, with_free_side(set, relation, DimKind::output), options);
}

Result<Relation> all_pairs(const Relation& from, const Relation& to, const Options& options) {
  detail::require_set(from.space());
  detail::require_set(to.space());
  const Space space = merged(from, to).with_tuples(from.space().outputs(), to.space().outputs());
  return conjoin(space, {placed(from, space, 0, 0), placed(to, space, 0, output_count(from))},
                 options);
}

Result<Relation> deltas(const Relation& relation, const Options& options) {
  const Space space = domain(relation.space());
  require_fit(relation.space().inputs() == relation.space().outputs(), space,
              image(relation.space()));
  const std::size_t size = input_count(relation);
  const Set differences = detail::linked_tuples(size, {1, 1, -1});
  return conjoin(space,
                 {placed(relation, space, size, 2 * size),
                  over_tuples(differences, space, {0, size, 2 * size})},
                 options);
}

Result<Relation> apply(const Relation& set, const Relation& relation, const Options& options) {
  detail::require_set(set.space());
  require_fit(set.space().outputs() == relation.space().inputs(), set.space(), relation.space());
  const Space space = merged(set, relation).with_tuples(relation.space().outputs());
  const std::size_t hidden = output_count(relation);
  return conjoin(space, {placed(set, space, 0, hidden), placed(relation, space, hidden, 0)},
                 options);
}

Result<Relation> apply_range(const Relation& first, const Relation& second,
                             const Options& options) {
  const std::size_t inputs = input_count(first);
  require_fit(first.space().outputs() == second.space().inputs(), first.space(), second.space());
  const Space space =
      merged(first, second).with_tuples(first.space().inputs(), second.space().outputs());
  const std::size_t hidden = inputs + output_count(second);
  return conjoin(space, {placed(first, space, 0, hidden), placed(second, space, hidden, inputs)},
                 options);
}

Result<Relation> apply_domain(const Relation& first, const Relation& second,
                              const Options& options) {
  require_fit(first.space().inputs() == second.space().inputs(), first.space(), second.space());
  const Space space =
      merged(first, second).with_tuples(second.space().outputs(), first.space().outputs());
  const std::size_t inputs = output_count(second);
  const std::size_t hidden = inputs + output_count(first);
  return conjoin(space, {placed(first, space, hidden, inputs), placed(second, space, hidden, 0)},
                 options);
}

Result<Relation> product(const Relation& a, const Relation& b, const Options& options) {
  const Tuple outputs = Tuple::pair(a.space().outputs(), b.space().outputs());
  require_fit(a.space().is_set() == b.space().is_set(), a.space(), b.space());
  const Space space =
      a.space().is_set()
          ? merged(a, b).with_tuples(outputs)
          : merged(a, b).with_tuples(Tuple::pair(a.space().inputs(), b.space().inputs()), outputs);
  const std::size_t inputs = space.dims(DimKind::input);
  return conjoin(space,
                 {placed(a, space, 0, inputs),
                  placed(b, space, a.space().dims(DimKind::input), inputs + output_count(a))},
                 options);
}

Result<Relation> domain_product(const Relation& a, const Relation& b, const Options& options) {
  const Tuple inputs = Tuple::pair(a.space().inputs(), b.space().inputs());
  require_fit(a.space().outputs() == b.space().outputs(), a.space(), b.space());
  const Space space = merged(a, b).with_tuples(inputs, a.space().outputs());
  return conjoin(
      space, {placed(a, space, 0, inputs.size()), placed(b, space, input_count(a), inputs.size())},
      options);
}

Result<Relation> range_product(const Relation& a, const Relation& b, const Options& options) {
  require_fit(a.space().inputs() == b.space().inputs(), a.space(), b.space());
  const Space space = merged(a, b).with_tuples(
      a.space().inputs(), Tuple::pair(a.space().outputs(), b.space().outputs()));
  const std::size_t inputs = input_count(a);
  return conjoin(
      space, {placed(a, space, 0, inputs), placed(b, space, 0, inputs + output_count(a))}, options);
}

Result<Relation> factor(const Relation& relation, Half half, const Options& options) {
  if (!relation.space().is_relation()) return keep_half(relation, half, {DimKind::output}, options);
  return keep_half(relation, half, {DimKind::input, DimKind::output}, options);
}

Result<Relation> domain_factor(const Relation& relation, Half half, const Options& options) {
  return keep_half(relation, half, {DimKind::input}, options);
}

Result<Relation> range_factor(const Relation& relation, Half half, const Options& options) {
  detail::require_relation(relation.space());
  return keep_half(relation, half, {DimKind::output}, options);
}

Result<Relation> lex_order(const Relation& a, Comparison comparison, const Relation& b,
                           const Options& options) {
  const bool are_sets = a.space().is_set();
  require_fit(are_sets == b.space().is_set() && a.space().outputs() == b.space().outputs(),
              a.space(), b.space());
  const Space space = are_sets ? merged(a, b).with_tuples(a.space().outputs(), b.space().outputs())
                               : merged(a, b).with_tuples(a.space().inputs(), b.space().inputs());
  const std::size_t size = output_count(a);
  const std::size_t first_at = are_sets ? 0 : input_count(a) + input_count(b);
  return detail::as_one_query(options, [&] {
    const Set order = lexicographic_order(size, comparison);
    return detail::decided(conjoin(
        space,
        {placed(a, space, 0, first_at), placed(b, space, space.inputs().size(), first_at + size),
         over_tuples(order, space, {first_at, first_at + size})},
        options));
  });
}

}  // namespace sdbm
