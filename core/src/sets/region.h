#pragma once

#include "linear/tableau.h"
#include "sets/valuation.h"

namespace sdbm::detail {

/// A conjunction that is asked many questions, while conditions come and go as on a stack.
///
/// A tableau answers most of them in a pivot or two, since the vertices of an SDBM are integer
/// points. Where a vertex is not, the solver for integers decides. The tableau is only built once
/// a question needs it.
///
///     region.reset(workspace, {i >= 0, n - i - 1 >= 0});
///     region.push(i - 2·q - 1 = 0);        // i is odd
///     region.surely_implies(n - 1 >= 0);   // true, even for fractions
///     region.has_point_with(1 - n >= 0);   // false: i would be 0
///     region.pop_to(2);                    // and now it is true
template <class T>
class Region {
 public:
  using Row = LinearRow<T>;
  using Fraction = typename Tableau<T>::Fraction;

  /// The equalities of `base` can be neither popped nor lifted.
  void reset(Workspace<T>& workspace, const Part<T>& base);

  std::size_t size() const { return entries_.size(); }
  void push(const Condition<T>& condition) { entries_.push_back({condition}); }
  void push_all(const Part<T>& part) {
    for (const Condition<T>& condition : part) push(condition);
  }
  Part<T> conditions() const;
  void pop_to(std::size_t size);
  /// Takes an inequality out of force without moving the others, and puts it back.
  void lift(std::size_t index);
  void restore(std::size_t index);

  /// False only if there is no integer point, and always if there is no rational one.
  bool is_feasible();
  /// Exact. If true, point() is one.
  bool has_point();
  bool has_point_with(const Condition<T>& condition);
  Valuation<T>& point() { return point_; }

  /// Whether `row > -1` at every rational point, so that no integer point breaks `row >= 0`.
  bool surely_implies(const Row& row, int sign = 1) { return !may_reach(row, 1, -sign); }
  bool surely_implies(const Condition<T>& condition) {
    return surely_implies(condition.row) &&
           (!condition.is_equality || surely_implies(condition.row, -1));
  }
  /// The same for the lifted inequality at `index`.
  bool surely_implies_lifted(std::size_t index);
  /// Whether no integer point breaks the lifted inequality at `index`. Exact.
  bool implies_lifted(std::size_t index);
  /// Whether `sign · row >= goal` at some rational point.
  bool may_reach(const Row& row, const T& goal, int sign = 1);
  /// The largest value of `sign · row` at a rational point, rounded down; none if it has no bound.
  /// Needs is_feasible().
  std::optional<T> rational_maximum(const Row& row, int sign = 1);

 private:
  using Id = typename Tableau<T>::Id;
  struct Entry {
    Condition<T> condition;
    bool in_force = true;
    Id form = 0;
    /// How many divisions were defined before this entry's.
    std::uint32_t divisions_before = 0;
  };

  Id add_form(const Row& row);
  void undefine_from(std::size_t count);
  bool vertex_gives_point();
  bool solve_in_integers();

  Workspace<T>* workspace_ = nullptr;
  Buffer<Entry> entries_;
  std::size_t base_size_ = 0;
  /// The entries before this are in the tableau.
  std::size_t synced_ = 0;
  bool has_tableau_ = false;
  /// Whether the entry at `synced_` was found to contradict those before it.
  bool is_blocked_ = false;
  Tableau<T> tableau_;
  Buffer<Node> divisions_;
  Buffer<Id> definitions_;  ///< Two for each of `divisions_`.
  Valuation<T> point_;
};

extern template class Region<Word>;
extern template class Region<Integer>;

/// One of this thread's regions, set to these conditions.
template <class T>
class BorrowedRegion : public Borrowed<Region<T>> {
 public:
  BorrowedRegion(Workspace<T>& workspace, const Part<T>& base) { (*this)->reset(workspace, base); }
};

}  // namespace sdbm::detail
