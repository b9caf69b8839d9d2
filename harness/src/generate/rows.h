#pragma once

#include <cstddef>
#include <vector>

#include "sdbm/matrix.h"
#include "sdbm/system.h"

namespace sdbm::harness::generate {

/// `constant + Σ coefficient · variable`, with each variable at most once and no zero coefficient.
struct Linear {
  struct Entry {
    std::size_t variable;
    Integer coefficient;
  };

  static Linear of(std::size_t variable) { return {0, {{variable, 1}}}; }
  Integer coefficient(std::size_t variable) const;
  Integer value_at(const Point& point) const;

  Integer constant = 0;
  std::vector<Entry> entries = {};
};

Linear operator+(Linear a, const Linear& b);
Linear operator*(const Integer& factor, Linear a);
inline Linear operator-(Linear a, const Linear& b) { return std::move(a) + -1 * b; }
inline Linear operator+(Linear a, const Integer& b) { return std::move(a) + Linear{b}; }
inline Linear operator-(Linear a, const Integer& b) { return std::move(a) + -b; }

/// A constraint matrix under construction: sparse, and variables may come at any time.
///
///     Rows set;
///     const Linear x = set.add_dim();
///     set.congruent(x - 1, 4);  // x ≡ 1 mod 4
///     set.between(0, x, 9);
struct Rows {
  static Rows from(const System& system);
  static Rows from(const ConstraintMatrix& matrix);

  Linear add_dim() { return add_variable(false); }
  Linear add_local() { return add_variable(true); }
  Linear add_variable(bool local);
  /// A local that is `floor(numerator / divisor)`.
  Linear add_division(const Linear& numerator, const Integer& divisor);
  Linear add_remainder(const Linear& numerator, const Integer& divisor) {
    return numerator - divisor * add_division(numerator, divisor);
  }

  void zero(Linear row) { equalities.push_back(std::move(row)); }
  void non_negative(Linear row) { inequalities.push_back(std::move(row)); }
  void between(const Integer& low, const Linear& row, const Integer& high);
  void congruent(const Linear& row, const Integer& modulus) { zero(row - modulus * add_local()); }

  /// The variables that are dims, in order.
  std::vector<std::size_t> dims() const;
  /// Replaces a variable by an expression in every row.
  void substitute(std::size_t variable, const Linear& replacement);
  /// Throws InputError if the matrix would be too large to hold.
  ConstraintMatrix to_matrix() const;

  std::vector<bool> is_local = {};
  std::vector<Linear> equalities = {};
  std::vector<Linear> inequalities = {};
};

}  // namespace sdbm::harness::generate
