#pragma once

#include <isl/ctx.h>

#include <array>
#include <cstdint>
#include <span>

// More of where isl keeps things than the bridge needs. take_up() checks it before any is used.

namespace sdbm::preload {

/// Memory for integers, all of them initialized.
template <class Cell>
struct RawBlock {
  std::size_t size;
  Cell* cells;
};

template <class Cell>
struct RawContext {
  /// Whether isl would fail within so many more operations.
  bool stops_within(unsigned long count) const {
    return is_aborted != 0 || (most_operations != 0 && operations + count >= most_operations);
  }

  int references;
  void* statistics;
  int owns_options;
  const void* options;
  const void* unread[2];
  std::array<Cell, 5> constants;
  int spare_block_count;
  int misses;
  std::array<RawBlock<Cell>, 20> spare_blocks;
  const void* names[2];
  isl_error error;
  const char* error_message;
  const char* error_file;
  int error_line;
  int is_aborted;
  unsigned long operations;
  unsigned long most_operations;
};

struct RawMatrix {
  int references;
  isl_ctx* context;
  unsigned flags;
  unsigned rows;
  unsigned columns;
  void** cells;
};

/// isl's `isl_dim_map`: where each column of a new row comes from.
struct RawColumnMap {
  struct Origin {
    int position;  ///< Not initialized where the sign is 0.
    int sign;
  };

  std::span<const Origin> origins() const {
    return {reinterpret_cast<const Origin*>(this + 1), size};
  }

  unsigned size;
};

/// isl's simplex tableau.
struct RawTableau {
  struct Unknown {
    static constexpr unsigned kIsRow = 1U << 0;
    static constexpr unsigned kIsRestricted = 1U << 1;
    static constexpr unsigned kIsZero = 1U << 2;
    static constexpr unsigned kIsFrozen = 1U << 5;
    /// The others are not initialized.
    static constexpr unsigned kMeaningfulBits = 0x6f;

    bool has(unsigned bit) const { return (bits & bit) != 0; }

    int place;
    unsigned bits;
  };
  /// What a parametric problem knows of a row's value.
  enum class RowSign : unsigned { unknown, positive, negative, either };

  static constexpr unsigned kNeedsStrictRedundancy = 1U << 0;
  static constexpr unsigned kIsRational = 1U << 3;
  static constexpr unsigned kIsUndoing = 1U << 5;
  static constexpr unsigned kHasBigParameter = 1U << 6;

  bool has(unsigned flag) const { return (flags & flag) != 0; }
  /// A denominator, a constant and perhaps the big parameter come before the columns.
  unsigned first_column() const { return has(kHasBigParameter) ? 3 : 2; }
  unsigned width() const { return first_column() + columns; }
  /// Variables are named from 0 upwards, and constraints from -1 downwards.
  Unknown& unknown(int name) const { return name >= 0 ? variables[name] : constraints[~name]; }
  template <class Cell>
  Cell* row(unsigned index) const {
    return static_cast<Cell*>(matrix->cells[index]);
  }

  RawMatrix* matrix;
  unsigned rows;
  unsigned columns;
  unsigned dead_columns;
  unsigned redundant_rows;
  unsigned variable_count;
  unsigned leading_parameters;
  unsigned trailing_parameters;
  unsigned room_for_variables;
  unsigned constraint_count;
  unsigned more_counts[2];
  Unknown* variables;
  Unknown* constraints;
  int* row_names;
  int* column_names;
  RowSign* row_signs;  ///< Only in parametric problems.
  void* unread[13];
  unsigned flags;
};

}  // namespace sdbm::preload
