#pragma once

#include <algorithm>
#include <span>

#include "sets/valuation.h"

namespace sdbm::detail {

/// Answers questions on inequalities by moving one integer point, a variable at a time. It proves
/// nothing when it fails, but it settles most rows of a compiler's sets for less than one pivot.
template <class T>
class Walk {
 public:
  using Row = LinearRow<T>;

  /// Starts at the origin. The rows keep their numbers, and must outlive the walk. Equalities are
  /// not allowed.
  void reset(const Workspace<T>& workspace, const Part<T>& rows) {
    store_ = &workspace.store;
    rows_ = &rows;
    first_use_.assign(workspace.variables(), kNone);
    heading_.assign(workspace.variables(), 0);
    sides_.assign(2 * workspace.variables(), {});
    next_bound_.resize(rows.size());
    uses_.clear();
    slack_.resize(rows.size());
    in_force_.assign(rows.size(), true);
    for (Index index = 0; index < rows.size(); ++index) {
      slack_[index] = rows[index].row.constant;
      for (const auto& [variable, factor] : store_->terms(rows[index].row)) {
        uses_.push_back({index, first_use_[variable], factor});
        first_use_[variable] = static_cast<Index>(uses_.size() - 1);
        Side& side = side_of(variable, factor > 0);
        ++side.rows;
        if (rows[index].row.size == 1 && abs(factor) == 1)
          next_bound_[index] = std::exchange(side.first_bound, index);
      }
    }
    meter.charge(workspace.variables() + uses_.size());
  }

  /// Whether it came to a point that meets every row.
  bool find_point() {
    broken_.clear();
    for (Index index = slack_.size(); index-- > 0;) {
      if (slack_[index] < 0) broken_.push_back(index);
    }
    return repair(kNone, 2 * slack_.size());
  }

  /// To a point that meets every row.
  void move_to(Valuation<T>& point) {
    for (Index index = 0; index < slack_.size(); ++index)
      slack_[index] = point.value_of((*rows_)[index].row);
  }

  /// Whether it found a point that breaks this row and no other. It then goes back.
  bool breaks_alone(std::size_t index) {
    constexpr std::size_t kMostMoves = 8;
    for (const Monomial<T>& term : store_->terms((*rows_)[index].row)) {
      if (side_of(term.variable, term.coefficient > 0).rows == 1) return true;
    }
    saved_.assign(slack_.view());
    slack_[index] = -1 - slack_[index];
    broken_.assign(1, index);
    const bool found = repair(index, kMostMoves);
    slack_.assign(saved_.view());
    return found;
  }

  /// Whether the bounds of the variables imply the row, with at most one more row.
  bool follows_plainly(RowStore<T>& store, std::size_t index) {
    const Row row = (*rows_)[index].row;
    const Row opposite = store.complement(row);
    if (is_negative_in_bounds(opposite, index)) return true;
    // Past this many, a pivot is cheaper.
    std::size_t tries = 24;
    for (std::uint32_t term = 0; term < row.size; ++term) {
      const auto [variable, factor] = store.terms(row)[term];
      for (Index at = first_use_[variable]; at != kNone; at = uses_[at].next) {
        const Use& use = uses_[at];
        const Row& other = (*rows_)[use.row].row;
        if (use.row == index || !in_force_[use.row] || other.size == 1 ||
            (use.factor > 0) != (factor > 0) || !is_modest(use.factor, factor, row, other)) {
          continue;
        }
        if (tries-- == 0) return false;
        if (is_negative_in_bounds(store.combine(abs(use.factor), opposite, abs(factor), other),
                                  index))
          return true;
      }
    }
    return false;
  }

