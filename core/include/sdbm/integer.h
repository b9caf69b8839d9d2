#pragma once

#include <gmp.h>

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sdbm {

/// An integer of any size. A value that fits in 64 bits is always stored inline and never
/// allocates; GMP computes with any other.
///
///     Integer big = Integer(1) << 70;
///     floor_div(-big, 3).to_string();  // "-393530540239137101142"
///     (-big / 3).to_string();          // "-393530540239137101141", rounded as an int would be
class Integer {
 public:
  Integer() = default;

  template <std::integral T>
  requires(sizeof(T) <= sizeof(std::int64_t)) Integer(T value)
      : small_(static_cast<std::int64_t>(value)) {
    if constexpr (std::is_unsigned_v<T>) {
      if (small_ < 0) assign_unsigned(value);
    }
  }

  Integer(const Integer& other) : small_(other.small_) {
    if (other.big_ != nullptr) assign_big(other.big_);
  }
  Integer(Integer&& other) noexcept
      : small_(other.small_), big_(std::exchange(other.big_, nullptr)) {}
  Integer& operator=(Integer other) noexcept {
    small_ = other.small_;
    std::swap(big_, other.big_);
    return *this;
  }
  ~Integer() {
    if (big_ != nullptr) release();
  }

  /// Reads an optional sign and decimal digits, and nothing else.
  static std::optional<Integer> parse(std::string_view text);
  static Integer from_mpz(mpz_srcptr value);
  void to_mpz(mpz_ptr out) const;
  std::string to_string() const;

  bool fits_int64() const { return big_ == nullptr; }
  /// Throws sdbm::Error unless fits_int64().
  std::int64_t to_int64() const {
    if (big_ != nullptr) throw_too_wide();
    return small_;
  }
  int sign() const { return big_ != nullptr ? mpz_sgn(big_) : int{small_ > 0} - int{small_ < 0}; }
  /// The number of bits in the absolute value; 0 for zero.
  std::size_t bit_width() const;
  std::size_t hash() const;

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    if (both_small(a, b) && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
    return apply(mpz_add, a, b);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t difference = 0;
    if (both_small(a, b) && !__builtin_sub_overflow(a.small_, b.small_, &difference)) {
      return difference;
    }
    return apply(mpz_sub, a, b);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    if (both_small(a, b) && !__builtin_mul_overflow(a.small_, b.small_, &product)) return product;
    return apply(mpz_mul, a, b);
  }
  Integer operator-() const { return Integer() - *this; }
  Integer operator<<(std::size_t bits) const;
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }
  Integer& operator/=(const Integer& other);
  Integer& operator%=(const Integer& other);

  friend bool operator==(const Integer& a, const Integer& b) {
    return both_small(a, b) ? a.small_ == b.small_ : compare_big(a, b) == 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return both_small(a, b) ? a.small_ <=> b.small_ : compare_big(a, b) <=> 0;
  }

  friend Integer floor_div(const Integer& a, const Integer& b);
  friend Integer floor_mod(const Integer& a, const Integer& b);
  friend Integer gcd(const Integer& a, const Integer& b);
  friend Integer bitwise_and(const Integer& a, const Integer& b);

 private:
  class View;

  static bool both_small(const Integer& a, const Integer& b) {
    return a.big_ == nullptr && b.big_ == nullptr;
  }
  static Integer apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a,
                       const Integer& b);
  static int compare_big(const Integer& a, const Integer& b);
  [[noreturn]] static void throw_too_wide();
  void assign_unsigned(std::uint64_t value);
  void assign_big(mpz_srcptr value);
  void release();

  std::int64_t small_ = 0;
  mpz_ptr big_ = nullptr;
};

/// The divisions throw sdbm::Error when `b` is zero. floor_mod takes the sign of `b`.
Integer floor_div(const Integer& a, const Integer& b);
Integer floor_mod(const Integer& a, const Integer& b);
inline Integer ceil_div(const Integer& a, const Integer& b) { return -floor_div(-a, b); }
/// `/` rounds towards zero and `%` takes the sign of `a`, as for built-in integers. They are
/// templates, so that a program's own operators take precedence.
template <class = void>
Integer operator/(Integer a, const Integer& b) {
  return a /= b;
}
template <class = void>
Integer operator%(Integer a, const Integer& b) {
  return a %= b;
}
/// In two's complement of unlimited width.
Integer bitwise_and(const Integer& a, const Integer& b);
inline Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }
/// Never negative; gcd(0, 0) is 0.
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
std::ostream& operator<<(std::ostream& out, const Integer& value);

/// One value per variable.
using Point = std::vector<Integer>;
/// An upper or lower bound; none stands for infinity.
using Bound = std::optional<Integer>;

}  // namespace sdbm

template <>
struct std::hash<sdbm::Integer> {
  std::size_t operator()(const sdbm::Integer& value) const { return value.hash(); }
};
