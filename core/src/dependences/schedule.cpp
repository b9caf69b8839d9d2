// The functions of schedule.h that compute.

#include "dependences/timelines.h"
#include "relations/members.h"

namespace sdbm {
namespace {

using detail::decided;

/// `untag` is from the tagged instances to the plain ones.
void tag_nodes(ScheduleTree& node, const UnionRelation& untag, const Options& options) {
  if (node.kind == ScheduleTree::Kind::domain || node.kind == ScheduleTree::Kind::filter)
    node.points = decided(apply(node.points, reverse(untag), options));
  for (ScheduleTree::Loop& loop : node.loops)
    loop.values = decided(apply_range(untag, loop.values, options));
  for (ScheduleTree& child : node.children) tag_nodes(child, untag, options);
}

}  // namespace

Result<UnionRelation> to_relation(const Schedule& schedule, const Options& options) {
  return detail::as_one_query(options, [&] {
    const detail::Timelines lines(schedule);
    std::vector<Relation> members;
    for (const detail::Timeline& line : lines.all())
      members.push_back(times_of(line, lines.longest(), options));
    return UnionRelation(std::move(members), lines.parameters());
  });
}

Result<Schedule> with_tags(const Schedule& schedule, const UnionRelation& accesses,
                           const Options& options) {
  return detail::as_one_query(options, [&]() -> Schedule {
    const detail::Timelines checked(schedule);
    std::vector<Relation> halves;
    for (const Relation& member : accesses.members()) {
      const Space tagged = Space().with_tuples(member.space().inputs());
      halves.push_back(domain_map(Relation::universe(unwrap(tagged))));
    }
    const UnionRelation untag = detail::gathered(std::move(halves), {}, options);
    if (const auto* times = std::get_if<UnionRelation>(&schedule))
      return decided(apply_range(untag, *times, options));
    ScheduleTree tree = std::get<ScheduleTree>(schedule);
    tag_nodes(tree, untag, options);
    return tree;
  });
}

}  // namespace sdbm
