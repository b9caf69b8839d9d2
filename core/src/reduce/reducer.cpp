#include "reduce/reducer.h"

#include "reduce/drop_one_sided.h"
#include "reduce/eliminate_equalities.h"
#include "solve/solve.h"

namespace sdbm::detail {
namespace {

/// The rows that one Fourier-Motzkin step may add. Past it, the search's lazy steps are cheaper.
constexpr std::int64_t kMaxRowGrowth = 1;
/// What the solver may spend on unrelated strides before the search takes over.
constexpr std::uint64_t kSolverSteps = 20'000;
/// Each level of branching keeps a copy of the rows.
constexpr int kMaxBranchDepth = 64;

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
  for (;;) {
    if (const auto verdict = settle(problem_, context)) return *verdict;
    if (!context.spend(problem_.size(), T(0)) || problem_.store.is_full()) return Verdict::limit;
    drop_one_sided(problem_);
    if (!problem_.has_long_rows() && rescaling_.fit(problem_)) {
      const Verdict verdict = solve_sdbm_part(context, wants_point);
      if (verdict != Verdict::limit) return verdict;
    }
    if (!context.techniques.fourier_motzkin) break;
    const Node variable =
        FourierMotzkin<T>::choose(problem_, kMaxRowGrowth, 1, problem_.has_long_rows());
    if (variable == kZero) break;
    fourier_motzkin_.eliminate(problem_, variable);
  }
  return context.techniques.search ? solve_the_rest(context, wants_point) : Verdict::outside;
}

template <class T>
Verdict Reducer<T>::solve_sdbm_part(Context& context, bool wants_point) {
  const Verdict verdict = context.within(kSolverSteps, [&] {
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
  const Verdict verdict = search_.run(problem_, context, point_);
  if (verdict != Verdict::empty || search_.needed_assumptions().empty()) return verdict;
  return branch(context, wants_point);
}

/// Every point breaks one of the search's assumptions, and so lies on one of a few hyperplanes. Two
/// opposite rows that are close together may offer fewer.
template <class T>
Verdict Reducer<T>::branch(Context& context, bool wants_point) {
  if (depth_ == kMaxBranchDepth) return Verdict::limit;
  if (!child_) {
    child_ = std::make_unique<Reducer>();
    child_->depth_ = depth_ + 1;
  }
  T fewest = -1;
  for (const auto& assumption : search_.needed_assumptions()) {
    fewest = checked_add(fewest, assumption.last + 1);
  }
  const Row* strip = nullptr;
  problem_.for_each_live([&](const Row& row) {
    const Row* opposite = problem_.find_parallel(row, -1);
    if (opposite == nullptr || checked_add(row.constant, opposite->constant) > fewest) return;
    fewest = row.constant + opposite->constant;
    strip = &row;
  });

  case_rows_.clear();
  if (strip != nullptr) return try_each_value(*strip, fewest, context, wants_point);
  for (const auto& assumption : search_.needed_assumptions()) {
    case_rows_.push_back(problem_.store.complement(assumption.row));
    const Verdict verdict = try_each_value(assumption.edge, assumption.last, context, wants_point);
    if (verdict != Verdict::empty) return verdict;
    case_rows_.back() = assumption.row;
  }
  return Verdict::empty;
}

template <class T>
Verdict Reducer<T>::try_each_value(const Row& row, const T& last, Context& context,
                                   bool wants_point) {
  constexpr std::uint64_t kStepsPerCopiedRow = 16;
  Problem<T>& part = child_->problem_;
  for (T value = 0; value <= last; value += 1) {
    if (!context.spend(kStepsPerCopiedRow * problem_.size(), last)) return Verdict::limit;
    part.assign(problem_);
    for (const Row& extra : case_rows_)
      part.pending.push_back(part.store.import(problem_.store, extra));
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
