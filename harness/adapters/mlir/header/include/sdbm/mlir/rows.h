#pragma once

#include <llvm/ADT/DynamicAPInt.h>
#include <llvm/Support/raw_ostream.h>
#include <mlir/Analysis/Presburger/IntegerRelation.h>

#include <cstring>
#include <string>
#include <vector>

#include "sdbm/c.h"

// Between MLIR's numbers and rows and those of the C interface. MLIR has a row's constant last, and
// that has it first.

namespace sdbm::mlir::detail {

using ::llvm::DynamicAPInt;
using ::mlir::presburger::IntegerRelation;
using ::mlir::presburger::PresburgerSpace;
using ::mlir::presburger::VarKind;
using Row = ::llvm::SmallVector<DynamicAPInt, 8>;

/// The bytes of one of MLIR's numbers, which has no way to ask whether it fits a word. They are a
/// word, and then a width in 32 bits that is zero if so.
using Cell = std::int64_t __attribute__((vector_size(16)));

inline Cell cell_of(const DynamicAPInt& number) {
  static_assert(sizeof(DynamicAPInt) == sizeof(Cell));
  Cell cell;
  std::memcpy(&cell, static_cast<const void*>(&number), sizeof cell);
  return cell;
}

/// Puts the last number first. It may write one word too many. Gives the union of the cells' bits.
inline Cell copy_words(const DynamicAPInt* from, std::size_t columns, std::int64_t* to) {
  Cell bits = cell_of(from[columns - 1]);
  to[0] = bits[0];
  for (std::size_t k = 1; k < columns; k += 2) {
    const Cell first = cell_of(from[k - 1]);
    const Cell second = cell_of(from[k]);
    const Cell words = {first[0], second[0]};
    std::memcpy(to + k, &words, sizeof words);
    bits |= first | second;
  }
  return bits;
}

inline bool has_a_width(Cell bits) {
  std::uint32_t width = 0;
  std::memcpy(&width, reinterpret_cast<const char*>(&bits) + sizeof(std::int64_t), sizeof width);
  return width != 0;
}

/// Memory for the numbers that one thread passes to the C interface.
class Numbers {
 public:
  /// `row_at(k)` gives an ArrayRef with the constant last.
  template <class RowAt>
  sdbm_numbers read(std::size_t rows, std::size_t columns, const RowAt& row_at) {
    const std::size_t count = rows * columns + SDBM_PADDING;
    if (words_.size() < count) words_.resize(count);
    Cell bits = {};
    for (std::size_t index = 0; index < rows; ++index)
      bits |= copy_words(row_at(index).data(), columns, &words_[index * columns]);
    if (!has_a_width(bits)) return {count, words_.data(), nullptr};

    texts_.assign(rows * columns, "");
    pointers_.clear();
    for (std::size_t k = 0; k < texts_.size(); ++k) {
      ::llvm::raw_string_ostream(texts_[k]) << row_at(k / columns)[(k + columns - 1) % columns];
      pointers_.push_back(texts_[k].c_str());
    }
    return {pointers_.size(), nullptr, pointers_.data()};
  }

  static Numbers& of_this_thread() {
    static thread_local Numbers numbers;
    return numbers;
  }

 private:
  std::vector<std::int64_t> words_;
  std::vector<std::string> texts_;
  std::vector<const char*> pointers_;
};

/// They last until this thread reads other numbers.
inline sdbm_rows rows_of(const IntegerRelation& set) {
  const std::size_t first = set.getNumEqualities();
  const std::size_t rows = set.getNumConstraints();
  const auto row_at = [&](std::size_t index) {
    return index < first ? set.getEquality(index) : set.getInequality(index - first);
  };
  return {set.getNumDimAndSymbolVars(), set.getNumLocalVars(), first, rows,
          Numbers::of_this_thread().read(rows, set.getNumCols(), row_at)};
}

inline DynamicAPInt number_at(const sdbm_numbers& numbers, std::size_t index) {
  if (numbers.texts == nullptr) return DynamicAPInt(numbers.words[index]);
  ::llvm::StringRef digits = numbers.texts[index];
  const int sign = digits.consume_front("-") ? -1 : 1;
  DynamicAPInt number(0);
  for (const char digit : digits) number = number * 10 + sign * (digit - '0');
  return number;
}

/// The space has no locals.
inline IntegerRelation relation_of(const sdbm_rows& rows, const PresburgerSpace& space) {
  IntegerRelation set(space);
  set.appendVar(VarKind::Local, rows.locals);
  Row row(set.getNumCols());
  for (std::size_t index = 0; index < rows.rows; ++index) {
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] = number_at(rows.entries, index * row.size() + (k + 1) % row.size());
    if (index < rows.equalities) {
      set.addEquality(row);
    } else {
      set.addInequality(row);
    }
  }
  return set;
}

}  // namespace sdbm::mlir::detail
