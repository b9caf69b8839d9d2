// The class, and the questions of union_relation.h.

#include "relations/members.h"
#include "relations/placed.h"
#include "relations/space_text.h"

namespace sdbm {
namespace detail {
namespace {

/// Joins the relations that have the same tuples, and passes each such union through `finish`. They
/// have the same parameters.
template <class Finish>
std::vector<Relation> joined_by_tuples(std::vector<Relation> relations, const Finish& finish) {
  if (relations.size() < 2) return relations;
  const MemberIndex index(relations, Key::both);
  std::vector<Relation> members;
  std::vector<bool> is_joined(relations.size());
  members.reserve(relations.size());
  for (const Relation& first : relations) {
    if (is_joined[&first - relations.data()]) continue;
    std::optional<Set> all;
    index.for_each_match(first.space(), Key::both, [&](const Relation& later) {
      if (&later == &first) return;
      is_joined[&later - relations.data()] = true;
      if (!all) all = first.flat();
      all = unite(std::move(*all), later.flat());
    });
    members.push_back(all ? Relation(first.space(), finish(std::move(*all))) : first);
  }
  return members;
}

/// Gives the relations the parameters of the space, after adding theirs to it, and drops those
/// without a part.
void share_parameters(std::vector<Relation>& relations, Space& space) {
  for (const Relation& relation : relations) space = merge_parameters(space, relation.space());
  std::erase_if(relations,
                [](const Relation& relation) { return relation.flat().parts().empty(); });
  for (Relation& relation : relations) {
    if (!relation.space().has_parameters_of(space)) relation = with_parameters(relation, space);
  }
}

template <class Test>
Result<bool> holds_for_each(const UnionRelation& all, const Options& options, const Test& test) {
  return as_one_query(options, [&] {
    return std::ranges::all_of(all.members(),
                               [&](const Relation& member) { return decided(test(member)); });
  });
}

/// Whether no point of this side belongs to two members.
bool have_separate_sides(const UnionRelation& all, Key side, const Options& options) {
  const auto side_of = [&](const Relation& member) {
    return decided(side == Key::inputs ? domain(member, options) : image(member, options));
  };
  const MemberIndex index(all.members(), side);
  return std::ranges::all_of(all.members(), [&](const Relation& first) {
    bool is_apart = true;
    index.for_each_match(first.space(), side, [&](const Relation& second) {
      is_apart = is_apart && (&second <= &first ||
                              decided(is_disjoint(side_of(first), side_of(second), options)));
    });
    return is_apart;
  });
}

}  // namespace

UnionRelation gathered(std::vector<Relation> relations, const Space& parameters,
                       const Options& options) {
  Space space = parameters;
  share_parameters(relations, space);
  const auto without_repeats = [&](const Set& set) { return decided(project(set, {}, options)); };
  return UnionRelation(joined_by_tuples(std::move(relations), without_repeats), space);
}

void require_sets(const UnionRelation& all) {
  for (const Relation& member : all.members()) {
    if (member.space().is_relation()) require_set(member.space());
  }
}

void require_relations(const UnionRelation& all) {
  if (!all.members().empty()) require_relation(all.members()[0].space());
}

void require_one_kind(const UnionRelation& a, const UnionRelation& b) {
  if (a.members().empty() || b.members().empty()) return;
  const Space& first = a.members()[0].space();
  const Space& second = b.members()[0].space();
  require_fit(first.is_relation() == second.is_relation(), first, second);
}

}  // namespace detail

using detail::decided;
using detail::holds_for_each;
using detail::Key;

UnionRelation::UnionRelation(std::vector<Relation> relations, const Space& parameters)
    : space_(parameters.with_tuples()) {
  for (const Relation& relation : relations) {
    if (relation.space().is_relation() == relations[0].space().is_relation()) continue;
    throw Error("a union cannot hold both " + to_isl_notation(relations[0].space()) + " and " +
                to_isl_notation(relation.space()));
  }
  detail::share_parameters(relations, space_);
  members_ = detail::joined_by_tuples(std::move(relations), std::identity());
}

Relation UnionRelation::extract(const Space& space) const {
  const auto found = std::ranges::find_if(
      members_, [&](const Relation& member) { return member.space().has_tuples_of(space); });
  return found != members_.end() ? *found : Relation::nothing(space.with_parameters_of(space_));
}

std::size_t UnionRelation::rows() const {
  std::size_t sum = 0;
  for (const Relation& member : members_) sum += member.flat().rows();
  return sum;
}

Result<bool> is_empty(const UnionRelation& all, const Options& options) {
  return holds_for_each(all, options,
                        [&](const Relation& member) { return is_empty(member, options); });
}

Result<bool> is_bounded(const UnionRelation& all, const Options& options) {
  return holds_for_each(all, options,
                        [&](const Relation& member) { return is_bounded(member, options); });
}

Result<bool> is_single_valued(const UnionRelation& all, const Options& options) {
  return detail::as_one_query(options, [&] {
    const auto test = [&](const Relation& member) { return is_single_valued(member, options); };
    return detail::have_separate_sides(all, Key::inputs, options) &&
           decided(holds_for_each(all, options, test));
  });
}

Result<bool> is_injective(const UnionRelation& all, const Options& options) {
  detail::require_relations(all);
  return detail::as_one_query(options, [&] {
    const auto test = [&](const Relation& member) { return is_injective(member, options); };
    return decided(holds_for_each(all, options, test)) &&
           detail::have_separate_sides(all, Key::outputs, options);
  });
}

Result<bool> is_bijective(const UnionRelation& all, const Options& options) {
  return detail::as_one_query(options, [&] {
    return decided(is_injective(all, options)) && decided(is_single_valued(all, options));
  });
}

Result<bool> is_subset(const UnionRelation& a, const UnionRelation& b, const Options& options) {
  const detail::MemberIndex index(b.members(), Key::both);
  return holds_for_each(a, options, [&](const Relation& member) {
    const Relation* other = index.find(member.space(), Key::both);
    return other != nullptr ? is_subset(member, *other, options) : is_empty(member, options);
  });
}

Result<bool> is_equal(const UnionRelation& a, const UnionRelation& b, const Options& options) {
  return detail::as_one_query(options, [&] {
    return decided(is_subset(a, b, options)) && decided(is_subset(b, a, options));
  });
}

Result<bool> is_disjoint(const UnionRelation& a, const UnionRelation& b, const Options& options) {
  const detail::MemberIndex index(b.members(), Key::both);
  return holds_for_each(a, options, [&](const Relation& member) {
    const Relation* other = index.find(member.space(), Key::both);
    return other != nullptr ? is_disjoint(member, *other, options) : true;
  });
}

Result<bool> contains(const UnionRelation& all, const PlacedPoint& point, const Options& options) {
  const Relation member = align_parameters(all.extract(point.space), point.space);
  detail::require_fit(member.space() == point.space, member.space(), point.space);
  return contains(member, point.values, options);
}

Result<std::optional<PlacedPoint>> sample(const UnionRelation& all, const Options& options) {
  return counterexample(all, UnionRelation(), options);
}

Result<std::optional<PlacedPoint>> counterexample(const UnionRelation& a, const UnionRelation& b,
                                                  const Options& options) {
  return detail::as_one_query(options, [&]() -> std::optional<PlacedPoint> {
    const detail::MemberIndex index(b.members(), Key::both);
    for (const Relation& member : a.members()) {
      const Relation own = detail::with_parameters(member, merge_parameters(a.space(), b.space()));
      const Relation* other = index.find(own.space(), Key::both);
      std::optional<Point> point =
          decided(other != nullptr ? counterexample(own, *other, options) : sample(own, options));
      if (point) return PlacedPoint{own.space(), std::move(*point)};
    }
    return std::nullopt;
  });
}

Result<std::optional<std::vector<PlacedPoint>>> points(const UnionRelation& all,
                                                       const Options& options) {
  return detail::as_one_query(options, [&]() -> std::optional<std::vector<PlacedPoint>> {
    std::vector<PlacedPoint> listed;
    for (const Relation& member : all.members()) {
      std::optional<std::vector<Point>> own = decided(points(member, options));
      if (!own) return std::nullopt;
      for (Point& point : *own) listed.push_back({member.space(), std::move(point)});
    }
    return listed;
  });
}

}  // namespace sdbm
