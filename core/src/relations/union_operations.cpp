// The functions of union_relation.h that give a union.

#include "relations/members.h"
#include "relations/placed.h"

namespace sdbm {
namespace {

using detail::decided;
using detail::Key;
using Binary = Result<Relation> (*)(const Relation&, const Relation&, const Options&);

template <Result<Relation> (*kOperation)(const Relation&, const Options&)>
Result<UnionRelation> each(const UnionRelation& all, const Options& options) {
  return detail::on_each_member(
      all, options, [&](const Relation& member) { return kOperation(member, options); });
}

template <Binary kOperation>
Result<UnionRelation> matching(const UnionRelation& a, Key key_of_a, const UnionRelation& b,
                               Key key_of_b, const Options& options) {
  return detail::on_each_match(a, key_of_a, b, key_of_b, options, kOperation);
}

/// For an operation that leaves a member as it is if `b` has no match for it.
template <Binary kOperation>
Result<UnionRelation> narrowed(const UnionRelation& a, Key key_of_a, const UnionRelation& b,
                               Key key_of_b, const Options& options) {
  const detail::MemberIndex index(b.members(), key_of_b);
  const Space space = merge_parameters(a.space(), b.space());
  return detail::on_each_member(align_parameters(a, space), options, [&](const Relation& member) {
    const Relation* other = index.find(member.space(), key_of_a);
    return other != nullptr ? kOperation(member, *other, options) : member;
  });
}

template <class Keep>
UnionRelation members_with(const UnionRelation& all, const Keep& keep) {
  std::vector<Relation> kept;
  std::ranges::copy_if(all.members(), std::back_inserter(kept),
                       [&](const Relation& member) { return keep(member.space()); });
  return UnionRelation(std::move(kept), all.space());
}

bool has_paired_inputs(const Space& space) { return space.inputs().is_pair(); }

bool has_paired_outputs(const Space& space) {
  return !space.has_no_tuple() && space.outputs().is_pair();
}

bool has_only_pairs(const Space& space) {
  return has_paired_outputs(space) && (space.is_set() || has_paired_inputs(space));
}

template <Relation (*kOperation)(const Relation&)>
UnionRelation reshaped(const UnionRelation& all) {
  std::vector<Relation> results;
  results.reserve(all.members().size());
  for (const Relation& member : all.members()) results.push_back(kOperation(member));
  return UnionRelation(std::move(results), all.space());
}

template <Result<std::optional<Relation>> (*kExtreme)(const Relation&, const Options&)>
Result<std::optional<UnionRelation>> extremes(const UnionRelation& all, const Options& options) {
  return detail::as_one_query(options, [&]() -> std::optional<UnionRelation> {
    std::vector<Relation> results;
    for (const Relation& member : all.members()) {
      std::optional<Relation> extreme = decided(kExtreme(member, options));
      if (!extreme) return std::nullopt;
      results.push_back(std::move(*extreme));
    }
    return UnionRelation(std::move(results), all.space());
  });
}

bool is_parameters_alone(const UnionRelation& all) {
  return all.members().size() == 1 && all.members()[0].space().has_no_tuple();
}

}  // namespace

Result<UnionRelation> unite(const UnionRelation& a, const UnionRelation& b,
                            const Options& options) {
  detail::require_one_kind(a, b);
  return detail::as_one_query(options, [&] {
    const UnionRelation own = decided(narrowed<unite>(a, Key::both, b, Key::both, options));
    const detail::MemberIndex index(own.members(), Key::both);
    std::vector<Relation> all = own.members();
    for (const Relation& member : b.members()) {
      if (index.find(member.space(), Key::both) == nullptr) all.push_back(member);
    }
    return UnionRelation(std::move(all), own.space());
  });
}

Result<UnionRelation> intersect(const UnionRelation& a, const UnionRelation& b,
                                const Options& options) {
  if (is_parameters_alone(b)) return intersect_parameters(a, b.members()[0], options);
  if (is_parameters_alone(a))
    return intersect_parameters(align_parameters(b, a.space()), a.members()[0], options);
  detail::require_one_kind(a, b);
  return matching<intersect>(a, Key::both, b, Key::both, options);
}

Result<UnionRelation> subtract(const UnionRelation& a, const UnionRelation& b,
                               const Options& options) {
  detail::require_one_kind(a, b);
  return narrowed<subtract>(a, Key::both, b, Key::both, options);
}

Result<UnionRelation> gist(const UnionRelation& all, const UnionRelation& context,
                           const Options& options) {
  if (is_parameters_alone(context))
    return matching<gist>(all, Key::none, context, Key::none, options);
  detail::require_one_kind(all, context);
  return matching<gist>(all, Key::both, context, Key::both, options);
}

Result<UnionRelation> complement(const UnionRelation& all, const Options& options) {
  return each<complement>(all, options);
}

Result<UnionRelation> eliminate_locals(const UnionRelation& all, const Options& options) {
  return each<eliminate_locals>(all, options);
}

Result<UnionRelation> remove_redundant(const UnionRelation& all, const Options& options) {
  return each<remove_redundant>(all, options);
}

Result<UnionRelation> coalesce(const UnionRelation& all, const Options& options) {
  return each<coalesce>(all, options);
}

Result<UnionRelation> make_disjoint(const UnionRelation& all, const Options& options) {
  return each<make_disjoint>(all, options);
}

Result<UnionRelation> affine_hull(const UnionRelation& all, const Options& options) {
  return each<affine_hull>(all, options);
}

Result<UnionRelation> simple_hull(const UnionRelation& all, const Options& options) {
  return each<simple_hull>(all, options);
}

Result<UnionRelation> domain(const UnionRelation& all, const Options& options) {
  return each<domain>(all, options);
}

Result<UnionRelation> image(const UnionRelation& all, const Options& options) {
  return each<image>(all, options);
}

Result<std::optional<UnionRelation>> lexmin(const UnionRelation& all, const Options& options) {
  return extremes<lexmin>(all, options);
}

Result<std::optional<UnionRelation>> lexmax(const UnionRelation& all, const Options& options) {
  return extremes<lexmax>(all, options);
}

Result<UnionRelation> project(const UnionRelation& all, Dim first, std::size_t count,
                              const Options& options) {
  if (first.kind != DimKind::parameter)
    throw Error("only parameters can be projected out of a union");
  return detail::as_one_query(options, [&] {
    const Space space =
        decided(project(Relation::nothing(all.space()), first, count, options)).space();
    std::vector<Relation> results;
    for (const Relation& member : all.members())
      results.push_back(decided(project(member, first, count, options)));
    return UnionRelation(std::move(results), space);
  });
}

UnionRelation align_parameters(const UnionRelation& all, const Space& model) {
  return all.space().has_parameters_of(model)
             ? all
             : UnionRelation(all.members(), merge_parameters(model, all.space()));
}

Result<UnionRelation> deltas(const UnionRelation& all, const Options& options) {
  return each<deltas>(
      members_with(all, [](const Space& space) { return space.inputs() == space.outputs(); }),
      options);
}

Result<Relation> parameters(const UnionRelation& all, const Options& options) {
  return detail::as_one_query(
      options, [&] { return decided(each<parameters>(all, options)).extract(all.space()); });
}

Result<UnionRelation> intersect_domain(const UnionRelation& all, const UnionRelation& sets,
                                       const Options& options) {
  detail::require_sets(sets);
  return matching<intersect_domain>(all, Key::inputs, sets, Key::outputs, options);
}

Result<UnionRelation> intersect_range(const UnionRelation& all, const UnionRelation& sets,
                                      const Options& options) {
  detail::require_relations(all);
  detail::require_sets(sets);
  return matching<intersect_range>(all, Key::outputs, sets, Key::outputs, options);
}

Result<UnionRelation> subtract_domain(const UnionRelation& all, const UnionRelation& sets,
                                      const Options& options) {
  detail::require_sets(sets);
  return narrowed<subtract_domain>(all, Key::inputs, sets, Key::outputs, options);
}

Result<UnionRelation> subtract_range(const UnionRelation& all, const UnionRelation& sets,
                                     const Options& options) {
  detail::require_relations(all);
  detail::require_sets(sets);
  return narrowed<subtract_range>(all, Key::outputs, sets, Key::outputs, options);
}

Result<UnionRelation> intersect_parameters(const UnionRelation& all, const Relation& set,
                                           const Options& options) {
  return detail::on_each_member(
      align_parameters(all, merge_parameters(all.space(), set.space())), options,
      [&](const Relation& member) { return intersect_parameters(member, set, options); });
}

Result<UnionRelation> all_pairs(const UnionRelation& from, const UnionRelation& to,
                                const Options& options) {
  return matching<all_pairs>(from, Key::none, to, Key::none, options);
}

Result<UnionRelation> apply(const UnionRelation& sets, const UnionRelation& relations,
                            const Options& options) {
  detail::require_sets(sets);
  return matching<apply>(sets, Key::outputs, relations, Key::inputs, options);
}

Result<UnionRelation> apply_range(const UnionRelation& first, const UnionRelation& second,
                                  const Options& options) {
  detail::require_relations(first);
  return matching<apply_range>(first, Key::outputs, second, Key::inputs, options);
}

Result<UnionRelation> apply_domain(const UnionRelation& first, const UnionRelation& second,
                                   const Options& options) {
  return matching<apply_domain>(first, Key::inputs, second, Key::inputs, options);
}

Result<UnionRelation> lex_order(const UnionRelation& a, Comparison comparison,
                                const UnionRelation& b, const Options& options) {
  detail::require_one_kind(a, b);
  return detail::on_each_match(a, Key::outputs, b, Key::outputs, options,
                               [&](const Relation& first, const Relation& second, const Options&) {
                                 return lex_order(first, comparison, second, options);
                               });
}

UnionRelation identity(const UnionRelation& all) { return reshaped<identity>(all); }

UnionRelation reverse(const UnionRelation& all) { return reshaped<reverse>(all); }

UnionRelation wrap(const UnionRelation& all) { return reshaped<wrap>(all); }

UnionRelation flatten(const UnionRelation& all) { return reshaped<flatten>(all); }

UnionRelation domain_map(const UnionRelation& all) { return reshaped<domain_map>(all); }

UnionRelation range_map(const UnionRelation& all) { return reshaped<range_map>(all); }

UnionRelation unwrap(const UnionRelation& all) {
  detail::require_sets(all);
  return reshaped<unwrap>(members_with(all, has_paired_outputs));
}

UnionRelation curry(const UnionRelation& all) {
  return reshaped<curry>(members_with(all, has_paired_inputs));
}

UnionRelation uncurry(const UnionRelation& all) {
  return reshaped<uncurry>(members_with(all, has_paired_outputs));
}

UnionRelation zip(const UnionRelation& all) {
  return reshaped<zip>(members_with(all, has_only_pairs));
}

Result<UnionRelation> product(const UnionRelation& a, const UnionRelation& b,
                              const Options& options) {
  return matching<product>(a, Key::none, b, Key::none, options);
}

Result<UnionRelation> domain_product(const UnionRelation& a, const UnionRelation& b,
                                     const Options& options) {
  detail::require_relations(a);
  detail::require_relations(b);
  return matching<domain_product>(a, Key::outputs, b, Key::outputs, options);
}

Result<UnionRelation> range_product(const UnionRelation& a, const UnionRelation& b,
                                    const Options& options) {
  return matching<range_product>(a, Key::inputs, b, Key::inputs, options);
}

Result<UnionRelation> factor(const UnionRelation& all, Half half, const Options& options) {
  return detail::on_each_member(
      members_with(all, has_only_pairs), options,
      [&](const Relation& member) { return factor(member, half, options); });
}

Result<UnionRelation> domain_factor(const UnionRelation& all, Half half, const Options& options) {
  return detail::on_each_member(
      members_with(all, has_paired_inputs), options,
      [&](const Relation& member) { return domain_factor(member, half, options); });
}

Result<UnionRelation> range_factor(const UnionRelation& all, Half half, const Options& options) {
  return detail::on_each_member(
      members_with(all, has_paired_outputs), options,
      [&](const Relation& member) { return range_factor(member, half, options); });
}

}  // namespace sdbm
