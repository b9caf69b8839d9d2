#include "dependences/timelines.h"

#include "relations/members.h"
#include "relations/placed.h"
#include "sets/frame.h"

namespace sdbm::detail {
namespace {

using NodeKind = ScheduleTree::Kind;

void require_shape(const ScheduleTree& node, std::size_t depth) {
  if (depth > ScheduleTree::kMaxDepth)
    throw Error("the tree is more than " + std::to_string(ScheduleTree::kMaxDepth) + " deep");
  if ((node.kind == NodeKind::domain) != (depth == 0))
    throw Error("a schedule tree has one domain, at its root");
  const bool branches = node.kind == NodeKind::sequence || node.kind == NodeKind::set;
  if (!branches && node.children.size() > 1)
    throw Error("only a sequence or a set has several children");
  for (const ScheduleTree& child : node.children) {
    if (branches && child.kind != NodeKind::filter)
      throw Error("the children of a sequence or a set are filters");
  }
  require_sets(node.points);
  for (const ScheduleTree::Loop& loop : node.loops) {
    require_relations(loop.values);
    for (const Relation& member : loop.values.members()) {
      if (member.space().outputs().size() != 1) throw Error("a loop gives each instance one value");
    }
  }
}

const Tuple& statement_of(const Relation& member) {
  return member.space().is_relation() ? member.space().inputs() : member.space().outputs();
}

bool is_universe(const Relation& set) {
  return set.flat().parts().size() == 1 && set.flat().rows() == 0;
}

/// As in isl, a branch counts even if the domain has none of its statements.
std::size_t longest_time(const ScheduleTree& node) {
  if (node.kind == NodeKind::filter && node.points.members().empty()) return 0;
  std::size_t below = 0;
  for (const ScheduleTree& child : node.children) below = std::max(below, longest_time(child));
  return node.loops.size() + (node.children.size() > 1 ? 1 : 0) + below;
}

}  // namespace

Timelines::Timelines(const Schedule& schedule) {
  if (const auto* times = std::get_if<UnionRelation>(&schedule)) {
    require_relations(*times);
    parameters_ = times->space();
    for (const Relation& member : times->members()) {
      all_.push_back({&member.space().inputs(),
                      {{&member}},
                      std::vector<bool>(member.space().outputs().size())});
    }
  } else {
    const auto& root = std::get<ScheduleTree>(schedule);
    std::vector<Timeline> lines;
    for (const Relation& member : root.points.members()) lines.push_back({&statement_of(member)});
    descend(root, std::move(lines), 0);
    longest_ = longest_time(root);
  }
  for (const Timeline& line : all_) longest_ = std::max(longest_, line.length());
  index_ = StatementIndex(all_);
}

bool Timelines::fit_words() const {
  return std::ranges::all_of(all_, [](const Timeline& line) {
    return std::ranges::all_of(line.steps, [](const Timeline::Step& step) {
      return step.relation == nullptr || fits_words(step.relation->flat());
    });
  });
}

/// Drops the lines of the statements that the union lacks.
void Timelines::take_step(const UnionRelation& steps, std::vector<Timeline>& lines) {
  parameters_ = merge_parameters(parameters_, steps.space());
  const bool adds_time = !steps.members().empty() && steps.members()[0].space().is_relation();
  const MemberIndex index(steps.members(), adds_time ? Key::inputs : Key::outputs);
  std::erase_if(lines, [&](Timeline& line) {
    meter.charge(4);
    const Relation* member = index.find(Space().with_tuples(*line.statement), Key::outputs);
    if (member == nullptr) return true;
    if (adds_time) line.is_unordered.push_back(false);
    if (adds_time || !is_universe(*member)) line.steps.push_back({member});
    return false;
  });
}

void Timelines::descend(const ScheduleTree& node, std::vector<Timeline> lines, std::size_t depth) {
  require_shape(node, depth);
  if (node.kind == NodeKind::domain || node.kind == NodeKind::filter) take_step(node.points, lines);
  for (const ScheduleTree::Loop& loop : node.loops) take_step(loop.values, lines);
  if (node.children.empty()) {
    std::ranges::move(lines, std::back_inserter(all_));
  } else if (node.children.size() == 1) {
    descend(node.children[0], std::move(lines), depth + 1);
  } else {
    const StatementIndex index(lines);
    for (const ScheduleTree& child : node.children) {
      std::vector<Timeline> own;
      for (const Relation& member : child.points.members()) {
        index.for_each_of(statement_of(member), [&](std::size_t found) {
          Timeline& line = own.emplace_back(lines[found]);
          meter.charge(line.steps.size());
          line.steps.push_back({nullptr, static_cast<std::size_t>(&child - node.children.data())});
          line.is_unordered.push_back(node.kind == NodeKind::set);
        });
      }
      descend(child, std::move(own), depth + 1);
    }
  }
}

Relation times_of(const Timeline& line, std::size_t length, const Options& options) {
  Relation times = Relation::universe(Space({}, *line.statement, Tuple(length)));
  std::size_t next = 0;
  for (const auto& [relation, place] : line.steps) {
    if (relation == nullptr) {
      times = fix(times, {DimKind::output, next++}, place);
      continue;
    }
    const Space& own = relation->space();
    const Space space = merge_parameters(times.space(), own);
    const std::size_t inputs = line.statement->size();
    times = decided(conjoin(space,
                            {placed(times, space, 0, inputs),
                             placed(*relation, space, 0, own.is_relation() ? inputs + next : 0)},
                            options));
    if (own.is_relation()) next += own.outputs().size();
  }
  for (; next < length; ++next) times = fix(times, {DimKind::output, next}, 0);
  return times;
}

}  // namespace sdbm::detail
