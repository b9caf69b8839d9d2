#pragma once

#include <bit>
#include <span>

#include "accelerator/accelerated_isl.h"

// Reading and writing isl's integers as machine words. No word here is kNoWord.

namespace sdbm::preload {

/// Lets isl read a number whose limbs are ours. The least comes first, and the last is not zero.
template <class Cell>
class LongView {
 public:
  LongView(bool is_negative, std::span<const std::uint64_t> limbs) {
    if constexpr (kIsGmp<Cell>) {
      const auto size = static_cast<int>(limbs.size());
      cell_.value = {0, is_negative ? -size : size, const_cast<mp_limb_t*>(limbs.data())};
    } else {
      static_assert(std::endian::native == std::endian::little);
      const auto digits = static_cast<std::uint32_t>(2 * limbs.size());
      number_ = {0, reinterpret_cast<const std::uint32_t*>(limbs.data()), digits,
                 limbs.back() >> 32 != 0 ? digits : digits - 1, is_negative};
      cell_.bits = reinterpret_cast<std::uintptr_t>(&number_);
    }
  }
  LongView(const LongView&) = delete;
  LongView& operator=(const LongView&) = delete;

  Cell* get() { return &cell_; }

 private:
  Cell cell_;
  SmallCell::Long number_ = {};
};

/// The same for a word that is not zero.
template <class Cell>
class Constant {
 public:
  explicit Constant(std::int64_t word) : limb_(std::abs(word)), view_(word < 0, {&limb_, 1}) {}

  Cell* get() { return view_.get(); }

 private:
  std::uint64_t limb_;
  LongView<Cell> view_;
};

template <class Cell>
void store_long(Cell& cell, bool is_negative, std::span<const std::uint64_t> limbs) {
  isl<Cell>.isl_seq_cpy(&cell, LongView<Cell>(is_negative, limbs).get(), 1);
}

inline void store(GmpCell& cell, std::int64_t word) {
  __mpz_struct& number = cell.value;
  if (number._mp_alloc > 0) [[likely]] {
    number._mp_d[0] = std::abs(word);
    number._mp_size = int{word > 0} - int{word < 0};
  } else if (word != 0) {
    isl<GmpCell>.set_gmp_integer(&number, word);
  }
}

inline SmallCell inline_cell(std::int64_t word) {
  return {static_cast<std::uintptr_t>(word) << 32 | 1};
}

/// Only isl can make a longer number, or free one.
[[gnu::noinline]] inline void store_through_isl(SmallCell& cell, std::int64_t word) {
  SmallCell fresh = inline_cell(word);
  Constant<SmallCell> longer(word);
  isl<SmallCell>.isl_seq_cpy(&cell, SmallCell::holds(word) ? &fresh : longer.get(), 1);
}

inline void store(SmallCell& cell, std::int64_t word) {
  if (cell.is_inline() && SmallCell::holds(word)) [[likely]] {
    cell = inline_cell(word);
  } else {
    store_through_isl(cell, word);
  }
}

inline void clear(GmpCell& cell) { cell.value._mp_size = 0; }
inline void clear(SmallCell& cell) { store(cell, 0); }

/// `target = ±source`, for numbers of any length.
template <class Cell>
[[gnu::always_inline]] inline void copy_cell(Cell& target, Cell& source, bool negated = false) {
  if (source.is_zero()) return clear(target);
  const std::int64_t word = source.word();
  if (word != kNoWord) [[likely]]
    return store(target, negated ? -word : word);
  (negated ? isl<Cell>.isl_seq_neg : isl<Cell>.isl_seq_cpy)(&target, &source, 1);
}

inline bool is_word(const Integer& value) { return value.fits_int64() && value != kNoWord; }

/// Arithmetic that remembers whether anything on the way overflowed or was no word.
class Checked {
 public:
  template <class Cell>
  std::int64_t read(const Cell& cell) {
    const std::int64_t word = cell.word();
    failed_ |= word == kNoWord;
    return word;
  }
  std::int64_t times(std::int64_t a, std::int64_t b) {
    failed_ |= __builtin_mul_overflow(a, b, &a) || a == kNoWord;
    return a;
  }
  std::int64_t plus(std::int64_t a, std::int64_t b) {
    failed_ |= __builtin_add_overflow(a, b, &a) || a == kNoWord;
    return a;
  }
  bool failed() const { return failed_; }

 private:
  bool failed_ = false;
};

template <class Cell>
std::int64_t inner_product(const Cell* first, const Cell* second, unsigned count,
                           Checked& checked) {
  std::int64_t sum = 0;
  for (unsigned k = 0; k < count; ++k) {
    if (first[k].is_zero() || second[k].is_zero()) continue;
    sum = checked.plus(sum, checked.times(checked.read(first[k]), checked.read(second[k])));
  }
  return sum;
}

/// For a running gcd, which is small and soon 1.
inline std::int64_t gcd_with(std::int64_t gcd, std::int64_t value) {
  std::int64_t rest = std::abs(value);
  if (gcd == 1 || rest == 1) return 1;
  if (gcd != 0 && (gcd & (gcd - 1)) == 0) return (gcd | rest) & -(gcd | rest);
  while (gcd != 0) rest = std::exchange(gcd, rest % gcd);
  return rest;
}

/// kNoWord if it meets a number that is none.
template <class Cell>
std::int64_t gcd_of(const Cell* cells, unsigned count) {
  std::int64_t gcd = 0;
  for (unsigned k = 0; k < count && gcd != 1; ++k) {
    if (cells[k].is_zero()) continue;
    const std::int64_t word = cells[k].word();
    if (word == kNoWord) return kNoWord;
    gcd = gcd_with(gcd, word);
  }
  return gcd;
}

/// Divides the cells by their gcd. False, with no change, if that takes longer numbers.
template <class Cell>
bool reduce_to_lowest_terms(Cell* cells, unsigned count) {
  const std::int64_t gcd = gcd_of(cells, count);
  if (gcd <= 1) return gcd != kNoWord;
  for (Cell& cell : std::span(cells, count)) {
    if (!cell.is_zero()) store(cell, cell.word() / gcd);
  }
  return true;
}

template <class Cell>
bool is_among(const Cell* cell, const Cell* cells, unsigned count) {
  return !std::less<>()(cell, cells) && std::less<>()(cell, cells + count);
}

}  // namespace sdbm::preload
