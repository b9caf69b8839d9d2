// The functions of relation.h that set.h has too.

#include "model/contract.h"
#include "relations/placed.h"
#include "relations/space_text.h"

namespace sdbm {
namespace {

using detail::in_space;

/// Calls `work(space, a, b)` with both as flat sets in one space.
template <class Work>
auto in_common_space(const Relation& a, const Relation& b, const Work& work) {
  detail::require_fit(a.space().has_tuples_of(b.space()), a.space(), b.space());
  if (a.space().has_parameters_of(b.space())) return work(a.space(), a.flat(), b.flat());
  const Space space = merge_parameters(a.space(), b.space());
  return work(space, detail::with_parameters(a, space).flat(),
              detail::with_parameters(b, space).flat());
}

template <Result<Set> (*kOperation)(const Set&, const Set&, const Options&)>
Result<Relation> combine(const Relation& a, const Relation& b, const Options& options) {
  return in_common_space(a, b, [&](const Space& space, const Set& left, const Set& right) {
    return in_space(space, kOperation(left, right, options));
  });
}

Result<std::optional<Relation>> optimum_in_space(const Space& space,
                                                 Result<std::optional<Set>> points) {
  if (!points.ok()) return points.undecided();
  if (!points.value()) return {std::nullopt, points.route()};
  const Route route = points.route();
  return {Relation(space, *std::move(points).value()), route};
}

}  // namespace

Relation::Relation(Space space, Set points)
    : space_(std::move(space)), points_(std::make_shared<const Set>(std::move(points))) {
  detail::require_same_dims(space_.dims(), points_->dims());
}

Relation Relation::with_space(Space space) const {
  detail::require_same_dims(space.dims(), points_->dims());
  Relation moved = *this;
  moved.space_ = std::move(space);
  return moved;
}

Result<bool> is_empty(const Relation& relation, const Options& options) {
  return is_empty(relation.flat(), options);
}

Result<std::optional<Point>> sample(const Relation& relation, const Options& options) {
  return sample(relation.flat(), options);
}

Result<bool> contains(const Relation& relation, const Point& point, const Options& options) {
  return contains(relation.flat(), point, options);
}

Result<bool> is_subset(const Relation& a, const Relation& b, const Options& options) {
  if (!a.space().has_tuples_of(b.space())) return is_empty(a, options);
  return in_common_space(a, b, [&](const Space&, const Set& left, const Set& right) {
    return is_subset(left, right, options);
  });
}

Result<bool> is_equal(const Relation& a, const Relation& b, const Options& options) {
  if (!a.space().has_tuples_of(b.space())) {
    return detail::as_one_query(options, [&] {
      return detail::decided(is_empty(a, options)) && detail::decided(is_empty(b, options));
    });
  }
  return in_common_space(a, b, [&](const Space&, const Set& left, const Set& right) {
    return is_equal(left, right, options);
  });
}

Result<bool> is_disjoint(const Relation& a, const Relation& b, const Options& options) {
  if (!a.space().has_tuples_of(b.space())) return true;
  return detail::as_one_query(options, [&] {
    return detail::decided(is_empty(detail::decided(intersect(a, b, options)), options));
  });
}

Result<std::optional<Point>> counterexample(const Relation& a, const Relation& b,
                                            const Options& options) {
  if (!a.space().has_tuples_of(b.space()))
    return sample(detail::with_parameters(a, merge_parameters(a.space(), b.space())), options);
  return in_common_space(a, b, [&](const Space&, const Set& left, const Set& right) {
    return counterexample(left, right, options);
  });
}

Result<Optimum> maximize(const Relation& relation, const Linear& objective,
                         const Options& options) {
  return maximize(relation.flat(), objective, options);
}

Result<Optimum> minimize(const Relation& relation, const Linear& objective,
                         const Options& options) {
  return minimize(relation.flat(), objective, options);
}

Result<std::optional<Range>> range(const Relation& relation, const Linear& expression,
                                   const Options& options) {
  return range(relation.flat(), expression, options);
}

Result<std::optional<std::vector<Point>>> points(const Relation& relation, const Options& options) {
  return points(relation.flat(), options);
}

std::vector<Relation> parts(const Relation& relation) {
  std::vector<Relation> all;
  for (const ConstraintMatrix& part : relation.flat().parts())
    all.emplace_back(relation.space(), Set(part));
  return all;
}

Result<Relation> unite(const Relation& a, const Relation& b, const Options& options) {
  return combine<unite>(a, b, options);
}

Result<Relation> intersect(const Relation& a, const Relation& b, const Options& options) {
  return combine<intersect>(a, b, options);
}

Result<Relation> subtract(const Relation& a, const Relation& b, const Options& options) {
  return combine<subtract>(a, b, options);
}

Result<Relation> complement(const Relation& relation, const Options& options) {
  return in_space(relation.space(), complement(relation.flat(), options));
}

Result<Relation> eliminate_locals(const Relation& relation, const Options& options) {
  return in_space(relation.space(), eliminate_locals(relation.flat(), options));
}

Result<Relation> remove_redundant(const Relation& relation, const Options& options) {
  return in_space(relation.space(), remove_redundant(relation.flat(), options));
}

Result<Relation> coalesce(const Relation& relation, const Options& options) {
  return in_space(relation.space(), coalesce(relation.flat(), options));
}

Result<Relation> make_disjoint(const Relation& relation, const Options& options) {
  return in_space(relation.space(), make_disjoint(relation.flat(), options));
}

Result<Relation> simple_hull(const Relation& relation, const Options& options) {
  return in_space(relation.space(), simple_hull(relation.flat(), options));
}

Result<Relation> affine_hull(const Relation& relation, const Options& options) {
  return detail::as_one_query(options, [&] {
    return Relation(relation.space(), Set(detail::decided(affine_hull(relation.flat(), options))));
  });
}

Result<Relation> gist(const Relation& relation, const Relation& context, const Options& options) {
  if (!context.space().has_no_tuple()) return combine<gist>(relation, context, options);
  const Space space = relation.space().with_parameters_of(context.space());
  return combine<gist>(
      relation, rearrange(context, space, detail::places_in(context.space(), space)), options);
}

Result<std::optional<Relation>> lexmin(const Relation& relation, const Options& options) {
  const Space& space = relation.space();
  return optimum_in_space(space, lexmin(relation.flat(), space.offset(DimKind::output), options));
}

Result<std::optional<Relation>> lexmax(const Relation& relation, const Options& options) {
  const Space& space = relation.space();
  return optimum_in_space(space, lexmax(relation.flat(), space.offset(DimKind::output), options));
}

}  // namespace sdbm
