#pragma once

#include "reduce/problem.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Looks for a point of rows that no rewrite simplifies, assigning one variable after another.
///
/// When a lower bound `L = a·x + l >= 0` and an upper bound `U = -b·x + u >= 0` leave no integer,
/// it learns `b·L + a·U >= 0` and goes back to that row's last variable: Fourier-Motzkin, but only
/// for the pairs that get in the way. If that row already holds, the gap lies between two integers.
/// The search then assumes `b·L + a·U >= (a - 1)·(b - 1)`, which leaves room for one (Pugh's dark
/// shadow). A contradiction proves emptiness only if no assumption took part in it.
template <class T>
class Search {
 public:
  using Row = LinearRow<T>;

  /// `limit` also stands for a contradiction under an assumption. Sets `point` if inhabited.
  Verdict run(Problem<T>& problem, Buffer<T>& point) {
    start(problem);
    point.assign(problem.columns(), 0);
    for (std::size_t level = 0; level < order_.size();) {
      const Gap gap = tightest_bounds(problem.store, level, point.data());
      if (!meter.spend(kStepsPerRow * (gap.rows + 1), gap.lower.value)) {
        return Verdict::limit;
      }
      if (gap.lower.entry == kNoEntry || gap.upper.entry == kNoEntry ||
          gap.lower.value <= gap.upper.value) {
        point[order_[level++]] = choose_value(gap);
        continue;
      }
      const Entry learned = resolve(problem.store, gap, point.data());
      if (learned.row.size == 0) return learned.assumed ? Verdict::limit : Verdict::empty;
      level = file(problem.store, learned);
    }
    return Verdict::inhabited;
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNoEntry = ~Index{0};
  static constexpr std::uint64_t kStepsPerRow = 4;

  /// A row, filed under its last variable in the order.
  struct Entry {
    Row row;
    bool assumed = false;  ///< It rests on an assumption.
    T factor = 0;
    Index next = kNoEntry;
  };
  struct Side {
    Index entry = kNoEntry;
    T value = 0;
  };
  struct Gap {
    Side lower;
    Side upper;
    std::size_t rows = 0;
  };

  /// Variables with large coefficients go first: bounds on the later ones then leave no gaps.
  void start(const Problem<T>& problem) {
    order_.clear();
    for (Node variable = 1; variable < problem.columns(); ++variable) {
      if (problem.occurrences(variable).total() != 0) order_.push_back(variable);
    }
    largest_.assign(problem.columns(), {0, 0});
    problem.for_each_live([&](const Row& row) {
      for (const auto& [variable, factor] : problem.store.terms(row)) {
        T& largest = largest_[variable][factor < 0 ? 1 : 0];
        largest = std::max<T>(largest, abs(factor));
      }
    });
    const auto weight = [&](Node variable) {
      const T& gap = std::min(largest_[variable][0], largest_[variable][1]);
      return std::tuple<const T&, std::uint32_t, Node>(gap, problem.occurrences(variable).total(),
                                                       variable);
    };
    std::sort(order_.begin(), order_.end(), [&](Node a, Node b) { return weight(a) > weight(b); });
    level_of_.resize(problem.columns());
    for (Index level = 0; level < order_.size(); ++level) level_of_[order_[level]] = level;
    first_entry_.assign(order_.size(), kNoEntry);
    entries_.clear();
    problem.for_each_live([&](const Row& row) { file(problem.store, {row}); });
  }

  std::size_t file(const RowStore<T>& store, Entry entry) {
    Index level = 0;
    for (const auto& [variable, factor] : store.terms(entry.row)) {
      if (level_of_[variable] < level) continue;
      level = level_of_[variable];
      entry.factor = factor;
    }
    entry.next = std::exchange(first_entry_[level], static_cast<Index>(entries_.size()));
    entries_.push_back(std::move(entry));
    return level;
  }

  Gap tightest_bounds(const RowStore<T>& store, std::size_t level, T* point) const {
    Gap gap;
    point[order_[level]] = 0;
    for (Index at = first_entry_[level]; at != kNoEntry; at = entries_[at].next, ++gap.rows) {
      const Entry& entry = entries_[at];
      const T room = floor_div(store.value_at(entry.row, point), abs(entry.factor));
      if (entry.factor < 0) {
        if (gap.upper.entry == kNoEntry || room < gap.upper.value) gap.upper = {at, room};
      } else if (gap.lower.entry == kNoEntry || -room > gap.lower.value) {
        gap.lower = {at, -room};
      }
    }
    return gap;
  }

  /// The middle keeps the most room for the variables to come.
  static T choose_value(const Gap& gap) {
    if (gap.lower.entry == kNoEntry) return gap.upper.value;
    if (gap.upper.entry == kNoEntry) return gap.lower.value;
    return floor_div(checked_add(gap.lower.value, gap.upper.value), T(2));
  }

  /// A row without the conflict's variable that the point violates.
  Entry resolve(RowStore<T>& store, const Gap& gap, const T* point) const {
    const Entry& lower = entries_[gap.lower.entry];
    const Entry& upper = entries_[gap.upper.entry];
    const T a = lower.factor;
    const T b = -upper.factor;
    Row row = store.combine(b, lower.row, a, upper.row);
    const bool between_integers = store.value_at(row, point) >= 0;
    if (between_integers) row = RowStore<T>::shifted(row, -checked_mul(a - 1, b - 1));
    divide_by_gcd(store, row);
    return {row, between_integers || lower.assumed || upper.assumed};
  }

  Buffer<Node> order_;
  Buffer<std::array<T, 2>> largest_;  ///< Per variable, in a lower and in an upper bound.
  Buffer<Index> level_of_;
  Buffer<Index> first_entry_;
  Buffer<Entry> entries_{1024};
};

}  // namespace sdbm::detail
