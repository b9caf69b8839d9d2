// isl's loops over rows of integers, on machine words and past the zeros that most entries are.
// Each goes from the first entry to the last, as isl does, so that rows may overlap. One that meets
// a longer number hands the rest of the row to isl.

#include "accelerator/number_function.h"

namespace sdbm::preload {
namespace {

using Word = std::int64_t;

/// Two rows of five for self-tests, and then two factors. The last column is no word.
template <class Cell>
Cell* sample_rows(Trial<Cell>& trial) {
  return trial.cells({6, 0, -12, 3LL << 40, kLong, -4, 9, 0, 2, kLong, 3, -2});
}
constexpr std::array<unsigned, 2> kSampleLengths = {4, 5};

/// The base of a function that writes its first argument, a row whose length is its last.
template <class Self, class Cell, class... Middle>
struct RowWriter : NumberFunction<Self, Cell, void(Cell*, Middle..., unsigned)> {
  static auto written(Cell* target, Middle..., unsigned count) {
    return std::array{std::span(target, count)};
  }
};

template <class Cell>
struct Clear : RowWriter<Clear<Cell>, Cell> {
  static constexpr const char* kName = "isl_seq_clr";

  static void stand_in(Cell* target, unsigned count) {
    for (Cell& cell : std::span(target, count)) clear(cell);
  }
  static void self_test(Trial<Cell>& trial) { trial.template run<Clear>(sample_rows(trial), 5U); }
};

template <class Cell, bool kNegates>
struct Copy : RowWriter<Copy<Cell, kNegates>, Cell, Cell*> {
  static constexpr const char* kName = kNegates ? "isl_seq_neg" : "isl_seq_cpy";

  static void stand_in(Cell* target, Cell* source, unsigned count) {
    for (unsigned k = 0; k < count; ++k) copy_cell(target[k], source[k], kNegates);
  }
  static void self_test(Trial<Cell>& trial) {
    Cell* cells = sample_rows(trial);
    trial.template run<Copy>(cells, cells + 5, 5U);
    trial.template run<Copy>(cells + 6, cells + 5, 5U);
  }
};

/// `target = source · factor`, or `source / factor` where that is exact.
template <class Cell, bool kDivides>
struct Scale : RowWriter<Scale<Cell, kDivides>, Cell, Cell*, Cell*> {
  static constexpr const char* kName = kDivides ? "isl_seq_scale_down" : "isl_seq_scale";

  static void stand_in(Cell* target, Cell* source, Cell* factor, unsigned count) {
    const Word by = factor->word();
    const bool is_simple = by != kNoWord && by != 0 && !is_among(factor, target, count);
    if (is_simple && by == 1 && target == source) return;
    unsigned k = 0;
    for (; is_simple && k < count; ++k) {
      if (source[k].is_zero()) {
        clear(target[k]);
        continue;
      }
      Checked checked;
      const Word value = checked.read(source[k]);
      if (checked.failed() || (kDivides && value % by != 0)) break;
      const Word result = kDivides ? value / by : checked.times(value, by);
      if (checked.failed()) break;
      store(target[k], result);
    }
    if (k < count) Scale::ask_original(target + k, source + k, factor, count - k);
  }
  static void self_test(Trial<Cell>& trial) {
    for (const unsigned count : kSampleLengths) {
      Cell* cells = sample_rows(trial);
      trial.template run<Scale>(cells + 5, cells, cells + 11, count);
    }
  }
};

/// `target = a·first + b·second`, up to the first entry that takes longer numbers. Gives its place.
template <class Cell>
unsigned combine_words(Cell* target, Word a, const Cell* first, Word b, const Cell* second,
                       unsigned count) {
  const bool only_adds = a == 1 && first == target;
  for (unsigned k = 0; k < count; ++k) {
    if (second[k].is_zero()) {
      if (only_adds) continue;
      if (first[k].is_zero()) {
        clear(target[k]);
        continue;
      }
    }
    Checked checked;
    const Word sum = checked.plus(checked.times(a, checked.read(first[k])),
                                  checked.times(b, checked.read(second[k])));
    if (checked.failed()) [[unlikely]]
      return k;
    store(target[k], sum);
  }
  return count;
}

template <class Cell>
struct Combine : RowWriter<Combine<Cell>, Cell, Cell*, Cell*, Cell*, Cell*> {
  static constexpr const char* kName = "isl_seq_combine";

