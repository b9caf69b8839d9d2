#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "sdbm/matrix.h"
#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/system.h"

namespace sdbm {

/// A set as plain data, with no promise that any entry is tight. Variable k is congruent to
/// `residue[k]` modulo `stride[k]`, where stride 0 means equal to it. An empty table has no
/// entries.
struct BoundTable {
  /// Every point of the space.
  static BoundTable universe(std::size_t dims);
  static BoundTable nothing(std::size_t dims);

  /// The upper bound on `x_to - x_from`.
  Bound& bound(Node from, Node to) { return bounds[from * (dims + 1) + to]; }
  const Bound& bound(Node from, Node to) const { return bounds[from * (dims + 1) + to]; }

  /// One constraint per finite bound and per stride other than 1. O(n²).
  System to_system() const;
  friend bool operator==(const BoundTable&, const BoundTable&) = default;

  std::size_t dims = 0;
  bool empty = false;
  std::vector<Integer> stride;
  std::vector<Integer> residue;
  std::vector<Bound> bounds;  ///< (dims + 1)² entries, row by row.
};

/// The one spelling of an SDBM's set of points: every bound is attained, and every stride is the
/// gcd of the differences between the variable's values (0 for a single value), with
/// `0 <= residue < stride`. Only the library makes one, so `==` is equality of sets.
///
/// True strides need not divide one another even when the declared ones do, so the form also keeps
/// the declared congruences, and system() uses those. They take no part in `==` or hash().
///
///     normalize(System(1, {x % 5 == 4, x >= -7, x <= -1}))  // stride 5, residue 4, -6 <= x <= -1
class NormalForm {
 public:
  static NormalForm universe(std::size_t dims);
  static NormalForm nothing(std::size_t dims);

  std::size_t dims() const { return table_.dims; }
  bool is_empty() const { return table_.empty; }
  const BoundTable& table() const { return table_; }
  /// The same set. After normalize() it is no harder to solve than what went in. O(n²).
  System system() const;

  /// O(n²), both.
  friend bool operator==(const NormalForm& a, const NormalForm& b) { return a.table_ == b.table_; }
  std::size_t hash() const;

 private:
  friend struct NormalFormAccess;
  NormalForm(BoundTable table, std::vector<Integer> solving_stride)
      : table_(std::move(table)), solving_stride_(std::move(solving_stride)) {}

  BoundTable table_;
  /// Positive divisors of the true strides that, with the bounds, still define the set.
  std::vector<Integer> solving_stride_;
};

/// Exact. The bounds of a harmonic system take polynomial time; anything else is within the budget.
Result<NormalForm> normalize(const System& system, const Options& options = {});
/// `outside` unless to_system() finds the rows to be an SDBM over the dims.
Result<NormalForm> normalize(const ConstraintMatrix& matrix, const Options& options = {});

/// The least SDBM that holds the set. Unlike normalize, it also takes rows that are an SDBM only
/// together with their locals.
Result<NormalForm> hull(const ConstraintMatrix& matrix, const Options& options = {});

/// The least SDBM that holds both. Throws Error for different dimensions. O(n²).
NormalForm join(const NormalForm& a, const NormalForm& b);

/// The least SDBM that holds the set with these variables free. Throws Error for a variable out of
/// range. O(n²).
NormalForm forget(const NormalForm& form, const std::vector<std::size_t>& variables);

}  // namespace sdbm

template <>
struct std::hash<sdbm::NormalForm> {
  std::size_t operator()(const sdbm::NormalForm& form) const { return form.hash(); }
};
