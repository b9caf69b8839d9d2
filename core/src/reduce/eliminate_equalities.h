#pragma once

#include "linear/euclid.h"
#include "reduce/problem.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Solves each equality for one variable and substitutes it. Where no coefficient is ±1, Euclid's
/// algorithm on the columns makes one so; each of its steps is a bijection of the integer points.
template <class T>
class EqualityElimination {
 public:
  using Row = LinearRow<T>;

  explicit EqualityElimination(Problem<T>& problem) : problem_(problem), store_(problem.store) {}

  /// Gives a verdict only if it finds a contradiction or runs out of budget.
  std::optional<Verdict> run() {
    while (!problem_.equalities.empty()) {
      Row row = problem_.equalities.back();
      problem_.equalities.pop_back();
      if (!meter.spend(problem_.size(), row.constant)) return Verdict::limit;
      if (!divide_by_gcd(store_, row)) return Verdict::empty;
      if (row.size != 0) step(row);
    }
    return std::nullopt;
  }

 private:
  void step(const Row& row) {
    const Monomial<T> pivot = find_pivot<T>(store_.terms(row), any_variable);
    if (abs(pivot.coefficient) != 1) return shear(row, pivot);
    substitute(row, pivot);
    // With a coefficient of ±1, the tightest value that `row >= 0` allows makes it zero.
    problem_.trail.record(Trail<T>::Kind::bound, pivot.variable, row);
  }

  void substitute(const Row& equality, const Monomial<T>& pivot) {
    const bool positive = pivot.coefficient > 0;
    rewrite_rows_with(pivot.variable, [&](const Row& row, const T& factor) {
      return store_.combine(1, row, positive ? -factor : factor, equality);
    });
  }

  void shear(const Row& equality, const Monomial<T>& pivot) {
    const Row quotients = euclid_shear(store_, equality, pivot, any_variable);
    problem_.equalities.push_back(equality);
    problem_.trail.record(Trail<T>::Kind::shear, pivot.variable, quotients);
    rewrite_rows_with(pivot.variable, [&](const Row& row, const T& factor) {
      return store_.combine(1, row, -factor, quotients);
    });
  }

  template <class Rewrite>
  void rewrite_rows_with(Node variable, const Rewrite& rewrite) {
    for (Buffer<Row>* rows : {&problem_.equalities, &problem_.pending}) {
      for (Row& row : *rows) {
        const T factor = store_.coefficient(row, variable);
        if (factor != 0) row = rewrite(row, factor);
      }
    }
    problem_.take_rows_with(variable, [&](const Row& row, const T& factor) {
      problem_.pending.push_back(rewrite(row, factor));
    });
  }

  Problem<T>& problem_;
  RowStore<T>& store_;
};

/// Brings a problem to where all its rows are live inequalities. Gives a verdict only if it finds a
/// contradiction or runs out of budget.
template <class T>
std::optional<Verdict> settle(Problem<T>& problem) {
  do {
    if (const auto verdict = EqualityElimination<T>(problem).run()) {
      return verdict;
    }
    if (!problem.admit_pending()) return Verdict::empty;
  } while (!problem.equalities.empty());
  return std::nullopt;
}

}  // namespace sdbm::detail
