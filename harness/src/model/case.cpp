#include "model/case.h"

#include "sdbm/parse.h"
#include "support/input_error.h"

namespace sdbm::harness {

RelationArgument::RelationArgument(std::string notation) : text(std::move(notation)) {
  try {
    Schedule read = parse_schedule(text).value();
    if (auto* relations = std::get_if<UnionRelation>(&read)) {
      all = std::move(*relations);
    } else {
      tree = std::move(read);
    }
  } catch (const Error& error) {
    throw InputError(std::string("bad isl notation: ") + error.what());
  }
}

std::vector<const Set*> Case::flat_sets() const {
  std::vector<const Set*> sets;
  for (const Argument& set : args) sets.push_back(&set);
  for (const RelationArgument& argument : relations) {
    for (const Relation& member : argument.all.members()) sets.push_back(&member.flat());
  }
  return sets;
}

}  // namespace sdbm::harness