  static void stand_in(Cell* target, Cell* a, Cell* first, Cell* b, Cell* second, unsigned count) {
    unsigned done = 0;
    if (a->word() != kNoWord && b->word() != kNoWord && !is_among(a, target, count) &&
        !is_among(b, target, count)) {
      done = combine_words(target, a->word(), first, b->word(), second, count);
    }
    if (done < count)
      Combine::ask_original(target + done, a, first + done, b, second + done, count - done);
  }
  static void self_test(Trial<Cell>& trial) {
    for (const unsigned count : kSampleLengths) {
      Cell* cells = sample_rows(trial);
      trial.template run<Combine>(cells, cells + 10, cells, cells + 11, cells + 5, count);
    }
  }
};

/// Adds the least multiple of `source` to the least positive multiple of `target` that clears the
/// column. `scale`, unless null, is multiplied like `target`.
template <class Cell>
struct Eliminate
    : NumberFunction<Eliminate<Cell>, Cell, void(Cell*, Cell*, unsigned, unsigned, Cell*)> {
  static constexpr const char* kName = "isl_seq_elim";

  static void stand_in(Cell* target, Cell* source, unsigned column, unsigned count, Cell* scale) {
    if (target[column].is_zero()) return;
    const Word cleared = target[column].word();
    const Word pivot = source[column].word();
    if (cleared == kNoWord || pivot == kNoWord || pivot == 0)
      return Eliminate::ask_original(target, source, column, count, scale);
    const Word common = gcd_with(std::abs(pivot), cleared);
    const Word a = common == 1 ? std::abs(pivot) : std::abs(pivot) / common;
    const Word b = (pivot > 0 ? -1 : 1) * (common == 1 ? cleared : cleared / common);
    const unsigned done = combine_words(target, a, target, b, source, count);
    if (done < count) [[unlikely]] {
      isl<Cell>.isl_seq_combine(target + done, Constant<Cell>(a).get(), target + done,
                                Constant<Cell>(b).get(), source + done, count - done);
    }
    if (scale != nullptr && a != 1)
      isl<Cell>.isl_seq_scale(scale, scale, Constant<Cell>(a).get(), 1);
  }
  static auto written(Cell* target, Cell*, unsigned, unsigned count, Cell* scale) {
    return std::array{std::span(target, count), std::span(scale, scale != nullptr ? 1 : 0)};
  }
  static void self_test(Trial<Cell>& trial) {
    for (const unsigned count : kSampleLengths) {
      Cell* cells = sample_rows(trial);
      trial.template run<Eliminate>(cells, cells + 5, 0U, count, cells + 10);
      trial.template run<Eliminate>(cells + 5, cells, 3U, count, nullptr);
    }
  }
};

template <class Cell>
struct Gcd : NumberFunction<Gcd<Cell>, Cell, void(Cell*, unsigned, Cell*)> {
  static constexpr const char* kName = "isl_seq_gcd";

  static void stand_in(Cell* source, unsigned count, Cell* result) {
    const Word gcd = is_among(result, source, count) ? kNoWord : gcd_of(source, count);
    if (gcd == kNoWord) return Gcd::ask_original(source, count, result);
    store(*result, gcd);
  }
  static auto written(Cell*, unsigned, Cell* result) { return std::array{std::span(result, 1)}; }
  static void self_test(Trial<Cell>& trial) {
    Cell* cells = sample_rows(trial);
    for (const unsigned count : kSampleLengths) trial.template run<Gcd>(cells, count, cells + 10);
  }
};

template <class Cell>
struct Normalize : NumberFunction<Normalize<Cell>, Cell, void(isl_ctx*, Cell*, unsigned)> {
  static constexpr const char* kName = "isl_seq_normalize";

