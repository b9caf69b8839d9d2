#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "sdbm/sdbm.h"

// Seeded random inputs, and enumeration as the oracle that shares nothing with the solver.

namespace sdbm::test {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  /// Both ends included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class T>
  const T& pick(const std::vector<T>& choices) {
    return choices[below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;
};

struct Shape {
  std::size_t dims = 3;
  std::size_t differences = 4;
  std::vector<std::int64_t> strides = {1, 1, 2, 4};
  /// Every variable is bounded within [-box, box]; 0 leaves them free.
  std::int64_t box = 6;
};

inline System random_system(Random& random, const Shape& shape) {
  System system(shape.dims);
  for (std::size_t index = 0; index < shape.dims; ++index) {
    const Variable x(index);
    const std::int64_t stride = random.pick(shape.strides);
    if (stride > 1) system.add(x % stride == random.between(-stride, stride));
    if (shape.box == 0) continue;
    system.add(x <= random.between(0, shape.box));
    system.add(x >= random.between(-shape.box, 0));
  }
  for (std::size_t count = 0; count < shape.differences; ++count) {
    const auto plus = static_cast<Node>(random.below(shape.dims + 1));
    const auto minus = static_cast<Node>((plus + 1 + random.below(shape.dims)) % (shape.dims + 1));
    const std::int64_t value = random.between(-3, 6);
    system.add(Constraint::at_most(plus, minus, value));
    if (random.one_in(4))
      system.add(Constraint::at_most(minus, plus, random.between(0, 3) - value));
  }
  return system;
}

/// The points of [-box, box]^dims that `keep` accepts, in lexicographic order.
inline std::vector<Point> enumerate(std::size_t dims, std::int64_t box,
                                    const std::function<bool(const Point&)>& keep) {
  std::vector<Point> points;
  Point point(dims, -box);
  for (;;) {
    if (keep(point)) points.push_back(point);
    std::size_t index = dims;
    for (; index > 0 && point[index - 1] == box; --index) point[index - 1] = -box;
    if (index == 0) return points;
    point[index - 1] += 1;
  }
}

inline std::vector<Point> points_of(const System& system, std::int64_t box) {
  return enumerate(system.dims(), box, [&](const Point& point) { return system.contains(point); });
}

/// The normal form of the least SDBM that holds the points, straight from its definition.
inline BoundTable table_of(std::size_t dims, const std::vector<Point>& points) {
  if (points.empty()) return BoundTable::nothing(dims);
  BoundTable table = BoundTable::universe(dims);
  table.stride.assign(dims, 0);
  for (const Point& point : points) {
    const auto at = [&](Node node) { return node == kZero ? Integer() : point[node - 1]; };
    for (Node from = 0; from <= dims; ++from) {
      for (Node to = 0; to <= dims; ++to) {
        table.bound(from, to) = std::max(table.bound(from, to), Bound(at(to) - at(from)));
      }
    }
    for (std::size_t k = 0; k < dims; ++k) {
      table.stride[k] = gcd(table.stride[k], point[k] - points[0][k]);
    }
  }
  for (std::size_t k = 0; k < dims; ++k) {
    const Integer& stride = table.stride[k];
    table.residue[k] = stride == 0 ? points[0][k] : floor_mod(points[0][k], stride);
  }
  return table;
}

/// The image of the set under `x -> factor·x + offset`, for a positive factor.
inline System transformed(const System& system, const Integer& factor, const Point& offset) {
  const auto at = [&](Node node) { return node == kZero ? Integer() : offset[node - 1]; };
  System image(system.dims());
  for (Node node = 1; node <= system.dims() && factor > 1; ++node) {
    image.add(Constraint::congruent(node, at(node), factor));
  }
  for (Constraint constraint : system.constraints()) {
    constraint.value = constraint.value * factor + at(constraint.plus) - at(constraint.minus);
    if (constraint.kind == Constraint::Kind::congruent) constraint.modulus *= factor;
    image.add(constraint);
  }
  return image;
}

/// Counts the two outcomes of a property, so that a test can assert that it saw both.
struct Outcomes {
  void add(bool outcome) { ++(outcome ? yes : no); }
  bool both_at_least(int count) const { return yes >= count && no >= count; }
  int yes = 0;
  int no = 0;
};

}  // namespace sdbm::test
