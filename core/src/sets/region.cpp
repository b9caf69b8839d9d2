#include "sets/region.h"

#include "reduce/reducer.h"

namespace sdbm::detail {

template <class T>
void Region<T>::reset(Workspace<T>& workspace, const Part<T>& base) {
  workspace_ = &workspace;
  entries_.clear();
  push_all(base);
  base_size_ = base.size();
  synced_ = 0;
  has_tableau_ = is_blocked_ = false;
}

template <class T>
Part<T> Region<T>::conditions() const {
  Part<T> part;
  part.reserve(size());
  for (const Entry& entry : entries_) {
    if (entry.in_force) part.push_back(entry.condition);
  }
  return part;
}

template <class T>
void Region<T>::pop_to(std::size_t size) {
  SDBM_INVARIANT(size <= entries_.size());
  if (size <= synced_) is_blocked_ = false;
  if (size < synced_) undefine_from(entries_[size].divisions_before);
  for (; synced_ > size; --synced_) tableau_.remove(entries_[synced_ - 1].form);
  entries_.resize(size);
}

template <class T>
void Region<T>::lift(std::size_t index) {
  SDBM_INVARIANT(!entries_[index].condition.is_equality);
  entries_[index].in_force = false;
  is_blocked_ = false;
  if (index < synced_) tableau_.release(entries_[index].form);
}

template <class T>
void Region<T>::restore(std::size_t index) {
  entries_[index].in_force = true;
  if (index >= synced_ || tableau_.restrict(entries_[index].form)) return;
  // It contradicts a later entry, which is rare enough for a fresh start.
  has_tableau_ = is_blocked_ = false;
  synced_ = 0;
}

template <class T>
typename Region<T>::Id Region<T>::add_form(const Row& row) {
  const RowStore<T>& store = workspace_->store;
  if (workspace_->has_locals(row)) {
    workspace_->collect_divisions(row, divisions_);
    while (definitions_.size() < 2 * divisions_.size()) {
      const auto& division = workspace_->division(divisions_[definitions_.size() / 2]);
      for (const Row* side : {&division.remainder, &division.slack}) {
        definitions_.push_back(tableau_.add(side->constant, store.terms(*side)));
        tableau_.restrict(definitions_.back());
      }
    }
  }
  meter.charge(4 * row.size);
  return tableau_.add(row.constant, store.terms(row));
}

template <class T>
void Region<T>::undefine_from(std::size_t count) {
  divisions_.resize(count);
  for (; definitions_.size() > 2 * count; definitions_.pop_back())
    tableau_.remove(definitions_.back());
}

template <class T>
bool Region<T>::is_feasible() {
  if (!std::exchange(has_tableau_, true)) {
    tableau_.reset();
    divisions_.clear();
    definitions_.clear();
  }
  for (; !is_blocked_ && synced_ < entries_.size(); ++synced_) {
    Entry& entry = entries_[synced_];
    entry.divisions_before = static_cast<std::uint32_t>(divisions_.size());
    entry.form = add_form(entry.condition.row);
    if (!entry.in_force) continue;
    if (!entry.condition.is_equality ? tableau_.restrict(entry.form)
        : synced_ < base_size_       ? tableau_.pin_for_good(entry.form)
                                     : tableau_.pin(entry.form)) {
      continue;
    }
    tableau_.remove(entry.form);
    undefine_from(entry.divisions_before);
    is_blocked_ = true;
    break;
  }
  return !is_blocked_;
}

template <class T>
bool Region<T>::may_reach(const Row& row, const T& goal, int sign) {
  if (!is_feasible()) return false;
  const std::size_t divisions = divisions_.size();
  const Id form = add_form(row);
  const Reach reach = tableau_.climb(form, sign, goal);
  tableau_.remove(form);
  undefine_from(divisions);
  return reach == Reach::goal;
}

template <class T>
bool Region<T>::implies_lifted(std::size_t index) {
  return surely_implies_lifted(index) ||
         !has_point_with({workspace_->store.complement(entries_[index].condition.row)});
}

template <class T>
bool Region<T>::surely_implies_lifted(std::size_t index) {
  return !is_feasible() || tableau_.climb(entries_[index].form, -1, T(1)) != Reach::goal;
}

template <class T>
std::optional<T> Region<T>::rational_maximum(const Row& row, int sign) {
  SDBM_INVARIANT(has_tableau_ && !is_blocked_ && synced_ == entries_.size());
  const std::size_t divisions = divisions_.size();
  const Id form = add_form(row);
  std::optional<T> maximum;
  if (tableau_.climb(form, sign, std::nullopt) == Reach::optimum) {
    const auto [numerator, denominator] = tableau_.value(form);
    maximum = floor_div(sign > 0 ? numerator : -numerator, denominator);
  }
  tableau_.remove(form);
  undefine_from(divisions);
  return maximum;
}

template <class T>
bool Region<T>::has_point() {
  if (has_tableau_) {
    if (!is_feasible()) return false;
    if (vertex_gives_point()) return true;
  }
  return solve_in_integers();
}

template <class T>
bool Region<T>::has_point_with(const Condition<T>& condition) {
  push(condition);
  const bool found = has_point();
  pop_to(size() - 1);
  return found;
}

/// Takes the vertex if it is whole, and otherwise tries it rounded down and up.
template <class T>
bool Region<T>::vertex_gives_point() {
  const auto is_met = [&](const Entry& entry) {
    return !entry.in_force || point_.meets(entry.condition);
  };
  for (const bool upwards : {false, true}) {
    meter.charge(workspace_->variables());
    point_.reset(*workspace_);
    bool is_whole = true;
    for (const Node variable : tableau_.variables()) {
      auto [value, denominator] = tableau_.value_of_variable(variable);
      if (denominator != 1) {
        is_whole = is_whole && divides(denominator, value);
        value = upwards ? ceil_div(value, denominator) : floor_div(value, denominator);
      }
      if (!workspace_->is_division(variable)) point_.set(variable, value);
    }
    if (is_whole || std::all_of(entries_.begin(), entries_.end(), is_met)) return true;
  }
  return false;
}

template <class T>
bool Region<T>::solve_in_integers() {
  struct Scratch {
    Buffer<Node> divisions;
    Buffer<Node> column_of;
  };
  const Borrowed<Scratch> scratch;
  Buffer<Node>& divisions = scratch->divisions;
  Buffer<Node>& column_of = scratch->column_of;
  const RowStore<T>& store = workspace_->store;
  divisions.clear();
  for (const Entry& entry : entries_) {
    if (entry.in_force) workspace_->collect_divisions(entry.condition.row, divisions);
  }
  const auto for_each_row = [&](const auto& visit) {
    for (const Entry& entry : entries_) {
      if (entry.in_force) visit(entry.condition.row, entry.condition.is_equality);
    }
    for (const Node variable : divisions) {
      visit(workspace_->division(variable).remainder, false);
      visit(workspace_->division(variable).slack, false);
    }
  };

  meter.charge(workspace_->variables() + 8 * entries_.size());
  column_of.assign(workspace_->variables(), 0);
  for_each_row([&](const Row& row, bool) {
    for (const Monomial<T>& term : store.terms(row)) column_of[term.variable] = 1;
  });
  Node columns = 1;
  for (Node& column : column_of) column = column != 0 ? columns++ : kZero;

  const Borrowed<Reducer<T>> reducer;
  Problem<T>& problem = reducer->problem();
  problem.reset(columns, entries_.size() + 2 * divisions.size());
  for_each_row([&](const Row& row, bool is_equality) {
    Row copy = problem.store.start(row.constant);
    for (const auto& [variable, factor] : store.terms(row))
      problem.store.append(copy, column_of[variable], factor);
    (is_equality ? problem.equalities : problem.pending).push_back(copy);
  });
  const Verdict verdict = reducer->run(workspace_->context(), true);
  if (verdict == Verdict::limit) throw_exhausted(Exhausted::Cause::budget);
  if (verdict == Verdict::empty) return false;
  point_.reset(*workspace_);
  for (Node variable = 1; variable < column_of.size(); ++variable) {
    if (column_of[variable] != kZero && !workspace_->is_division(variable)) {
      point_.set(variable, reducer->point()[column_of[variable]]);
    }
  }
  SDBM_INVARIANT(point_.meets(conditions()));
  return true;
}

template class Region<Word>;
template class Region<Integer>;

}  // namespace sdbm::detail
