#pragma once

#include <cstddef>
#include <initializer_list>
#include <vector>

#include "sdbm/constraint.h"

namespace sdbm {

/// A conjunction of differences, bounds and congruences over integer variables, kept as the list
/// that was given: nothing is solved until a query asks. Every constraint names variables of the
/// system and has a positive modulus. A variable may carry several congruences.
///
///     const Variable x(0), y(1);
///     System s(2, {x % 4 == 1, x <= 9, x <= y});
class System {
 public:
  /// The most variables that a system or a matrix may have.
  static constexpr std::size_t kMaxDims = std::size_t{1} << 20;

  explicit System(std::size_t dims, std::initializer_list<Constraint> constraints = {});

  /// Throws Error for a variable out of range or a modulus below 1. O(1).
  System& add(Constraint constraint);

  std::size_t dims() const { return dims_; }
  const std::vector<Constraint>& constraints() const { return constraints_; }

  /// Throws Error unless the point has dims() values. O(m), exact.
  bool contains(const Point& point) const;

 private:
  std::size_t dims_;
  std::vector<Constraint> constraints_;
};

/// The constraints of both. Throws Error for different dimensions. O(m), exact.
System intersect(const System& a, const System& b);

}  // namespace sdbm