  void drop(std::size_t index) {
    in_force_[index] = false;
    for (const auto& [variable, factor] : store_->terms((*rows_)[index].row))
      --side_of(variable, factor > 0).rows;
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = ~Index{0};

  /// One term, in a list of those of its variable.
  struct Use {
    Index row;
    Index next;
    T factor;
  };

  /// The rows in force that hold a variable up, or down, and a list of those that have no other.
  struct Side {
    Index rows = 0;
    Index first_bound = kNone;
  };
  Side& side_of(Node variable, bool is_lower) { return sides_[2 * variable + (is_lower ? 1 : 0)]; }

  struct Move {
    Node variable = kZero;
    T distance = 0;
    std::size_t harm = kNone;  ///< How many rows it breaks.
  };

  /// A word that overflows would start the whole query again, so the walk gives up long before.
  static bool is_modest(const T& a, const T& b) {
    if constexpr (kIsWord<T>) {
      return std::bit_width<std::uint64_t>(abs(a)) + std::bit_width<std::uint64_t>(abs(b)) < 52;
    }
    return true;
  }

  static bool is_modest(const T& a, const T& b, const Row& first, const Row& second) {
    return is_modest(a, first.constant) && is_modest(b, second.constant) && is_modest(a, b);
  }

  /// Mends one broken row after another. A variable moves one way only, so no move undoes another.
  /// The row `turned` counts as its complement.
  bool repair(Index turned, std::size_t moves) {
    moved_.clear();
    while (!broken_.empty()) {
      const Index index = broken_.back();
      if (slack_[index] >= 0) {
        broken_.pop_back();
        continue;
      }
      const Move move = moves-- > 0 ? least_harmful_move(index, turned) : Move();
      if (move.variable == kZero) break;
      make(move, turned);
    }
    for (const Node variable : moved_) heading_[variable] = 0;
    return broken_.empty();
  }

  Move least_harmful_move(Index index, Index turned) const {
    Move best;
    for (const auto& [variable, factor] : store_->terms((*rows_)[index].row)) {
      const int heading = (factor > 0) == (index != turned) ? 1 : -1;
      if (heading_[variable] == -heading) continue;
      Move move = {variable, ceil_div(-slack_[index], abs(factor)) * heading, 0};
      for (Index at = first_use_[variable]; at != kNone && move.harm < best.harm;
           at = uses_[at].next) {
        const auto& [row, next, rate] = uses_[at];
        if (!is_modest(rate, move.distance)) move.harm = kNone;
        if (move.harm == kNone || !in_force_[row] ||
            ((rate > 0) == (heading > 0)) != (row == turned))
          continue;
        if (slack_[row] >= abs(rate * move.distance)) continue;
        // No other variable can mend a bound.
        move.harm = (*rows_)[row].row.size == 1 ? kNone : move.harm + 1;
      }
      if (move.harm < best.harm) best = std::move(move);
      if (best.harm == 0) break;
    }
    return best;
  }

  void make(const Move& move, Index turned) {
    heading_[move.variable] = move.distance > 0 ? 1 : -1;
    moved_.push_back(move.variable);
    for (Index at = first_use_[move.variable]; at != kNone; at = uses_[at].next) {
      const auto& [row, next, rate] = uses_[at];
      if (!in_force_[row]) continue;
      const bool held = slack_[row] >= 0;
      slack_[row] = checked_add(slack_[row], (row == turned ? -rate : rate) * move.distance);
      if (held && slack_[row] < 0) broken_.push_back(row);
    }
  }

  /// Whether the row is negative wherever the rows of one variable hold, `skipped` aside.
  bool is_negative_in_bounds(const Row& row, Index skipped) {
    T most = row.constant;
    for (const auto& [variable, factor] : store_->terms(row)) {
      const T* bound = nullptr;
      for (Index at = side_of(variable, factor < 0).first_bound; at != kNone;
           at = next_bound_[at]) {
        const T& constant = (*rows_)[at].row.constant;
        if (at != skipped && in_force_[at] && (bound == nullptr || constant < *bound))
          bound = &constant;
      }
      if (bound == nullptr || !is_modest(factor, *bound)) return false;
      most = checked_add(most, abs(factor) * *bound);
    }
    return most < 0;
  }

  const RowStore<T>* store_ = nullptr;
  const Part<T>* rows_ = nullptr;
  Buffer<Use> uses_;
  Buffer<Index> first_use_;
  Buffer<Side> sides_;
  Buffer<Index> next_bound_;  ///< By row.
  Buffer<T> slack_;           ///< Each row's value at the point, which is all that is kept of it.
  Buffer<T> saved_;
  Buffer<bool> in_force_;
  Buffer<Index> broken_;
  Buffer<int> heading_;
  Buffer<Node> moved_;
};

}  // namespace sdbm::detail
