#pragma once

#include <optional>
#include <vector>

#include "sdbm/normal_form.h"

// Small pieces that the operations on tables share.

namespace sdbm::detail {

/// `residue` modulo `stride`, where stride 0 means that value alone.
struct Progression {
  Integer reduce(const Integer& value) const {
    return stride == 0 ? value : floor_mod(value, stride);
  }
  bool holds(const Integer& value) const { return reduce(value - residue) == 0; }
  /// The greatest member up to `value`. A single value leaves it as it is.
  Integer round_down(const Integer& value) const {
    return stride <= 1 ? value : value - floor_mod(value - residue, stride);
  }

  Integer stride = 1;
  Integer residue;
};

inline Progression class_of(const BoundTable& table, Node node) {
  return node == kZero ? Progression{0, 0}
                       : Progression{table.stride[node - 1], table.residue[node - 1]};
}

/// What two classes say about `a - b`.
inline Progression difference_class(const Progression& a, const Progression& b) {
  return {gcd(a.stride, b.stride), a.residue - b.residue};
}

/// The common members of two classes with positive strides, if there are any.
std::optional<Progression> common_class(const Progression& a, const Progression& b);

/// By node, what the congruences of a system say together, unless two clash.
std::optional<std::vector<Progression>> declared_classes(const System& system);

/// Adds a bound to a table of shortest paths, and says whether that told anything new. The bound
/// must close no negative cycle. O(n²).
bool add_path(BoundTable& paths, Node from, Node to, const Integer& length);

/// Positive strides that define the same set as the table's. If those form no chain, it takes the
/// `weaker` ones (divisors of them) wherever a brief inclusion test shows the rest to follow.
std::vector<Integer> easiest_strides(const BoundTable& table, const std::vector<Integer>& weaker);
System easiest_system(const BoundTable& table, const std::vector<Integer>& weaker);

/// Whether each variable is listed. Throws Error for one out of range.
std::vector<bool> listed(const std::vector<std::size_t>& variables, std::size_t dims);

}  // namespace sdbm::detail
