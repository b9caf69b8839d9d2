#include "reduce/reducer.h"

#include "lattice/round_view.h"
#include "lattice/slices.h"
#include "lattice/thin_direction.h"
#include "reduce/drop_one_sided.h"
#include "reduce/eliminate_equalities.h"
#include "solve/solve.h"
namespace sdbm::detail {
namespace {

/// What the solver may spend on unrelated strides before the search takes over.
constexpr std::uint64_t kSolverSteps = 20'000;
/// What the search may spend per row and variable before branching takes over.
constexpr std::uint64_t kSearchStepsPerRow = 1000;

}  // namespace

template <class T>
Verdict Reducer<T>::run(Context& context, bool wants_point) {
  context.route = std::max(context.route, Route::reduced);
  const Verdict verdict = reduce_and_solve(context, wants_point);
  if (verdict == Verdict::inhabited && wants_point)
    problem_.trail.lift(problem_.store, point_.data());
  return verdict;
}

template <class T>
Verdict Reducer<T>::reduce_and_solve(Context& context, bool wants_point) {
  if (const auto verdict = settle(problem_)) return *verdict;
  if (!meter.spend(problem_.size(), T(0))) return Verdict::limit;
  drop_one_sided(problem_);
  if (!problem_.has_long_rows() && rescaling_.fit(problem_)) {
    const Verdict verdict = solve_sdbm_part(context, wants_point);
    if (verdict != Verdict::limit) return verdict;
  }
  return context.techniques.search ? solve_the_rest(context, wants_point) : Verdict::outside;
}

template <class T>
Verdict Reducer<T>::solve_sdbm_part(Context& context, bool wants_point) {
  const Verdict verdict = meter.within(kSolverSteps, [&] {
    Buffer<T>* point = wants_point ? &point_ : nullptr;
    return refuse_too_wide(solve(rescaling_.graph(problem_), context, point));
  });
  if (verdict == Verdict::inhabited && wants_point) rescaling_.unscale(point_);
  return verdict;
}

template <class T>
Verdict Reducer<T>::solve_the_rest(Context& context, bool wants_point) {
  context.route = Route::searched;
  if (!rescaling_.fit(problem_)) {
    const Verdict part = solve_sdbm_part(context, true);
    if (part == Verdict::empty) return part;
    if (part == Verdict::inhabited && rescaling_.misfits_hold_at(problem_, point_.data()))
      return part;
  }
  const Verdict verdict = meter.within(kSearchStepsPerRow * problem_.size(),
                                       [&] { return search_.run(problem_, point_); });
  return verdict == Verdict::limit ? branch(context, wants_point) : verdict;
}

/// One column per variable that is still in a row.
template <class T>
void Reducer<T>::write_dense_rows(IntegerGrid& rows) {
  std::size_t count = 0;
  problem_.for_each_live([&](const Row&) { ++count; });
  rows.reset(count, variable_of_column_.size());
  count = 0;
  problem_.for_each_live([&](const Row& row) {
    const std::span<Integer> dense = rows[count++];
    dense[0] = row.constant;
    for (std::size_t column = 1; column < dense.size(); ++column) {
      dense[column] = problem_.store.coefficient(row, variable_of_column_[column]);
    }
  });
}

template <class T>
Verdict Reducer<T>::branch(Context& context, bool wants_point) {
  variable_of_column_.assign(1, kZero);
  for (Node variable = 1; variable < problem_.columns(); ++variable) {
    if (problem_.occurrences(variable).total() != 0) variable_of_column_.push_back(variable);
  }
  const Borrowed<IntegerGrid> rows;
  write_dense_rows(*rows);
  if (is_branch_)
    return verdict_within(meter.steps_left(),
                          [&] { return branch_where_thin(*rows, context, wants_point); });

  std::optional<RoundView> view;
  if (!meter.attempt(meter.steps_left(), [&] { view.emplace(*rows); })) return Verdict::limit;
  const auto guess = [&] {
    const std::optional<Point> found = view->guess_point();
    return found ? accept_point(*found) : Verdict::limit;
  };
  const auto slice = [&] {
    NoWitness witness;
    Slices slices(witness);
    const Verdict verdict = slices.run(view->rows());
    return verdict == Verdict::inhabited ? accept_point(view->original_point(slices.point()))
                                         : verdict;
  };
  const auto split = [&] { return branch_where_thin(*rows, context, wants_point); };
  // Guessing finds a point far sooner, and slicing shows that there is none. Only splitting copes
  // with every shape. So they take turns, each eight times as long as the last.
  constexpr std::uint64_t kFirstTurn = 1'000'000;
  for (std::uint64_t turn = kFirstTurn;; turn *= 8) {
    const bool is_last = turn >= meter.steps_left() / 16;
    const auto share = [&] { return is_last ? meter.steps_left() / 2 : turn; };
    Verdict verdict = verdict_within(turn == kFirstTurn ? share() / 32 : share(), guess);
    if (verdict == Verdict::limit) verdict = verdict_within(share(), slice);
    if (verdict == Verdict::limit) verdict = verdict_within(2 * share(), split);
    if (verdict != Verdict::limit || is_last) return verdict;
  }
}

/// It has a value for each column but the first.
template <class T>
Verdict Reducer<T>::accept_point(std::span<const Integer> point) {
  for (std::size_t k = 0; k < point.size(); ++k)
    point_[variable_of_column_[1 + k]] = checked_cast<T>(point[k]);
  return Verdict::inhabited;
}

template <class T>
Verdict Reducer<T>::branch_where_thin(const IntegerGrid& rows, Context& context, bool wants_point) {
  const Borrowed<ThinDirection> thin;
  if (const std::optional<Verdict> verdict = thin->run(rows))
    return verdict == Verdict::inhabited ? accept_point(thin->point().subspan(1)) : *verdict;
  Row form = problem_.store.start(checked_cast<T>(thin->form()[0]));
  for (std::size_t column = 1; column < rows.columns(); ++column) {
    const T factor = checked_cast<T>(thin->form()[column]);
    if (factor != 0) problem_.store.append(form, variable_of_column_[column], factor);
  }
  return try_each_value(form, checked_cast<T>(thin->last()), context, wants_point);
}

/// Tries `row == v` for v from 0 to `last`, from the middle outwards: that is where the most room
/// is.
template <class T>
Verdict Reducer<T>::try_each_value(const Row& row, const T& last, Context& context,
                                   bool wants_point) {
  constexpr std::uint64_t kStepsPerCopiedRow = 16;
  if (!child_) {
    child_ = std::make_unique<Reducer>();
    child_->is_branch_ = true;
  }
  Problem<T>& part = child_->problem_;
  const T middle = floor_div(last, T(2));
  for (T tried = 0; tried <= last; tried += 1) {
    if (!meter.spend(kStepsPerCopiedRow * problem_.size(), last)) return Verdict::limit;
    const T distance = ceil_div(tried, T(2));
    const T value = divides(T(2), tried) ? middle - distance : middle + distance;
    part.assign(problem_);
    part.equalities.push_back(part.store.import(problem_.store, RowStore<T>::shifted(row, -value)));
    const Verdict verdict = child_->run(context, wants_point);
    if (verdict == Verdict::inhabited && wants_point) point_.assign(child_->point_.view());
    if (verdict != Verdict::empty) return verdict;
  }
  return Verdict::empty;
}

template class Reducer<Word>;
template class Reducer<Integer>;

}  // namespace sdbm::detail
