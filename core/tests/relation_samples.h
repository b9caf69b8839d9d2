#pragma once

#include <set>
#include <string>

#include "support.h"

// Small random relations, with their points found by enumeration.

namespace sdbm::test {

using PointSet = std::set<Point>;

inline Relation relation(const std::string& text) { return parse_relation(text).value(); }
inline UnionRelation relations(const std::string& text) { return parse_union(text).value(); }

inline constexpr std::int64_t kReach = 3;

/// Those within `reach` of the origin.
inline PointSet points_near(const Relation& given, std::int64_t reach = kReach) {
  const std::vector<Point> all = enumerate(given.space().dims(), reach, [&](const Point& point) {
    return contains(given, point).value();
  });
  return {all.begin(), all.end()};
}

/// One or two parts within kReach of the origin.
inline Relation random_relation(Random& random, const Space& space) {
  Set all = Set::nothing(space.dims());
  for (std::int64_t parts = random.between(1, 2); parts > 0; --parts) {
    std::vector<Set::Condition> conditions;
    for (std::size_t dim = 0; dim < space.dims(); ++dim)
      conditions.insert(conditions.end(), {Variable(dim) <= kReach, Variable(dim) >= -kReach});
    for (std::int64_t rows = random.between(1, 2); rows > 0; --rows) {
      Linear sum = random.between(-2, 2);
      for (std::size_t dim = 0; dim < space.dims(); ++dim)
        sum.add_multiple(random.between(-2, 2), Variable(dim));
      const std::vector<LinearConstraint> kinds = {sum <= 0, sum == 0, sum == 0, sum % 3 == 0};
      conditions.emplace_back(random.pick(kinds));
    }
    all = unite(std::move(all), Set::where(space.dims(), conditions));
  }
  return {space, std::move(all)};
}

}  // namespace sdbm::test
