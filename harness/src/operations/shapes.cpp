#include "operations/shapes.h"

#include <algorithm>
#include <map>
#include <sstream>

#include "sdbm/parse.h"

namespace sdbm::harness {
namespace {

std::vector<std::vector<Space>> parse_shapes(const char* text) {
  std::vector<std::vector<Space>> alternatives;
  std::istringstream all(text != nullptr ? text : "");
  for (std::string alternative; std::getline(all, alternative, '|');) {
    std::istringstream arguments(alternative);
    alternatives.emplace_back();
    for (std::string shape; std::getline(arguments, shape, ',');)
      alternatives.back().push_back(parse_relation("{" + shape + "}").value().space());
  }
  return alternatives;
}

/// Each name of a shape stands for one tuple.
bool binds(const Tuple& shape, const Tuple& tuple, std::map<std::string, Tuple>& bound) {
  if (!shape.is_pair()) return bound.emplace(shape.name(), tuple).first->second == tuple;
  return tuple.is_pair() && binds(shape.first(), tuple.first(), bound) &&
         binds(shape.second(), tuple.second(), bound);
}

}  // namespace

const std::vector<std::vector<Space>>& shapes_of(Op op) {
  static const auto kShapes = [] {
    std::vector<std::vector<std::vector<Space>>> all;
    for (const Op each : all_ops()) all.push_back(parse_shapes(operation(each).shapes));
    return all;
  }();
  return kShapes[static_cast<std::size_t>(op)];
}

void require_shapes(const std::vector<RelationArgument>& relations, Op op) {
  const auto is_of_kind = [](const RelationArgument& argument, const Space& shape) {
    if (argument.tree) return shape.outputs().name() == "Time";
    const std::vector<Relation>& members = argument.all.members();
    return members.empty() || members[0].space().is_relation() == shape.is_relation();
  };
  const auto fits = [&](const std::vector<Space>& shapes) {
    return std::equal(relations.begin(), relations.end(), shapes.begin(), is_of_kind);
  };
  if (std::ranges::any_of(shapes_of(op), fits)) return;
  throw InputError(std::string(op_name(op)) + " takes sets or relations of the form " +
                   operation(op).shapes);
}

bool fits_without_unions(const Case& item) {
  if (operation(item.op).takes_unions_only) return false;
  return std::ranges::any_of(shapes_of(item.op), [&](const std::vector<Space>& shapes) {
    std::map<std::string, Tuple> bound;
    return std::ranges::equal(
        item.relations, shapes, [&](const RelationArgument& argument, const Space& shape) {
          if (argument.all.members().size() != 1) return false;
          const Space& space = argument.all.members()[0].space();
          return !space.has_no_tuple() && space.is_relation() == shape.is_relation() &&
                 binds(shape.outputs(), space.outputs(), bound) &&
                 (shape.is_set() || binds(shape.inputs(), space.inputs(), bound));
        });
  });
}

}  // namespace sdbm::harness
