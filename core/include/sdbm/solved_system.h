#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/system.h"

namespace sdbm {

/// A system together with one of its points, for adding constraints one at a time. A constraint
/// that the point meets costs O(1). For any other the point is repaired, which visits only the
/// variables that have to move. Copy the object to backtrack. Moving from one leaves it without
/// constraints.
///
///     SolvedSystem s(System(2, {x % 4 == 1, x <= 9}));
///     s.add(x >= 6).value();  // true: there is still a point
///     s.add(x <= 8).value();  // false
class SolvedSystem {
 public:
  /// Costs as much as sample().
  explicit SolvedSystem(const System& system, const Options& options = {});

  /// Says whether a point is left. The constraint stays even after `limit`. Throws Error as
  /// System::add does.
  ///
  /// A repair can creep along in small steps under a huge stride. One that has cost as much as
  /// solving afresh gives way to that, so a harmonic system stays polynomial.
  Result<bool> add(const Constraint& constraint);

  const System& system() const { return system_; }
  /// Some point, or none if the set is empty. O(n).
  Result<std::optional<Point>> sample() const;
  /// How many times the system was solved from scratch, the first time included.
  std::size_t full_solves() const { return full_solves_; }

 private:
  enum class State : std::uint8_t { solved, empty, unknown };
  struct Edge {
    Node to;
    Integer weight;
  };

  bool was_moved_from() const { return value_.empty(); }
  void solve();
  void absorb(const Constraint& constraint);
  void add_edge(Node from, Node to, const Integer& weight);
  void add_congruence(Node node, const Integer& residue, const Integer& modulus);
  Integer round_down(Node node, const Integer& value) const;
  void lower(Node start, const Integer& limit);
  void lower_others(Node start);

  System system_;
  Options options_;
  State state_ = State::unknown;
  Undecided undecided_;
  std::size_t full_solves_ = 0;
  // By node. The zero node moves too, in steps of the lcm of all strides, and the point is the
  // other values less its value.
  std::vector<std::vector<Edge>> edges_;
  std::vector<Integer> stride_;
  std::vector<Integer> residue_;
  std::vector<Integer> value_;
};

}  // namespace sdbm
