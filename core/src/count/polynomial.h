#pragma once

#include <string>

#include "linear/row_store.h"
#include "sdbm/rational.h"

namespace sdbm::detail {

/// In the variables of a workspace, with rational coefficients.
class Polynomial {
 public:
  /// In order. A square has its variable twice. A string holds a few without allocating.
  using Factors = std::u32string;
  struct Term {
    friend bool operator==(const Term&, const Term&) = default;

    Factors factors;
    Rational coefficient;
  };

  Polynomial() = default;
  explicit Polynomial(const Rational& constant) {
    if (constant != 0) terms_.push_back({{}, constant});
  }
  template <class T>
  Polynomial(const RowStore<T>& store, const LinearRow<T>& row)
      : Polynomial(Integer(row.constant)) {
    for (const auto& [variable, factor] : store.terms(row))
      terms_.push_back({Factors(1, variable), Integer(factor)});
  }

  static Polynomial of(Node variable) {
    Polynomial alone;
    alone.terms_.push_back({Factors(1, variable), 1});
    return alone;
  }

  /// By their factors, and none is zero.
  const MeteredVector<Term>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

  void add(const Rational& factor, const Polynomial& other);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);

  /// In order.
  MeteredVector<Node> variables() const;
  /// The coefficient of each power of the variable, from the zeroth.
  MeteredVector<Polynomial> by_powers_of(Node variable) const;

 private:
  MeteredVector<Term> terms_;
};

/// With the value in the place of the variable whose powers have these coefficients.
Polynomial value_at(const MeteredVector<Polynomial>& coefficients, const Polynomial& value);

/// With the values in the place of the variables, all at once.
Polynomial with_values(const Polynomial& polynomial, std::span<const Node> variables,
                       std::span<const Polynomial> values);

/// The Bernoulli numbers up to this index, of which the second is -1/2.
MeteredVector<Rational> bernoulli_numbers(std::size_t last);

/// The sum over the variable from `first` up to `end`, which is left out. By Faulhaber's formula,
/// the sum of x from 0 up to n is n²/2 - n/2.
Polynomial sum_over(const Polynomial& summand, Node variable, const Polynomial& first,
                    const Polynomial& end);

}  // namespace sdbm::detail
