// The questions of dependences.h on dependences that are known.

#include "dependences/timelines.h"
#include "relations/members.h"
#include "relations/placed.h"
#include "sdbm/dependences.h"

namespace sdbm {
namespace {

using detail::decided;
using detail::Timeline;

/// The times of a schedule, once they are known to cover some dependences.
UnionRelation checked_times(const UnionRelation& dependences, const Schedule& schedule,
                            const Options& options) {
  detail::require_relations(dependences);
  UnionRelation times = decided(to_relation(schedule, options));
  const UnionRelation timed = decided(domain(times, options));
  for (const UnionRelation& instances :
       {decided(domain(dependences, options)), decided(image(dependences, options))}) {
    const std::optional<PlacedPoint> left = decided(counterexample(instances, timed, options));
    if (left)
      throw Error("the schedule has no time for some instances of " + to_isl_notation(left->space));
  }
  return times;
}

/// From the time of each source to that of its sink.
Relation between_times(const UnionRelation& dependences, const UnionRelation& times,
                       const Options& options) {
  const Tuple time = times.members().empty() ? Tuple() : times.members()[0].space().outputs();
  return decided(apply_range(decided(apply_domain(dependences, times, options)), times, options))
      .extract(Space({}, time, time));
}

/// With only the first dims of its times.
Relation first_dims(const Relation& set, std::size_t count, const Options& options) {
  return decided(
      project(set, {DimKind::output, count}, set.space().outputs().size() - count, options));
}

bool varies(const Relation& times, std::size_t dim, const Options& options) {
  const Variable value(times.space().position({DimKind::output, dim}));
  const std::optional<Range> values = decided(range(times, value, options));
  return values && values->stride != 0;
}

/// So many first dims of the times of two lines order them, and the rest do not.
std::size_t ordering_dims(const Timeline& a, const Timeline& b) {
  const auto places_of = [](const Timeline& line) {
    std::vector<std::size_t> places;
    for (const auto& [relation, place] : line.steps) {
      if (relation == nullptr) {
        places.push_back(place);
      } else if (relation->space().is_relation()) {
        places.insert(places.end(), relation->space().outputs().size(), place);
      }
    }
    return places;
  };
  const std::vector<std::size_t> first = places_of(a);
  const std::vector<std::size_t> second = places_of(b);
  const std::size_t shared = std::ranges::mismatch(first, second).in1 - first.begin();
  const std::size_t length = std::min(first.size(), second.size());
  return shared < length && a.is_unordered[shared] ? shared : length;
}

}  // namespace

Result<Relation> distances(const UnionRelation& dependences, const Schedule& schedule,
                           const Options& options) {
  return detail::as_one_query(options, [&] {
    const UnionRelation times = checked_times(dependences, schedule, options);
    return decided(
        coalesce(decided(deltas(between_times(dependences, times, options), options)), options));
  });
}

Result<UnionRelation> parallel_loops(const UnionRelation& dependences, const Schedule& schedule,
                                     const Options& options) {
  return detail::as_one_query(options, [&] {
    const UnionRelation times = checked_times(dependences, schedule, options);
    Relation inside = between_times(dependences, times, options);
    std::vector<Relation> loops;
    for (std::size_t dim = 0; dim < inside.space().outputs().size(); ++dim) {
      const Relation deeper = equate(inside, {DimKind::input, dim}, {DimKind::output, dim});
      const Relation crossing =
          decided(domain(decided(subtract(inside, deeper, options)), options));
      const Relation serial = first_dims(crossing, dim, options);
      for (const Relation& member : times.members()) {
        if (!varies(member, dim, options)) continue;
        const Relation outer = first_dims(decided(image(member, options)), dim, options);
        if (!decided(is_disjoint(outer, serial, options))) continue;
        loops.push_back(fix(Relation::universe(Space({}, member.space().inputs(), Tuple(1))),
                            {DimKind::output, 0}, dim));
      }
      inside = deeper;
    }
    return UnionRelation(std::move(loops));
  });
}

Result<UnionRelation> violations(const UnionRelation& dependences, const Schedule& schedule,
                                 const Options& options) {
  return detail::as_one_query(options, [&] {
    checked_times(dependences, schedule, options);
    const detail::Timelines lines(schedule);
    std::vector<Relation> times;
    for (const Timeline& line : lines.all())
      times.push_back(times_of(line, line.length(), options));
    std::vector<Relation> found;
    for (const Relation& member : dependences.members()) {
      lines.index().for_each_of(member.space().inputs(), [&](std::size_t source) {
        lines.index().for_each_of(member.space().outputs(), [&](std::size_t sink) {
          const std::size_t dims = ordering_dims(lines.all()[source], lines.all()[sink]);
          const Relation not_before =
              decided(lex_order(first_dims(times[source], dims, options), Comparison::at_least,
                                first_dims(times[sink], dims, options), options));
          Relation broken = decided(intersect(member, not_before, options));
          if (!decided(is_empty(broken, options))) found.push_back(std::move(broken));
        });
      });
    }
    return UnionRelation(std::move(found), dependences.space());
  });
}

}  // namespace sdbm
