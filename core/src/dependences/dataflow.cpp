// Sorts the accesses by array and by role, and analyses each sink.

#include "dependences/last_cover.h"
#include "dependences/reaching.h"
#include "relations/members.h"
#include "sets/frame.h"

namespace sdbm {
namespace detail {
namespace {

struct Access {
  Relation relation;
  Role role;
};

/// Mostly the same writes are given twice, and then their parts are the same.
Relation without_parts_of(const Relation& own, const Relation& other) {
  if (!own.space().has_parameters_of(other.space())) return own;
  std::vector<ConstraintMatrix> rest;
  for (const ConstraintMatrix& part : own.flat().parts()) {
    meter.charge(other.flat().parts().size());
    if (std::ranges::count(other.flat().parts(), part) == 0) rest.push_back(part);
  }
  return {own.space(), Set(own.space().dims(), std::move(rest))};
}

Relation without(const Relation& own, const Relation* other, const Options& options) {
  if (other == nullptr) return own;
  Relation rest = without_parts_of(own, *other);
  return rest.flat().parts().empty() ? rest : decided(subtract(rest, *other, options));
}

/// Those on the arrays that a sink touches. What covers a cell is no may source.
std::vector<Access> sources_of(const Accesses& accesses, const Options& options) {
  const MemberIndex sinks(accesses.sinks.members(), Key::outputs);
  const MemberIndex certain(accesses.must_sources.members(), Key::both);
  const MemberIndex possible(accesses.may_sources.members(), Key::both);
  const MemberIndex kills(accesses.kills.members(), Key::both);
  const auto is_read = [&](const Relation& each) {
    return sinks.find(each.space(), Key::outputs) != nullptr;
  };
  std::vector<Access> sources;
  for (const Relation& each : accesses.must_sources.members()) {
    if (is_read(each)) sources.push_back({each, Role::must_source});
  }
  for (const Relation& each : accesses.kills.members()) {
    if (!is_read(each)) continue;
    const Relation* also = possible.find(each.space(), Key::both);
    const Relation plain = also != nullptr ? without_parts_of(each, *also) : each;
    sources.push_back({without_parts_of(each, plain), Role::kill_and_may_source});
    if (plain.flat().parts().empty()) continue;
    sources.push_back({plain, Role::kill});
    if (also != nullptr)
      sources.push_back({decided(intersect(plain, *also, options)), Role::kill_and_may_source});
  }
  for (const Relation& each : accesses.may_sources.members()) {
    if (!is_read(each)) continue;
    const Relation rest = without(each, certain.find(each.space(), Key::both), options);
    sources.push_back(
        {without(rest, kills.find(each.space(), Key::both), options), Role::may_source});
  }
  std::erase_if(sources, [](const Access& each) { return each.relation.flat().parts().empty(); });
  return sources;
}

Layout layout_for(const Accesses& accesses, const Timelines& lines) {
  Space parameters = accesses.sinks.space();
  std::size_t instance = 0;
  std::size_t cell = 0;
  for (const UnionRelation* all :
       {&accesses.sinks, &accesses.must_sources, &accesses.may_sources, &accesses.kills}) {
    parameters = merge_parameters(parameters, all->space());
    for (const Relation& member : all->members()) {
      instance = std::max(instance, member.space().inputs().size());
      cell = std::max(cell, member.space().outputs().size());
    }
  }
  return {merge_parameters(parameters, lines.parameters()), instance, cell, lines.longest()};
}

/// By the constants in their times, which is the order of the program's text.
template <class T>
bool is_further_on(const Event<T>& a, const Event<T>& b) {
  const auto constant = [](const Condition<T>& each) -> const T& { return each.row.constant; };
  return std::ranges::lexicographical_compare(b.time, a.time, {}, constant, constant);
}

/// Accesses with the same hash of their array are adjacent.
template <class T>
Dataflow analyse(Workspace<T>& workspace, const Layout& layout, const Timelines& lines,
                 const std::vector<Access>& accesses, Cells cells) {
  while (workspace.variables() < layout.end) workspace.add_existential();
  EventReader<T> reader(workspace, layout, lines);
  Findings<T> findings(workspace, layout, cells);
  std::vector<bool> is_done(accesses.size());
  Events<T> sources;
  Events<T> sinks;
  for (std::size_t first = 0; first < accesses.size(); ++first) {
    if (is_done[first]) continue;
    const Tuple& array = accesses[first].relation.space().outputs();
    sources.clear();
    sinks.clear();
    for (std::size_t next = first; next < accesses.size(); ++next) {
      const auto& [relation, role] = accesses[next];
      if (relation.space().outputs().hash() != array.hash()) break;
      if (relation.space().outputs() != array) continue;
      is_done[next] = true;
      reader.append(relation, role, role == Role::sink ? sinks : sources);
    }
    std::ranges::stable_sort(sources, is_further_on<T>);
    for (const Event<T>& sink : sinks)
      find_reaching_sources(workspace, layout, sink, sources, findings);
  }
  return std::move(findings).finish();
}

UnionRelation both(const UnionRelation& a, const UnionRelation& b) {
  if (a.members().empty() || b.members().empty()) return a.members().empty() ? b : a;
  std::vector<Relation> members = a.members();
  members.insert(members.end(), b.members().begin(), b.members().end());
  return UnionRelation(std::move(members), a.space());
}

}  // namespace
}  // namespace detail

UnionRelation Dataflow::may() const { return detail::both(must, only_may); }

UnionRelation Dataflow::may_no_source() const {
  return detail::both(must_no_source, only_may_no_source);
}

Result<Dataflow> dependences(const Accesses& accesses, const Schedule& schedule, Cells cells,
                             const Options& options) {
  using detail::Access;
  return detail::as_one_query(options, [&] {
    const detail::Timelines lines(schedule);
    const detail::Layout layout = detail::layout_for(accesses, lines);
    std::vector<Access> all = detail::sources_of(accesses, options);
    for (const Relation& sink : accesses.sinks.members()) all.push_back({sink, detail::Role::sink});
    std::ranges::stable_sort(
        all, {}, [](const Access& each) { return each.relation.space().outputs().hash(); });
    const bool fits = lines.fit_words() && std::ranges::all_of(all, [](const Access& each) {
                        return detail::fits_words(each.relation.flat());
                      });
    try {
      return detail::decided(detail::query_sets<Dataflow>(
          layout.dims(), fits, options,
          [&](auto& workspace) { return detail::analyse(workspace, layout, lines, all, cells); }));
    } catch (const detail::NoLastCover&) {
      throw detail::NoAnswer{
          {Status::outside, "there is no end to the writes before a read, so none is the last"}};
    }
  });
}

}  // namespace sdbm
