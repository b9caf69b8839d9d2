// GMP's arithmetic, for the calls that isl makes. Nearly all of its numbers fit a word, for which
// GMP's loops over limbs are several times too slow.

#include <numeric>

#include "accelerator/number_function.h"

namespace sdbm::preload {
namespace {

using Word = std::int64_t;

template <std::size_t kSize>
struct Name {
  constexpr Name(const char (&letters)[kSize]) { std::copy_n(letters, kSize, text); }
  char text[kSize];
};

// Each gives kNoWord if the result is none, or if GMP would report a division by zero.

Word sum(Word a, Word b) { return __builtin_add_overflow(a, b, &a) ? kNoWord : a; }
Word difference(Word a, Word b) { return sum(a, -b); }
Word product(Word a, Word b) { return __builtin_mul_overflow(a, b, &a) ? kNoWord : a; }
Word common_divisor(Word a, Word b) { return gcd_with(std::abs(a), b); }
Word common_multiple(Word a, Word b) {
  if (a == 1 || a == b) return std::abs(b);
  return a == 0 || b == 0 ? 0 : product(std::abs(a) / common_divisor(a, b), std::abs(b));
}
Word exact_quotient(Word a, Word b) {
  if (b == 1) return a;
  return b == 0 || a % b != 0 ? kNoWord : a / b;
}
Word floor_quotient(Word a, Word b) {
  return b == 0 ? kNoWord : a / b - Word{a % b != 0 && (a < 0) != (b < 0)};
}
Word ceiling_quotient(Word a, Word b) { return b == 0 ? kNoWord : -floor_quotient(-a, b); }
Word floor_remainder(Word a, Word b) {
  if (b == 0) return kNoWord;
  const Word rest = a % b;
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

Word word_of(const GmpCell* cell) { return cell->word(); }
Word word_of(unsigned long value) { return value > INT64_MAX ? kNoWord : static_cast<Word>(value); }

/// `result = a ∘ b`, where `b` is an integer of GMP's or an unsigned long. With a sign, that is
/// added to or taken from the result.
template <Name kSymbol, Word (*kCompute)(Word, Word), class Second = GmpCell*, int kSign = 0>
struct Arithmetic : NumberFunction<Arithmetic<kSymbol, kCompute, Second, kSign>, GmpCell,
                                   void(GmpCell*, GmpCell*, Second)> {
  static constexpr const char* kName = kSymbol.text;

  static void stand_in(GmpCell* result, GmpCell* a, Second b) {
    const Word left = word_of(a);
    const Word right = word_of(b);
    Word value = left == kNoWord || right == kNoWord ? kNoWord : kCompute(left, right);
    if constexpr (kSign != 0) {
      if (value == 0) return;
      const Word before = result->word();
      value = value == kNoWord || before == kNoWord ? kNoWord : sum(before, kSign * value);
    }
    if (value == kNoWord) [[unlikely]]
      return Arithmetic::ask_original(result, a, b);
    store(*result, value);
  }
  static auto written(GmpCell* result, GmpCell*, Second) {
    return std::array{std::span(result, 1)};
  }
  static void self_test(Trial<GmpCell>& trial) {
    GmpCell* cells = trial.cells({5, -42, 6, 42, -4, INT64_MAX, 1, kLong, 1});
    for (GmpCell* a = cells + 1; a < cells + 9; a += 2) {
      // The quotient of 42 by -4 is not exact.
      if (kCompute == exact_quotient && a == cells + 3) continue;
      if constexpr (std::is_pointer_v<Second>) {
        trial.run<Arithmetic>(cells, a, a + 1);
      } else {
        trial.run<Arithmetic>(cells, a, 3UL);
      }
    }
  }
};

struct SetInteger : NumberFunction<SetInteger, GmpCell, void(GmpCell*, GmpCell*)> {
  static constexpr const char* kName = "__gmpz_set";

  static void stand_in(GmpCell* result, GmpCell* source) {
    const Word value = source->word();
    if (value == kNoWord) [[unlikely]]
      return ask_original(result, source);
    store(*result, value);
  }
  static auto written(GmpCell* result, GmpCell*) { return std::array{std::span(result, 1)}; }
  static void self_test(Trial<GmpCell>& trial) {
    GmpCell* cells = trial.cells({0, -7, kLong, 0});
    for (GmpCell& source : std::span(cells + 1, 3)) trial.run<SetInteger>(cells, &source);
  }
};

struct IsDivisible : NumberFunction<IsDivisible, GmpCell, int(GmpCell*, GmpCell*)> {
  static constexpr const char* kName = "__gmpz_divisible_p";

  static int stand_in(GmpCell* number, GmpCell* divisor) {
    const Word a = number->word();
    const Word b = divisor->word();
    if (a == kNoWord || b == kNoWord || b == 0) return ask_original(number, divisor);
    return int{a % b == 0};
  }
  static void self_test(Trial<GmpCell>& trial) {
    GmpCell* cells = trial.cells({-42, 6, 4, 0, kLong, 2});
    for (GmpCell& number : std::span(cells, 5)) trial.run<IsDivisible>(&number, &number + 1);
  }
};

}  // namespace

template <class Cell>
void replace_gmp([[maybe_unused]] Catalogue<Cell>& catalogue) {
  if constexpr (kIsGmp<Cell>) {
    catalogue.template add_imported<
        SetInteger, IsDivisible, Arithmetic<"__gmpz_add", sum>,
        Arithmetic<"__gmpz_sub", difference>, Arithmetic<"__gmpz_add_ui", sum, unsigned long>,
        Arithmetic<"__gmpz_sub_ui", difference, unsigned long>, Arithmetic<"__gmpz_mul", product>,
        Arithmetic<"__gmpz_addmul", product, GmpCell*, 1>,
        Arithmetic<"__gmpz_submul", product, GmpCell*, -1>,
        Arithmetic<"__gmpz_gcd", common_divisor>, Arithmetic<"__gmpz_lcm", common_multiple>,
        Arithmetic<"__gmpz_divexact", exact_quotient>, Arithmetic<"__gmpz_fdiv_q", floor_quotient>,
        Arithmetic<"__gmpz_cdiv_q", ceiling_quotient>,
        Arithmetic<"__gmpz_fdiv_r", floor_remainder>>();
  }
}
SDBM_FOR_BOTH_CELLS(replace_gmp);

}  // namespace sdbm::preload
