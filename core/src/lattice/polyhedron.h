#pragma once

#include "linear/integer_grid.h"
#include "linear/tableau.h"

namespace sdbm::detail {

/// Exact linear programming on dense rows `[constant, coefficients...] >= 0`, which come and go as
/// on a stack. Any call may throw Exhausted.
class Polyhedron {
 public:
  using Row = std::span<const Integer>;
  /// A place on the stack, and a positive factor.
  using Multipliers = std::vector<std::pair<std::size_t, Integer>>;

  /// Pushes the rows, up to one that fails.
  bool assign(const IntegerGrid& rows);

  /// False if no rational point is left. The row is on the stack either way.
  bool push(Row row);
  void pop();
  std::size_t size() const { return stack_.size(); }

  /// Right after a push has failed: rows of the stack whose weighted sum is a negative constant
  /// (Farkas's lemma).
  Multipliers contradiction() const;

  /// Rounded down. None if there is no largest value.
  Bound maximum(Row form);
  /// At the current point, rounded down.
  Integer floor_of(Row form);

 private:
  Tableau<Integer>::Id add(Row row);

  Tableau<Integer> tableau_;
  Buffer<Tableau<Integer>::Id> stack_;
  Buffer<Monomial<Integer>> terms_;
};

}  // namespace sdbm::detail
