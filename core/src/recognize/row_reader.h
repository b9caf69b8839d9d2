#pragma once

#include "recognize/row_meaning.h"
#include "solve/context.h"
#include "solve/graph.h"

namespace sdbm::detail {

/// The rows of a matrix, in their order: the plain differences as edges, of which an equality makes
/// two, and the others.
struct Scan {
  std::span<const Edge<Word>> edges;
  std::span<const ShortRow> short_rows;
};

/// Reads a matrix that is an SDBM as written into a graph with one node per column. It accepts what
/// recognize() accepts, without the cost of a System.
template <class T>
class RowReader {
 public:
  /// False if a row does not fit. Words need a matrix that fits in them, and may throw Overflow.
  bool read(const MatrixView& matrix, const Kernels& kernels, Graph<T>& graph) {
    graph.reset(matrix.columns());
    scanned_edges_.reset();
    if (!scan(matrix, kernels, graph)) return false;
    return short_rows_.empty() || read_short_rows(matrix, graph);
  }

  /// After read(). None if a row has three or more variables.
  std::optional<Scan> last_scan(const Graph<Word>& graph) const {
    if (!scanned_edges_) return std::nullopt;
    return Scan{graph.edges.view().first(*scanned_edges_), short_rows_.view()};
  }

 private:
  bool scan(const MatrixView& matrix, [[maybe_unused]] const Kernels& kernels,
            [[maybe_unused]] Graph<T>& graph) {
    const auto rows = static_cast<std::uint32_t>(matrix.rows());
    short_rows_.resize(rows);
    if constexpr (kIsWord<T>) {
      graph.edges.reserve(2 * matrix.rows());
      const PaddedEntries entries(matrix);
      const WordRows words = {entries.data(), static_cast<std::uint32_t>(matrix.columns()),
                              static_cast<std::uint32_t>(matrix.equalities()), rows};
      const ScanTotals totals = kernels.scan_rows(words, graph.edges.data(), short_rows_.data());
      graph.edges.resize(totals.edges);
      graph.magnitude = totals.magnitude;
      in_edges_ = totals.in_edges;
      short_rows_.resize(totals.short_rows);
      if (totals.magnitude == std::numeric_limits<Word>::max()) [[unlikely]] {
        for (const Edge<Word>& edge : graph.edges) checked_cast<Word>(edge.weight);
      }
      scanned_edges_ = totals.stop == rows ? std::optional(totals.edges) : std::nullopt;
      return totals.stop == rows;
    } else {
      for (std::uint32_t row = 0; row < rows; ++row) {
        const auto shape = shape_of(matrix, row);
        if (!shape) return false;
        short_rows_[row] = *shape;
      }
      return true;
    }
  }

  [[gnu::noinline]] bool read_short_rows(const MatrixView& matrix, Graph<T>& graph) {
    // One look at the last spares most matrices that do not fit the work on their congruences.
    if (short_rows_.back().row >= matrix.equalities() && !meaning_of<T>(matrix, short_rows_.back()))
      return false;
    quotients_.clear();
    uses_.assign(graph.nodes, 0);
    for (const ShortRow& shape : short_rows_) {
      const auto meaning = meaning_of<T>(matrix, shape);
      if (!meaning) return false;
      ++uses_[shape.first];
      ++uses_[shape.second];
      if (meaning->kind == Constraint::Kind::congruent) {
        graph.add_congruence(meaning->plus, {meaning->value, meaning->modulus});
        quotients_.push_back(meaning->quotient);
      } else if (meaning->kind == Constraint::Kind::equal) {
        graph.add_equality(meaning->minus, meaning->plus, meaning->value);
      } else {
        graph.add_edge(meaning->minus, meaning->plus, meaning->value);
      }
    }
    return std::all_of(quotients_.begin(), quotients_.end(), [&](Node quotient) {
      return uses_[quotient] == 1 && ((in_edges_ >> (quotient % 64)) & 1) == 0;
    });
  }

  Buffer<ShortRow> short_rows_{kWarmEdges};
  std::optional<std::uint32_t> scanned_edges_;
  Buffer<Node> quotients_;
  Buffer<std::uint32_t> uses_;  ///< How many short rows have the node.
  std::uint64_t in_edges_ = 0;  ///< The nodes of the other rows, of which a wide matrix has none.
};

}  // namespace sdbm::detail
