#pragma once

#include <cstddef>
#include <cstdint>

#include "sdbm/integer.h"

namespace sdbm {

/// A place in a bound matrix: 0 is the constant zero, and k + 1 is variable k.
using Node = std::uint32_t;
inline constexpr Node kZero = 0;

/// A variable, counted from 0.
class Variable {
 public:
  /// Throws Error for an index that no system can have.
  explicit Variable(std::size_t index);
  std::size_t index() const { return node_ - 1; }
  Node node() const { return node_; }

 private:
  Node node_;
};

/// One of `plus - minus <= value`, `plus - minus == value` and `plus ≡ value mod modulus`.
/// The operators below spell them: `x - y <= 3`, `x < y + 2`, `x >= 0`, `x % 4 == 1`.
struct Constraint {
  enum class Kind : std::uint8_t { at_most, equal, congruent };

  static Constraint at_most(Node plus, Node minus, Integer value) {
    return {Kind::at_most, plus, minus, std::move(value), 1};
  }
  static Constraint equal(Node plus, Node minus, Integer value) {
    return {Kind::equal, plus, minus, std::move(value), 1};
  }
  static Constraint congruent(Node node, Integer residue, Integer modulus) {
    return {Kind::congruent, node, kZero, std::move(residue), std::move(modulus)};
  }

  /// Throws Error if the point lacks one of the variables, or the modulus is below 1.
  bool holds_at(const Point& point) const;
  friend bool operator==(const Constraint&, const Constraint&) = default;

  Kind kind = Kind::at_most;
  Node plus = kZero;
  Node minus = kZero;
  Integer value;
  Integer modulus = 1;
};

/// `x + c`, a bare variable, or a constant.
struct Term {
  Term(Variable variable, Integer constant = 0)
      : node(variable.node()), offset(std::move(constant)) {}
  Term(Integer constant) : offset(std::move(constant)) {}
  template <std::integral T>
  Term(T constant) : offset(constant) {}

  Node node = kZero;
  Integer offset;
};

/// `x - y`.
struct Difference {
  Node plus;
  Node minus;
};

/// `x % modulus`, with the mathematical meaning for negative x.
struct Remainder {
  Node node;
  Integer modulus;
};

inline Term operator+(Variable x, const Integer& c) { return {x, c}; }
inline Term operator-(Variable x, const Integer& c) { return {x, -c}; }
inline Difference operator-(Variable x, Variable y) { return {x.node(), y.node()}; }
inline Remainder operator%(Variable x, const Integer& modulus) { return {x.node(), modulus}; }

inline Constraint operator<=(const Term& a, const Term& b) {
  return Constraint::at_most(a.node, b.node, b.offset - a.offset);
}
inline Constraint operator<(const Term& a, const Term& b) {
  return Constraint::at_most(a.node, b.node, b.offset - a.offset - 1);
}
inline Constraint operator>=(const Term& a, const Term& b) { return b <= a; }
inline Constraint operator>(const Term& a, const Term& b) { return b < a; }
inline Constraint operator==(const Term& a, const Term& b) {
  return Constraint::equal(a.node, b.node, b.offset - a.offset);
}

inline Constraint operator<=(Difference d, const Integer& c) {
  return Constraint::at_most(d.plus, d.minus, c);
}
inline Constraint operator>=(Difference d, const Integer& c) {
  return Constraint::at_most(d.minus, d.plus, -c);
}
inline Constraint operator<(Difference d, const Integer& c) { return d <= c - 1; }
inline Constraint operator>(Difference d, const Integer& c) { return d >= c + 1; }
inline Constraint operator==(Difference d, const Integer& c) {
  return Constraint::equal(d.plus, d.minus, c);
}
inline Constraint operator==(const Remainder& r, const Integer& residue) {
  return Constraint::congruent(r.node, residue, r.modulus);
}

}  // namespace sdbm