  static void stand_in(isl_ctx* context, Cell* target, unsigned count) {
    if (!reduce_to_lowest_terms(target, count)) Normalize::ask_original(context, target, count);
  }
  static auto written(isl_ctx*, Cell* target, unsigned count) {
    return std::array{std::span(target, count)};
  }
  static void self_test(Trial<Cell>& trial) {
    for (const unsigned count : kSampleLengths)
      trial.template run<Normalize>(trial.context(), sample_rows(trial), count);
  }
};

template <class Cell>
struct InnerProduct
    : NumberFunction<InnerProduct<Cell>, Cell, void(Cell*, Cell*, unsigned, Cell*)> {
  static constexpr const char* kName = "isl_seq_inner_product";

  static void stand_in(Cell* first, Cell* second, unsigned count, Cell* result) {
    Checked checked;
    const Word sum = inner_product(first, second, count, checked);
    if (checked.failed() || is_among(result, first, count) || is_among(result, second, count))
      return InnerProduct::ask_original(first, second, count, result);
    store(*result, sum);
  }
  static auto written(Cell*, Cell*, unsigned, Cell* result) {
    return std::array{std::span(result, 1)};
  }
  static void self_test(Trial<Cell>& trial) {
    Cell* cells = sample_rows(trial);
    for (const unsigned count : kSampleLengths)
      trial.template run<InnerProduct>(cells, cells + 5, count, cells + 10);
  }
};

/// Whether the rows are equal, or opposite.
template <class Cell, int kSign>
struct Match : NumberFunction<Match<Cell, kSign>, Cell, int(Cell*, Cell*, unsigned)> {
  static constexpr const char* kName = kSign > 0 ? "isl_seq_eq" : "isl_seq_is_neg";

  static int stand_in(Cell* first, Cell* second, unsigned count) {
    for (unsigned k = 0; k < count; ++k) {
      const Word a = first[k].word();
      const Word b = second[k].word();
      if (a == kNoWord || b == kNoWord) [[unlikely]]
        return Match::ask_original(first + k, second + k, count - k);
      if (a != kSign * b) return 0;
    }
    return 1;
  }
  static void self_test(Trial<Cell>& trial) {
    Cell* cells = trial.cells({3, 0, -3, 0, 3, 0, kLong});
    for (Cell& second : std::span(cells, 6)) trial.template run<Match>(cells, &second, 2U);
  }
};

/// The place of the first entry of least magnitude that is not zero, or -1.
template <class Cell>
struct Least : NumberFunction<Least<Cell>, Cell, int(Cell*, unsigned)> {
  static constexpr const char* kName = "isl_seq_abs_min_non_zero";

  static int stand_in(Cell* source, unsigned count) {
    int place = -1;
    Word least = 0;
    for (unsigned k = 0; k < count && least != 1; ++k) {
      if (source[k].is_zero()) continue;
      const Word value = source[k].word();
      if (value == kNoWord) return Least::ask_original(source, count);
      if (place >= 0 && std::abs(value) >= least) continue;
      place = static_cast<int>(k);
      least = std::abs(value);
    }
    return place;
  }
  static void self_test(Trial<Cell>& trial) {
    Cell* cells = trial.cells({0, 5, -3, 3, kLong});
    for (const unsigned count : {1U, 4U, 5U}) trial.template run<Least>(cells, count);
  }
};

}  // namespace

template <class Cell>
void replace_rows(Catalogue<Cell>& catalogue) {
  catalogue
      .template add<Clear<Cell>, Copy<Cell, false>, Copy<Cell, true>, Scale<Cell, false>,
                    Scale<Cell, true>, Combine<Cell>, Eliminate<Cell>, Gcd<Cell>, Normalize<Cell>,
                    InnerProduct<Cell>, Match<Cell, 1>, Match<Cell, -1>, Least<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_rows);

}  // namespace sdbm::preload
