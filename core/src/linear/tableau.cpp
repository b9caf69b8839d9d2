#include "linear/tableau.h"

#include "number/invariant.h"

namespace sdbm::detail {

template <class T>
void Tableau<T>::reset() {
  table_.reset();
  forms_.clear();
  spare_ids_.clear();
  row_owner_.clear();
  row_is_restricted_.clear();
  column_owner_.clear();
  for (const Node variable : variables_) form_of_variable_[variable] = kNone;
  variables_.clear();
}

template <class T>
void Tableau<T>::assign(const Tableau& other) {
  table_.assign(other.table_);
  forms_.assign(other.forms_.view());
  spare_ids_.assign(other.spare_ids_.view());
  row_owner_.assign(other.row_owner_.view());
  row_is_restricted_.assign(other.row_is_restricted_.view());
  column_owner_.assign(other.column_owner_.view());
  form_of_variable_.assign(other.form_of_variable_.view());
  variables_.assign(other.variables_.view());
}

template <class T>
typename Tableau<T>::Id Tableau<T>::new_form(Index place, bool is_row) {
  if (spare_ids_.empty()) {
    forms_.push_back({place, is_row});
    return static_cast<Id>(forms_.size() - 1);
  }
  const Id form = spare_ids_.back();
  spare_ids_.pop_back();
  forms_[form] = {place, is_row};
  return form;
}

template <class T>
typename Tableau<T>::Id Tableau<T>::form_of(Node variable) {
  while (form_of_variable_.size() <= variable) form_of_variable_.push_back(kNone);
  if (form_of_variable_[variable] == kNone) {
    variables_.push_back(variable);
    column_owner_.push_back(new_form(table_.add_column(), false));
    form_of_variable_[variable] = column_owner_.back();
  }
  return form_of_variable_[variable];
}

template <class T>
typename Tableau<T>::Id Tableau<T>::add(const T& constant, Terms terms) {
  const Index row = table_.add_row(constant);
  for (const auto& [variable, factor] : terms) {
    const Id id = form_of(variable);
    const Form form = forms_[id];
    if (form.is_row) {
      table_.add_row_to(row, factor, form.place);
    } else {
      table_.add_column_to(row, factor, form.place);
    }
  }
  if (table_[row][Table::kDenominator] != 1) table_.normalize(table_[row]);
  row_owner_.push_back(new_form(row, true));
  row_is_restricted_.push_back(false);
  return row_owner_.back();
}

template <class T>
void Tableau<T>::set_role(Id form, Role role) {
  forms_[form].role = role;
  if (forms_[form].is_row) row_is_restricted_[forms_[form].place] = role == Role::restricted;
}

template <class T>
void Tableau<T>::remove(Id form) {
  // A column stays as a free direction until a pivot makes it a row.
  forms_[form].role = Role::removed;
  if (forms_[form].is_row) delete_row(forms_[form].place);
}

template <class T>
void Tableau<T>::delete_row(Index row) {
  spare_ids_.push_back(row_owner_[row]);
  table_.delete_row(row);
  row_owner_[row] = row_owner_.back();
  row_is_restricted_[row] = row_is_restricted_.back();
  forms_[row_owner_[row]].place = row;
  row_owner_.pop_back();
  row_is_restricted_.pop_back();
}

template <class T>
void Tableau<T>::exchange(Index row, Index column) {
  SDBM_INVARIANT(table_[row][Table::kFirstColumn + column] != 0);
  SDBM_INVARIANT(forms_[column_owner_[column]].role != Role::pinned);
  const std::size_t steps = table_.pivot(row, column);
  meter.charge(steps / 2 + 4, table_[row][Table::kDenominator]);
  std::swap(row_owner_[row], column_owner_[column]);
  Form& leaving = forms_[column_owner_[column]];
  leaving.is_row = false;
  leaving.place = column;
  Form& entering = forms_[row_owner_[row]];
  entering.is_row = true;
  entering.place = row;
  row_is_restricted_[row] = entering.role == Role::restricted;
  if (entering.role == Role::removed) delete_row(row);
  SDBM_INVARIANT(is_consistent());
}

template <class T>
bool Tableau<T>::is_consistent() const {
  for (Index row = 0; row < table_.rows(); ++row) {
    const Form& owner = forms_[row_owner_[row]];
    const T* cells = table_[row];
    if (!owner.is_row || owner.place != row || cells[Table::kDenominator] <= 0) return false;
    if (owner.role == Role::restricted && cells[Table::kConstant] < 0) return false;
    if (owner.role == Role::pinned && cells[Table::kConstant] != 0) return false;
  }
  return true;
}

/// A free column goes first, since it never comes back; the smallest coefficient keeps the point
/// whole. Among the others the largest coefficient is quickest, and the least id cannot cycle.
template <class T>
typename Tableau<T>::Index Tableau<T>::choose_column(const T* row, int sign,
                                                     bool by_least_id) const {
  const T* coefficients = row + Table::kFirstColumn;
  Index free = kNone;
  Index restricted = kNone;
  for (Index column = 0, end = table_.columns(); column < end; ++column) {
    const T& factor = coefficients[column];
    if (factor == 0) continue;
    const Role role = forms_[column_owner_[column]].role;
    if (role == Role::free || role == Role::removed) {
      if (free == kNone || abs(factor) <= abs(coefficients[free])) free = column;
    } else if (role == Role::restricted && (sign == 0 || (factor > 0) == (sign > 0))) {
      const bool better =
          restricted == kNone || (by_least_id ? column_owner_[column] < column_owner_[restricted]
                                              : abs(factor) > abs(coefficients[restricted]));
      if (better) restricted = column;
    }
  }
  return free != kNone ? free : restricted;
}

template <class T>
typename Tableau<T>::Index Tableau<T>::find_blocking_row(Index column, int direction) const {
  const Index at = Table::kFirstColumn + column;
  const bool* is_restricted = row_is_restricted_.data();
  Index best = kNone;
  const T* tightest = nullptr;
  const T* cells = table_[0];
  for (Index row = 0, end = table_.rows(); row < end; ++row, cells += table_.stride()) {
    const bool falls = direction > 0 ? cells[at] < 0 : cells[at] > 0;
    if (!(falls & is_restricted[row])) continue;
    if (best != kNone) {
      const auto order = compare_products(cells[Table::kConstant], abs(tightest[at]),
                                          tightest[Table::kConstant], abs(cells[at]));
      if (std::is_gt(order) || (std::is_eq(order) && row_owner_[best] < row_owner_[row])) continue;
    }
    best = row;
    tightest = cells;
  }
  return best;
}

/// The step's column is kNone if the form is at its optimum.
template <class T>
typename Tableau<T>::Step Tableau<T>::choose_step(Id form, int sign,
                                                  std::size_t pivots_so_far) const {
  const auto [place, is_row, role] = forms_[form];
  if (!is_row) {
    if (role == Role::pinned || (role == Role::restricted && sign < 0)) return {};
    return {place, sign, find_blocking_row(place, sign)};
  }
  const T* row = table_[place];
  const Index column = choose_column(row, sign, pivots_so_far > 4 * table_.columns());
  if (column == kNone) return {};
  const int direction = row[Table::kFirstColumn + column] > 0 ? sign : -sign;
  return {column, direction, find_blocking_row(column, direction)};
}

template <class T>
bool Tableau<T>::step_reaches(Id form, int sign, const Step& step, const T& goal) const {
  if (step.blocking_row == kNone) return true;
  const Index at = Table::kFirstColumn + step.column;
  const T* blocking = table_[step.blocking_row];
  const auto [numerator, denominator] = value(form);
  const T gap = checked_add(checked_mul(goal, denominator), sign > 0 ? -numerator : numerator);
  const T rate = forms_[form].is_row ? abs(table_[forms_[form].place][at]) : T(1);
  return std::is_gteq(compare_products(rate, blocking[Table::kConstant], gap, abs(blocking[at])));
}

template <class T>
Reach Tableau<T>::climb(Id form, int sign, const std::optional<T>& goal) {
  if (goal) {
    const auto [numerator, denominator] = value(form);
    if (std::is_gteq(compare_products(numerator, T(sign), *goal, denominator))) return Reach::goal;
  }
  for (std::size_t pivots = 0;; ++pivots) {
    const Step step = choose_step(form, sign, pivots);
    if (step.column == kNone) return Reach::optimum;
    if (goal && step_reaches(form, sign, step, *goal)) return Reach::goal;
    if (step.blocking_row == kNone) return Reach::unbounded;
    exchange(step.blocking_row, step.column);
  }
}

/// For a row on the other side of zero. On success it is a column.
template <class T>
bool Tableau<T>::move_to_zero(Id form, int sign) {
  for (std::size_t pivots = 0;; ++pivots) {
    const Step step = choose_step(form, sign, pivots);
    if (step.column == kNone) return false;
    const bool arrives = step_reaches(form, sign, step, 0);
    exchange(arrives ? forms_[form].place : step.blocking_row, step.column);
    if (arrives) return true;
  }
}

template <class T>
bool Tableau<T>::restrict(Id form) {
  if (value(form).numerator < 0 && !move_to_zero(form, 1)) return false;
  set_role(form, Role::restricted);
  return true;
}

template <class T>
bool Tableau<T>::pin(Id form) {
  release(form);
  if (const T now = value(form).numerator; now != 0) {
    if (!move_to_zero(form, now < 0 ? 1 : -1)) return false;
  } else if (forms_[form].is_row) {
    // Without such a column, the forms that were pinned before keep this one at zero.
    const Index column = choose_column(table_[forms_[form].place], 0, false);
    if (column != kNone) exchange(forms_[form].place, column);
  }
  set_role(form, Role::pinned);
  return true;
}

template <class T>
bool Tableau<T>::pin_for_good(Id form) {
  if (!pin(form)) return false;
  const Index place = forms_[form].place;
  if (forms_[form].is_row) {
    remove(form);
    return true;
  }
  spare_ids_.push_back(form);
  table_.delete_column(place);
  column_owner_[place] = column_owner_.back();
  forms_[column_owner_[place]].place = place;
  column_owner_.pop_back();
  return true;
}

template <class T>
typename Tableau<T>::Fraction Tableau<T>::value(Id form) const {
  if (!forms_[form].is_row) return {};
  const T* row = table_[forms_[form].place];
  return {row[Table::kConstant], row[Table::kDenominator]};
}

template class Tableau<Word>;
template class Tableau<Integer>;

}  // namespace sdbm::detail
