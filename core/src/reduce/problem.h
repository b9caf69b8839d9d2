#pragma once

#include <array>

#include "linear/divide_by_gcd.h"
#include "linear/parallel_index.h"
#include "reduce/trail.h"

namespace sdbm::detail {

/// How the live rows use one variable. Index 0 counts its lower bounds, and 1 its upper bounds.
struct Occurrences {
  std::array<std::uint32_t, 2> rows = {0, 0};

  std::uint32_t total() const { return rows[0] + rows[1]; }
};

/// Integer linear constraints on their way to an SDBM. Variables are numbered from 1, like nodes.
///
/// A rewrite takes rows out and leaves new ones in `equalities` or `pending`. admit_pending() makes
/// the latter live: divided by their gcd, counted per variable, and merged with parallel rows.
template <class T>
class Problem {
 public:
  using Row = LinearRow<T>;
  using Index = std::uint32_t;

  /// `columns` counts the constant too.
  void reset(std::size_t columns, std::size_t expected_rows) {
    store.clear();
    trail.clear();
    equalities.clear();
    pending.clear();
    rows_.clear();
    occurrences_.assign(columns, {});
    parallel_.reset(2 * expected_rows);
    long_rows_ = 0;
  }

  /// The constraints of another problem, without its trail.
  void assign(const Problem& other) {
    reset(other.columns(), other.rows_.size() + other.pending.size());
    for (const Row& row : other.equalities) equalities.push_back(store.import(other.store, row));
    for (const Row& row : other.pending) pending.push_back(store.import(other.store, row));
    other.for_each_live([&](const Row& row) { pending.push_back(store.import(other.store, row)); });
  }

  Node columns() const { return static_cast<Node>(occurrences_.size()); }
  Node add_variable() {
    occurrences_.push_back({});
    return columns() - 1;
  }
  const Occurrences& occurrences(Node variable) const { return occurrences_[variable]; }
  bool has_long_rows() const { return long_rows_ != 0; }
  /// What a pass over the rows costs, for the budget.
  std::size_t size() const { return rows_.size() + pending.size() + equalities.size() + columns(); }

  template <class Visit>
  void for_each_live(const Visit& visit) const {
    for (const Row& row : rows_) {
      if (row.signature != 0) visit(row);
    }
  }

  /// Removes the live rows that have the variable, and shows each with its coefficient.
  template <class Visit>
  void take_rows_with(Node variable, const Visit& visit) {
    const std::uint64_t bit = signature_of(variable);
    for (Index index = 0; occurrences_[variable].total() != 0; ++index) {
      while ((rows_[index].signature & bit) == 0) ++index;
      const T factor = store.coefficient(rows_[index], variable);
      if (factor != 0) visit(take(index), factor);
    }
  }

  /// False if the rows contradict each other. Two rows that pin their terms become an equality.
  bool admit_pending() {
    for (Row& row : pending) {
      if (!admit(row)) return false;
    }
    pending.clear();
    return true;
  }

  RowStore<T> store;
  Trail<T> trail;
  Buffer<Row> equalities;
  Buffer<Row> pending{512};

 private:
  bool is_live(Index index) const { return index < rows_.size() && rows_[index].signature != 0; }

  bool admit(Row& row) {
    if (row.size == 0) return row.constant >= 0;
    divide_by_gcd(store, row);
    auto& direction = parallel_.find(store, row);
    const bool rises = parallel_.rises(store, row);
    if (const Index same = direction.place(rises); is_live(same)) {
      if (rows_[same].constant <= row.constant) return true;
      take(same);
    }
    if (const Index opposite = direction.place(!rises); is_live(opposite)) {
      if (row.constant < -rows_[opposite].constant) return false;
      if (row.constant == -rows_[opposite].constant) {
        equalities.push_back(take(opposite));
        return true;
      }
    }
    direction.place(rises) = static_cast<Index>(rows_.size());
    rows_.push_back(row);
    count(row, 1);
    return true;
  }

  Row take(Index index) {
    Row row = rows_[index];
    rows_[index].signature = 0;
    count(row, ~std::uint32_t{0});
    return row;
  }

  /// Adds 1 or, by wrapping, -1.
  void count(const Row& row, std::uint32_t change) {
    if (row.size > 2) long_rows_ += change;
    for (const auto& [variable, factor] : store.terms(row))
      occurrences_[variable].rows[factor < 0 ? 1 : 0] += change;
  }

  Buffer<Row> rows_{1024};  ///< A row with signature 0 has been taken.
  Buffer<Occurrences> occurrences_;
  ParallelIndex<T> parallel_;
  std::uint32_t long_rows_ = 0;  ///< Those with three or more variables.
};

}  // namespace sdbm::detail
