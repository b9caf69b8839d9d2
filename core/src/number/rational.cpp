#include "sdbm/rational.h"

#include <ostream>

#include "sdbm/result.h"

namespace sdbm {

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_ == 1) return;
  if (denominator_ == 0) throw Error("division by zero");
  const Integer common = gcd(numerator_, denominator_) * denominator_.sign();
  if (common == 1) return;
  numerator_ = floor_div(numerator_, common);
  denominator_ = floor_div(denominator_, common);
}

std::string Rational::to_string() const {
  return is_whole() ? numerator_.to_string()
                    : numerator_.to_string() + "/" + denominator_.to_string();
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

}  // namespace sdbm
