#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>
#include <limits>
#include <numeric>
#include <type_traits>

#include "sdbm/integer.h"

// The arithmetic that the algorithms are written in, once for 64-bit words and once for Integer.
// A word is never INT64_MIN, so negating one is safe. Plain operators on words need a proof that
// they fit; the checked_ functions need none.

namespace sdbm::detail {

using Word = std::int64_t;
inline constexpr Word kWordMin = std::numeric_limits<Word>::min();

template <class T>
inline constexpr bool kIsWord = std::is_same_v<T, Word>;

/// Follows a macro that instantiates some templates for its argument.
#define SDBM_FOR_BOTH_WIDTHS(instantiate) instantiate(Word) instantiate(Integer)

/// Thrown by word arithmetic and caught by with_enough_width(); it never leaves the library.
struct Overflow {};

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_overflow() { throw Overflow{}; }

/// Calls `attempt(Word)` if the input fits, and `attempt(Integer)` if not or if that overflows.
template <class Attempt>
auto with_enough_width(bool input_fits, const Attempt& attempt) {
  if (input_fits) {
    try {
      return attempt(Word{});
    } catch (const Overflow&) {
      return attempt(Integer{});
    }
  }
  return attempt(Integer{});
}

inline Word checked_add(Word a, Word b) {
  Word sum = 0;
  if (__builtin_add_overflow(a, b, &sum) || sum == kWordMin) throw_overflow();
  return sum;
}
inline Word checked_mul(Word a, Word b) {
  Word product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product == kWordMin) throw_overflow();
  return product;
}
inline Word checked_sub(Word a, Word b) { return checked_add(a, -b); }
inline Integer checked_add(const Integer& a, const Integer& b) { return a + b; }
inline Integer checked_mul(const Integer& a, const Integer& b) { return a * b; }
inline Integer checked_sub(const Integer& a, const Integer& b) { return a - b; }

/// Compares `a·b` with `c·d`, which cannot overflow.
inline std::strong_ordering compare_products(Word a, Word b, Word c, Word d) {
  __extension__ using Wide = __int128;
  return Wide{a} * b <=> Wide{c} * d;
}
inline std::strong_ordering compare_products(const Integer& a, const Integer& b, const Integer& c,
                                             const Integer& d) {
  return a * b <=> c * d;
}

/// `a·b mod d` for numbers that are not negative, which cannot overflow.
inline Word product_mod(Word a, Word b, Word d) {
  __extension__ using Wide = __int128;
  return static_cast<Word>(Wide{a} * b % d);
}
inline Integer product_mod(const Integer& a, const Integer& b, const Integer& d) {
  return floor_mod(a * b, d);
}

/// Converts between the two number types, or throws Overflow.
template <class T>
T checked_cast(const Integer& value) {
  if constexpr (kIsWord<T>) {
    if (!value.fits_int64() || value == kWordMin) throw_overflow();
    return value.to_int64();
  } else {
    return value;
  }
}
template <class T>
T checked_cast(Word value) {
  if (kIsWord<T> && value == kWordMin) throw_overflow();
  return value;
}

using sdbm::abs;
using sdbm::ceil_div;
using sdbm::floor_div;
using sdbm::floor_mod;
using sdbm::gcd;

inline Word abs(Word a) { return a < 0 ? -a : a; }
inline bool is_power_of_two(Word positive) { return (positive & (positive - 1)) == 0; }
inline int log2_of(Word power_of_two) {
  return std::countr_zero(static_cast<std::uint64_t>(power_of_two));
}

// The divisor `d` is positive. It is nearly always a power of two, which spares the division.
inline Word floor_div(Word a, Word d) {
  return is_power_of_two(d) ? a >> log2_of(d) : a / d - Word{a % d < 0};
}
inline Word floor_mod(Word a, Word d) {
  if (is_power_of_two(d)) return a & (d - 1);
  const Word remainder = a % d;
  return remainder < 0 ? remainder + d : remainder;
}
inline Word ceil_div(Word a, Word d) { return -floor_div(-a, d); }
inline Word gcd(Word a, Word b) {
  a = abs(a);
  if (a == 0 || !is_power_of_two(a)) return std::gcd(a, b);
  return (a | b) & -(a | b);
}

template <class T>
bool divides(const T& d, const T& a) {
  return floor_mod(a, d) == 0;
}
template <class T>
T round_down(const T& a, const T& d) {
  return a - floor_mod(a, d);
}
template <class T>
T round_up(const T& a, const T& d) {
  return a + floor_mod(-a, d);
}
template <class T>
T checked_lcm(const T& a, const T& b) {
  if (divides(b, a)) return a;
  return divides(a, b) ? b : checked_mul(floor_div(a, gcd(a, b)), b);
}

}  // namespace sdbm::detail
