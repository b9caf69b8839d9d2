// Equal sets can be spelled differently, but the least SDBM around them is the same. A parameter on
// which a set does not depend adds nothing to that, and the others are hashed by their names.

#include <bit>

#include "domain.h"
#include "query.h"
#include "relations.h"

namespace sdbm::python {
namespace {

std::size_t mixed(std::size_t a, std::size_t b) {
  constexpr std::size_t kOddMultiplier = 0x9e3779b97f4a7c15;
  const std::size_t product = (std::rotl(a, 23) ^ b) * kOddMultiplier;
  return (product ^ (product >> 29)) * kOddMultiplier;
}

std::size_t hash_of_member(const Relation& member) {
  const NormalForm form = form_around(member.flat());
  if (form.is_empty()) return 0;
  const Names& parameters = member.space().parameters();
  const auto label = [&](Node node) {
    if (node == kZero) return std::size_t{0};
    return node <= parameters.size() ? std::hash<std::string>()(parameters[node - 1])
                                     : node - parameters.size();
  };
  const BoundTable& table = form.table();
  std::size_t sum = member.space().hash();
  for (Node from = 0; from <= form.dims(); ++from) {
    for (Node to = 0; to <= form.dims(); ++to) {
      const Bound& bound = table.bound(from, to);
      if (from != to && bound) sum += mixed(mixed(label(from), label(to) + 1), bound->hash());
    }
  }
  return sum;
}

}  // namespace

std::size_t hash_of(const AnyRelation& relation) {
  std::size_t sum = 0;
  for (const Relation& member : relation.members()) sum += hash_of_member(member);
  return sum;
}

}  // namespace sdbm::python
