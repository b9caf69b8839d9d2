#pragma once

#include <concepts>
#include <map>

#include "sdbm/constraint.h"

namespace sdbm {

/// An integer linear expression, spelled `2 * x - y + 1`. No coefficient is stored as zero.
class Linear {
 public:
  Linear() = default;
  Linear(Integer constant) : constant_(std::move(constant)) {}
  template <std::integral T>
  Linear(T constant) : constant_(constant) {}
  Linear(Variable variable) : Linear(Term(variable)) {}
  Linear(const Term& term) : constant_(term.offset) { add(term.node, 1); }
  Linear(Difference difference) {
    add(difference.plus, 1);
    add(difference.minus, -1);
  }

  const Integer& constant() const { return constant_; }
  const std::map<Node, Integer>& coefficients() const { return coefficients_; }

  /// Adds `factor * other`.
  Linear& add_multiple(const Integer& factor, const Linear& other);
  /// Throws Error if the point lacks one of the variables.
  Integer value_at(const Point& point) const;

 private:
  void add(Node node, const Integer& coefficient);

  Integer constant_;
  std::map<Node, Integer> coefficients_;
};

/// Keeps the operators below away from products of plain integers.
template <class T>
concept Symbolic = std::same_as<T, Variable> || std::same_as<T, Term> ||
    std::same_as<T, Difference> || std::same_as<T, Linear>;

inline Linear operator+(Linear a, const Linear& b) { return a.add_multiple(1, b); }
inline Linear operator-(Linear a, const Linear& b) { return a.add_multiple(-1, b); }
template <Symbolic T>
Linear operator*(const Integer& factor, const T& a) {
  return Linear().add_multiple(factor, a);
}
template <Symbolic T>
Linear operator*(const T& a, const Integer& factor) {
  return factor * a;
}
template <Symbolic T>
Linear operator-(const T& a) {
  return Integer(-1) * a;
}

}  // namespace sdbm
