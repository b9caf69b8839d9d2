#pragma once

#include <z3++.h>

#include <utility>
#include <vector>

#include "model/case.h"

namespace sdbm::harness {

/// Turns rows into formulas over Z3's integers or reals. All sets share the variables of their
/// dims.
class Z3Formulas {
 public:
  explicit Z3Formulas(const z3::sort& numbers) : context_(numbers.ctx()), numbers_(numbers) {}

  /// Names locals from the first again. Call it for each case, so that the context does not grow.
  void restart(std::size_t first_local = 0) { next_local_ = first_local; }
  std::size_t locals_used() const { return next_local_; }

  /// Node 0 is the constant zero.
  z3::expr node(std::size_t index) const {
    return index == kZero ? number(0) : variable(2 * index);
  }

  /// That the dims are in the set. Its locals are free variables.
  z3::expr inside(const ConstraintMatrix& matrix) { return all_rows(matrix, new_columns(matrix)); }
  z3::expr inside(const Set& set) {
    z3::expr_vector any(context_);
    for (const ConstraintMatrix& matrix : set.parts()) any.push_back(inside(matrix));
    return z3::mk_or(any);
  }

  /// That the dims are not in the set. A local that the rows define as a quotient keeps that value
  /// and needs no quantifier; `quantified` is set if another local does.
  z3::expr outside(const Set& set, bool& quantified) {
    z3::expr_vector all(context_);
    for (const ConstraintMatrix& matrix : set.parts()) {
      const std::vector<z3::expr> columns = new_columns(matrix);
      const std::vector<bool> known = define_quotients(matrix, columns, all);
      z3::expr_vector unknown(context_);
      for (std::size_t k = 0; k < known.size(); ++k) {
        if (!known[k]) unknown.push_back(columns[k]);
      }
      const z3::expr violated = !all_rows(matrix, columns);
      all.push_back(unknown.empty() ? violated : z3::forall(unknown, violated));
      quantified = quantified || !unknown.empty();
    }
    return z3::mk_and(all);
  }

 private:
  z3::expr variable(std::size_t name) const {
    return context_.constant(context_.int_symbol(static_cast<int>(name)), numbers_);
  }

  z3::expr number(const Integer& value) const {
    return {context_, value.fits_int64()
                          ? Z3_mk_int64(context_, value.to_int64(), numbers_)
                          : Z3_mk_numeral(context_, value.to_string().c_str(), numbers_)};
  }

  /// One expression per column; the first is not used.
  std::vector<z3::expr> new_columns(const ConstraintMatrix& matrix) {
    std::vector<z3::expr> columns;
    for (std::size_t k = 0; k < matrix.columns(); ++k) {
      columns.push_back(k <= matrix.dims() ? node(k) : variable(2 * next_local_++ + 1));
    }
    return columns;
  }

  /// A row without its constant. Z3 wants atoms of the form `sum >= number`.
  z3::expr sum(const ConstraintMatrix::Row& row, const std::vector<z3::expr>& columns) const {
    z3::expr_vector terms(context_);
    for (std::size_t k = 1; k < row.size(); ++k) {
      if (row[k] != 0) terms.push_back(row[k] == 1 ? columns[k] : number(row[k]) * columns[k]);
    }
    if (terms.size() < 2) return terms.empty() ? number(0) : terms[0];
    return z3::sum(terms);
  }

  z3::expr all_rows(const ConstraintMatrix& matrix, const std::vector<z3::expr>& columns) const {
    z3::expr_vector atoms(context_);
    for (std::size_t r = 0; r < matrix.rows(); ++r) {
      const ConstraintMatrix::Row row = matrix.row(r);
      const z3::expr left = sum(row, columns);
      const z3::expr right = number(-row[0]);
      atoms.push_back(r < matrix.equalities() ? left == right : left >= right);
    }
    return z3::mk_and(atoms);
  }

  /// Whether the row is an equality, or another row keeps it below `divisor`.
  static bool stays_below(const ConstraintMatrix& matrix, std::size_t r, const Integer& divisor) {
    if (r < matrix.equalities()) return true;
    for (std::size_t other = matrix.equalities(); other < matrix.rows(); ++other) {
      std::size_t k = 1;
      while (k < matrix.columns() && matrix.at(other, k) == -matrix.at(r, k)) ++k;
      if (k == matrix.columns() && matrix.at(r, 0) + matrix.at(other, 0) < divisor) return true;
    }
    return false;
  }

  /// A row in [0, |d|) with one unknown column, whose coefficient is d, allows that column exactly
  /// one value whatever the others are. Adds those conditions, and returns which columns are known.
  std::vector<bool> define_quotients(const ConstraintMatrix& matrix,
                                     const std::vector<z3::expr>& columns,
                                     z3::expr_vector& definitions) const {
    std::vector<bool> known(1 + matrix.dims(), true);
    known.resize(matrix.columns(), false);
    for (bool progress = matrix.locals() > 0; std::exchange(progress, false);) {
      for (std::size_t r = 0; r < matrix.rows(); ++r) {
        const ConstraintMatrix::Row row = matrix.row(r);
        std::vector<std::size_t> unknown;
        for (std::size_t k = 0; k < row.size(); ++k) {
          if (!known[k] && row[k] != 0) unknown.push_back(k);
        }
        if (unknown.size() != 1 || !stays_below(matrix, r, abs(row[unknown[0]]))) continue;
        const z3::expr left = sum(row, columns);
        definitions.push_back(left >= number(-row[0]));
        definitions.push_back(left <= number(abs(row[unknown[0]]) - 1 - row[0]));
        known[unknown[0]] = progress = true;
      }
    }
    return known;
  }

  z3::context& context_;
  z3::sort numbers_;
  std::size_t next_local_ = 0;
};

}  // namespace sdbm::harness
