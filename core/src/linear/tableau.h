#pragma once

#include <optional>

#include "linear/pivot_table.h"
#include "linear/row_store.h"
#include "solve/context.h"

namespace sdbm::detail {

/// How far a form can go in one direction.
enum class Reach : std::uint8_t {
  goal,       ///< At least as far as was asked.
  optimum,    ///< Not so far; value() is as far as it goes.
  unbounded,  ///< Without end. Only said if there was no goal.
};

/// Exact linear programming over rational points, by the simplex method.
///
/// It holds *forms*, which are linear expressions of the variables. A form may be restricted to be
/// at least zero, or pinned at zero. Some forms are the columns of a table and are zero at the
/// current point; each of the others is a row, written in terms of those. The point always meets
/// every restriction, so one can be added or lifted at any time without a fresh start.
///
/// With `s = x - 1` and `t = 5 - x - y`:
///
///     add(s)         s = -1 + x                    x is a column, so the point has x = 0
///     restrict(s)    x = 1 + s                     a pivot has moved it to x = 1
///     add(t)         t = 4 - s - y
///     restrict(t)                                  t is 4, so nothing moves
///     climb(y, 1)    y = 4 - s - t                 no column may fall, so 4 is the optimum
///
/// Words may throw Overflow, and any call that moves the point may throw Exhausted.
template <class T>
class Tableau {
 public:
  using Id = std::uint32_t;
  using Terms = std::span<const Monomial<T>>;

  struct Fraction {
    T numerator = 0;
    T denominator = 1;  ///< Positive.
  };

  void reset();
  void assign(const Tableau& other);

  /// A new form, without restriction.
  Id add(const T& constant, Terms terms);
  /// False if no point has `form >= 0`. The form is then a row at its maximum, and unrestricted.
  bool restrict(Id form);
  /// The same for `form == 0`.
  bool pin(Id form);
  /// As pin() for a form that stays zero until reset(). It is forgotten, and so costs no column.
  bool pin_for_good(Id form);
  /// Lifts the form's restriction.
  void release(Id form) { set_role(form, Role::free); }
  /// Lifts it, and forgets the form.
  void remove(Id form);

  /// Whether `sign · form` can be `goal` or more. The point may stop short of it.
  Reach climb(Id form, int sign, const std::optional<T>& goal);

  Fraction value(Id form) const;
  /// The variables that some form has used, and the value of one of those.
  std::span<const Node> variables() const { return variables_.view(); }
  Fraction value_of_variable(Node variable) const { return value(form_of_variable_[variable]); }

  /// Calls `visit(column's form, coefficient)` for the terms of a form that is a row. With the
  /// denominator of value(), they spell it.
  template <class Visit>
  void for_each_term(Id form, const Visit& visit) const {
    const T* coefficients = table_[forms_[form].place] + Table::kFirstColumn;
    for (Index column = 0; column < table_.columns(); ++column) {
      if (coefficients[column] != 0) visit(column_owner_[column], coefficients[column]);
    }
  }

 private:
  using Table = PivotTable<T>;
  using Index = std::uint32_t;
  static constexpr Index kNone = ~Index{0};

  enum class Role : std::uint8_t { free, restricted, pinned, removed };
  struct Form {
    Index place = 0;
    bool is_row = false;
    Role role = Role::free;
  };
  /// Moving one column up or down, until a restricted row would turn negative.
  struct Step {
    Index column = kNone;
    int direction = 1;
    Index blocking_row = kNone;
  };

  Id new_form(Index place, bool is_row);
  Id form_of(Node variable);
  void set_role(Id form, Role role);
  void delete_row(Index row);
  void exchange(Index row, Index column);
  /// Whether the rows know their owners, and the point meets every restriction.
  bool is_consistent() const;

  Step choose_step(Id form, int sign, std::size_t pivots_so_far) const;
  Index choose_column(const T* row, int sign, bool by_least_id) const;
  Index find_blocking_row(Index column, int direction) const;
  bool step_reaches(Id form, int sign, const Step& step, const T& goal) const;
  bool move_to_zero(Id form, int sign);

  Table table_;
  Buffer<Form> forms_;
  Buffer<Id> spare_ids_;
  Buffer<Id> row_owner_;
  Buffer<bool> row_is_restricted_;
  Buffer<Id> column_owner_;
  Buffer<Node> variables_;
  Buffer<Id> form_of_variable_;  ///< kNone for those not in `variables_`.
};

extern template class Tableau<Word>;
extern template class Tableau<Integer>;

}  // namespace sdbm::detail
