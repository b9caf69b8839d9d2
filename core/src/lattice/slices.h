#pragma once

#include "lattice/polyhedron.h"

namespace sdbm::detail {

/// For a caller that wants no proof.
struct NoWitness {
  void assume(std::size_t, int, const Integer&) {}
  void contradiction(const Polyhedron&) {}
  void refute(std::size_t) {}
};

/// Decides rows exactly, by giving each variable in turn, from the last, every value that leaves a
/// rational point. That is quick in a RoundView's coordinates. It says `limit` if a variable has
/// too many values, and may throw Exhausted.
///
/// The witness hears each step, and keeps a stack beside the polyhedron's. assume(k, sign, bound)
/// pushes `sign · (variable k - bound) >= 0`. contradiction() shows the stack contradictory.
/// refute(place) turns the assumption at that place into its negation, and drops what follows.
template <class Witness>
class Slices {
 public:
  explicit Slices(Witness& witness) : witness_(witness) {}

  Verdict run(const IntegerGrid& rows) {
    point_.assign(rows.columns() - 1, 0);
    if (polyhedron_.assign(rows)) return slice(point_.size());
    witness_.contradiction(polyhedron_);
    return Verdict::empty;
  }

  /// After `inhabited`.
  const Point& point() const { return point_; }

 private:
  static constexpr int kMostValues = 64;

  Point bound_row(std::size_t variable, int sign, const Integer& bound) const {
    Point row(point_.size() + 1);
    row[0] = -sign * bound;
    row[1 + variable] = sign;
    return row;
  }

  bool push(std::size_t variable, int sign, const Integer& bound) {
    if (polyhedron_.push(bound_row(variable, sign, bound))) return true;
    witness_.contradiction(polyhedron_);
    return false;
  }

  /// The first `open` variables have no value yet.
  Verdict slice(std::size_t open) {
    if (open == 0) return Verdict::inhabited;
    const std::size_t variable = open - 1;
    const Integer start = polyhedron_.floor_of(bound_row(variable, 1, 0));
    witness_.assume(variable, 1, start + 1);
    const Verdict above = sweep(variable, 1, start + 1);
    if (above != Verdict::empty) return above;
    witness_.refute(polyhedron_.size());
    return sweep(variable, -1, start);
  }

  /// Takes the values from `value` on, in the direction of `sign`. The witness already has that
  /// bound. After `empty` the polyhedron's stack is as before.
  Verdict sweep(std::size_t variable, int sign, Integer value) {
    int pushed = 1;
    for (; push(variable, sign, value); value += sign, ++pushed) {
      if (pushed > kMostValues) return Verdict::limit;
      point_[variable] = value;
      witness_.assume(variable, -sign, value);
      const Verdict verdict = push(variable, -sign, value) ? slice(variable) : Verdict::empty;
      if (verdict != Verdict::empty) return verdict;
      polyhedron_.pop();
      witness_.refute(polyhedron_.size());
    }
    for (; pushed > 0; --pushed) polyhedron_.pop();
    return Verdict::empty;
  }

  Witness& witness_;
  Polyhedron polyhedron_;
  Point point_;
};

}  // namespace sdbm::detail
