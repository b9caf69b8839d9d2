#pragma once

#include <cstddef>
#include <cstdint>
#include <tuple>

#include "number/arithmetic.h"
#include "sdbm/constraint.h"
#include "sdbm/options.h"

// The inner loops, compiled once per instruction set.

namespace sdbm::detail {

/// `x_to - x_from <= weight`.
template <class T>
struct Edge {
  Node from;
  Node to;
  T weight;
};

/// A row with at most two variables; an absent one is kZero, and `first < second` if both exist.
struct ShortRow {
  std::uint32_t row;
  Node first;
  Node second;
};

/// A matrix as ConstraintMatrix stores it, padding included.
struct WordRows {
  const Word* entries;
  std::uint32_t columns;
  std::uint32_t equalities;
  std::uint32_t rows;
};

struct ScanTotals {
  std::uint32_t edges;
  std::uint32_t short_rows;
  /// The rows before this one were read. It is past the last, or has three or more variables.
  std::uint32_t stop;
  /// At least the absolute value of every weight, less one.
  Word magnitude;
  /// Bit c says whether an edge has column c.
  std::uint64_t in_edges;
};

/// Bounds in lanes of one width. Infinity is a quarter of the lane's range, so that two of them
/// add without overflow; anything above half of it counts as infinite.
template <class Lane>
inline constexpr Lane kInfinity = std::numeric_limits<Lane>::max() / 2;
template <class Lane>
inline constexpr Lane kLargestFinite = kInfinity<Lane> / 2;

/// For first <= i < k and j < k: `m[i][j] = min(m[i][j], m[i][k] + (m[k][j] & mask))`. Rows are
/// `width` lanes apart and start on cache lines. `spare` is one more row.
template <class Lane>
using RelaxPivot = void (*)(Lane* m, std::size_t width, std::size_t first, std::size_t k, Lane mask,
                            Lane* spare);

/// As RelaxPivot for the `kPivotBlock` pivots from `k` on, whose rows are final and rounded.
/// `spare` is that many more rows.
inline constexpr std::size_t kPivotBlock = 4;
template <class Lane>
using RelaxBlock = void (*)(Lane* m, std::size_t width, std::size_t k, Lane* spare);

struct Kernels {
  /// Turns rows with coefficients ±1 into edges, and lists the other rows of up to two variables.
  /// Needs room for two edges and one short row per row.
  ScanTotals (*scan_rows)(const WordRows& rows, Edge<Word>* edges, ShortRow* short_rows);
  /// Bit c says whether `entries[c]` is not zero, for c below `count`, which is at most 64.
  std::uint64_t (*nonzero_bits)(const Word* entries, std::size_t count);
  /// `to[j] = min(to[j], from[j] + offset)` for every finite `from[j]` in a padded row.
  void (*relax_row)(Word* to, const Word* from, Word offset, std::size_t width);
  std::tuple<RelaxPivot<std::int16_t>, RelaxPivot<std::int32_t>, RelaxPivot<Word>> relax_pivot;
  std::tuple<RelaxBlock<std::int16_t>, RelaxBlock<std::int32_t>, RelaxBlock<Word>> relax_block;
};

/// Throws Error for a target that this machine lacks.
const Kernels& kernels_for(Target target);

}  // namespace sdbm::detail
