#pragma once

#include "lattice/polyhedron.h"

namespace sdbm::detail {

/// Finds an integer linear form that takes few values on a polyhedron, to branch on. A polyhedron
/// without integer points always has one, however large its coefficients (Lenstra's method).
class ThinDirection {
 public:
  /// For rows `[constant, coefficients...] >= 0`.
  ///
  /// Gives a verdict if no branching is needed; after `inhabited`, point() is an integer point.
  /// Otherwise every integer point has `0 <= form() <= last()`. May throw Exhausted.
  std::optional<Verdict> run(const IntegerGrid& rows);

  std::span<const Integer> form() const { return form_.view(); }
  const Integer& last() const { return *last_; }
  /// Indexed like the columns.
  std::span<const Integer> point() const { return form_.view(); }

 private:
  Verdict round_an_inner_point(const IntegerGrid& rows);
  void try_reduced_basis(const IntegerGrid& rows);

  Buffer<Bound> widths_;
  Buffer<Integer> form_;
  Buffer<Integer> candidate_;
  Bound last_;
  Polyhedron polyhedron_;
};

}  // namespace sdbm::detail
