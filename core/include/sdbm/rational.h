#pragma once

#include <concepts>
#include <iosfwd>
#include <string>

#include "sdbm/integer.h"

namespace sdbm {

/// A fraction in lowest terms, with a positive denominator.
class Rational {
 public:
  Rational(Integer whole = 0) : numerator_(std::move(whole)) {}
  template <std::integral T>
  Rational(T whole) : numerator_(whole) {}
  /// Throws Error if the denominator is zero.
  Rational(Integer numerator, Integer denominator);

  const Integer& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  bool is_whole() const { return denominator_ == 1; }
  /// `-3/4`, or `2`.
  std::string to_string() const;

  friend Rational operator+(const Rational& a, const Rational& b) {
    if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
    return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_,
            a.denominator_ * b.denominator_};
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
  }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + b * -1; }
  friend bool operator==(const Rational&, const Rational&) = default;
  friend std::ostream& operator<<(std::ostream& out, const Rational& value);

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

}  // namespace sdbm
