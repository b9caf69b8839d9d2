#pragma once

#include <span>

#include "model/buffer.h"
#include "number/arithmetic.h"
#include "number/invariant.h"
#include "sdbm/constraint.h"

namespace sdbm::detail {

template <class T>
struct Monomial {
  friend bool operator==(const Monomial&, const Monomial&) = default;

  Node variable;
  T coefficient;
};

/// `constant + terms`, where the terms are a slice of a RowStore, sorted by variable and not zero.
template <class T>
struct LinearRow {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;
  /// Bit `v % 64` for each variable v, which rules most rows out without a look at their terms.
  std::uint64_t signature = 0;
  T constant = 0;
};

inline std::uint64_t signature_of(Node variable) { return std::uint64_t{1} << (variable % 64); }

/// Holds the terms of sparse rows. It only grows during a query, so a row stays readable after it
/// has been replaced, which is how points are mapped back. All arithmetic is checked.
template <class T>
class RowStore {
 public:
  using Row = LinearRow<T>;

  void clear() { terms_.clear(); }
  /// Valid until the next row is made.
  std::span<const Monomial<T>> terms(const Row& row) const {
    return {terms_.data() + row.begin, row.size};
  }
  std::span<Monomial<T>> terms(const Row& row) { return {terms_.data() + row.begin, row.size}; }

  /// Starts a row, to which append() adds terms by rising variable before another is started.
  Row start(const T& constant) const {
    if (terms_.size() >> 31 != 0) throw_exhausted(Exhausted::Cause::memory);
    return {static_cast<std::uint32_t>(terms_.size()), 0, 0, constant};
  }
  void append(Row& row, Node variable, const T& coefficient) {
    SDBM_INVARIANT(row.begin + row.size == terms_.size() && coefficient != 0);
    SDBM_INVARIANT(row.size == 0 || terms_.back().variable < variable);
    terms_.push_back({variable, coefficient});
    row.signature |= signature_of(variable);
    ++row.size;
  }

  T coefficient(const Row& row, Node variable) const {
    if ((row.signature & signature_of(variable)) == 0) return 0;
    for (const Monomial<T>& term : terms(row)) {
      if (term.variable == variable) return term.coefficient;
    }
    return 0;
  }

  /// `a·p + b·q`.
  Row combine(const T& a, const Row& p, const T& b, const Row& q) {
    Row sum = start(checked_add(checked_mul(a, p.constant), checked_mul(b, q.constant)));
    terms_.reserve(terms_.size() + p.size + q.size);
    const Monomial<T>* left = terms_.data() + p.begin;
    const Monomial<T>* right = terms_.data() + q.begin;
    const Monomial<T>* const left_end = left + p.size;
    const Monomial<T>* const right_end = right + q.size;
    while (left != left_end || right != right_end) {
      const Node from_left = left != left_end ? left->variable : ~Node{0};
      const Node from_right = right != right_end ? right->variable : ~Node{0};
      T total = 0;
      if (from_left <= from_right) total = checked_mul(a, (left++)->coefficient);
      if (from_right <= from_left)
        total = checked_add(total, checked_mul(b, (right++)->coefficient));
      if (total != 0) append(sum, std::min(from_left, from_right), total);
    }
    return sum;
  }

  Row negated(const Row& row) {
    Row opposite = {static_cast<std::uint32_t>(terms_.size()), row.size, row.signature,
                    -row.constant};
    terms_.resize(terms_.size() + row.size);
    Monomial<T>* out = terms_.data() + opposite.begin;
    for (const auto& [variable, factor] : terms(row)) *out++ = {variable, -factor};
    return opposite;
  }
  /// `constant + coefficient·variable`.
  Row single(Node variable, const T& coefficient, const T& constant = 0) {
    Row row = start(constant);
    append(row, variable, coefficient);
    return row;
  }
  /// The row that holds exactly where `row >= 0` fails.
  Row complement(const Row& row) { return shifted(negated(row), -1); }
  static Row shifted(Row row, const T& amount) {
    row.constant = checked_add(row.constant, amount);
    return row;
  }

  /// Copies a row of another store. Variables from `first_moved` on are numbered `shift` higher.
  Row import(const RowStore& other, const Row& row, Node first_moved = 0, Node shift = 0) {
    Row copy = start(row.constant);
    for (const auto& [variable, factor] : other.terms(row)) {
      append(copy, variable + (variable >= first_moved ? shift : 0), factor);
    }
    return copy;
  }

  /// The row's value at a point, leaving out the term of `skipped`.
  T value_at(const Row& row, const T* point, Node skipped = kZero) const {
    T value = row.constant;
    for (const auto& [variable, factor] : terms(row)) {
      if (variable != skipped) value = checked_add(value, checked_mul(factor, point[variable]));
    }
    return value;
  }

  /// Whether the terms of `p` are those of `q` times `sign`.
  bool is_parallel(const Row& p, const Row& q, int sign) const {
    if (p.signature != q.signature || p.size != q.size) return false;
    const auto left = terms(p);
    return std::equal(left.begin(), left.end(), terms(q).begin(),
                      [&](const auto& a, const auto& b) {
                        return a.variable == b.variable && a.coefficient == b.coefficient * sign;
                      });
  }

  /// Of the terms, and the same for their negation. The high bits are the good ones.
  std::uint64_t hash(const Row& row) const {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    const bool flip = terms(row)[0].coefficient < 0;
    std::uint64_t sum = 0;
    for (const auto& [variable, factor] : terms(row)) {
      sum = (sum + (std::uint64_t{variable} << 20) + std::hash<T>()(flip ? -factor : factor)) *
            kGoldenRatio;
    }
    return sum;
  }

 private:
  Buffer<Monomial<T>> terms_{4096};
};

}  // namespace sdbm::detail
