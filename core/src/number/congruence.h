#pragma once

#include <optional>
#include <utility>

#include "number/arithmetic.h"

namespace sdbm::detail {

/// The integers congruent to `residue`, with `0 <= residue < stride`.
template <class T>
struct ResidueClass {
  T residue;
  T stride;
};

/// The x in [0, d) with `a·x ≡ 1 mod d`, for `a` coprime to `d`.
template <class T>
T inverse_mod(const T& a, const T& d) {
  T remainder = d;
  T next_remainder = floor_mod(a, d);
  T factor = 0;
  T next_factor = 1;
  while (next_remainder != 0) {
    // Euclid's factors never exceed d.
    const T quotient = floor_div(remainder, next_remainder);
    remainder = std::exchange(next_remainder, remainder - quotient * next_remainder);
    factor = std::exchange(next_factor, factor - quotient * next_factor);
  }
  return floor_mod(factor, d);
}

/// All x with `a·x ≡ c mod d`, if there are any.
template <class T>
std::optional<ResidueClass<T>> solve_congruence(const T& a, const T& c, const T& d) {
  if (abs(a) == 1) return ResidueClass<T>{floor_mod(a * c, d), d};
  const T common = gcd(a, d);
  if (!divides(common, c)) return std::nullopt;
  const T stride = floor_div(d, common);
  const T inverse = inverse_mod(floor_div(a, common), stride);
  const T target = floor_mod(floor_div(c, common), stride);
  return ResidueClass<T>{floor_mod(checked_mul(inverse, target), stride), stride};
}

/// The integers in both classes, by the Chinese remainder theorem.
template <class T>
std::optional<ResidueClass<T>> meet(const ResidueClass<T>& a, const ResidueClass<T>& b) {
  const auto steps = solve_congruence<T>(a.stride, b.residue - a.residue, b.stride);
  if (!steps) return std::nullopt;
  const T stride = checked_mul(a.stride, steps->stride);
  return ResidueClass<T>{a.residue + a.stride * steps->residue, stride};
}

}  // namespace sdbm::detail
