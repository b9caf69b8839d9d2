#include "query/emptiness.h"
#include "query/inclusion.h"
#include "reduce/define_locals.h"
#include "reduce/load.h"
#include "reduce/reducer.h"

namespace sdbm::detail {
namespace {

/// Looks for a point of `a` that breaks a condition of `b`, one condition at a time.
template <class T>
class RowInclusion {
 public:
  /// `empty` means that `a` is a subset. None if the locals of `b` cannot be defined.
  std::optional<Verdict> difference(const ConstraintMatrix& a, const ConstraintMatrix& b,
                                    Context& context) {
    load(b, context.kernels, right_.problem());
    const Verdict defined = right_.run(b.dims(), context);
    if (defined == Verdict::outside) return std::nullopt;
    if (defined == Verdict::empty) return decide_matrix(a, context, nullptr);
    if (defined == Verdict::limit) return defined;

    load(a, context.kernels, left_);
    first_local_ = static_cast<Node>(a.dims() + 1);
    shift_ = static_cast<Node>(a.locals());
    while (left_.columns() < right_.problem().columns() + shift_) left_.add_variable();
    if (!left_.admit_pending()) return Verdict::empty;

    Verdict verdict = Verdict::empty;
    for (const Row& condition : right_.conditions) {
      const Verdict found = find_point_breaking(condition, context);
      if (found == Verdict::inhabited) return found;
      if (found != Verdict::empty) verdict = found;
    }
    return verdict;
  }

 private:
  using Row = LinearRow<T>;

  Row import_into(Problem<T>& problem, const Row& row) {
    return problem.store.import(right_.problem().store, row, first_local_, shift_);
  }

  Verdict find_point_breaking(const Row& condition, Context& context) {
    if (is_stated(import_into(left_, condition))) return Verdict::empty;
    if (!context.spend(left_.size(), condition.constant)) return Verdict::limit;
    auto& reducer = thread_scratch<Reducer<T>>();
    Problem<T>& test = reducer.problem();
    test.assign(left_);
    test.pending.push_back(test.store.complement(import_into(test, condition)));

    // Only the divisions that the condition rests on. Each is defined by two rows, after those
    // that it uses; a signature may name one too many, which is harmless.
    std::uint64_t needed = local_signature(condition);
    for (std::size_t index = right_.definitions.size(); index > 0; index -= 2) {
      const std::uint64_t uses = local_signature(right_.definitions[index - 1]);
      if ((uses & needed) == 0) continue;
      needed |= uses;
      test.pending.push_back(import_into(test, right_.definitions[index - 1]));
      test.pending.push_back(import_into(test, right_.definitions[index - 2]));
    }
    return reducer.run(context, false);
  }

  std::uint64_t local_signature(const Row& row) {
    std::uint64_t signature = 0;
    for (const Monomial<T>& term : right_.problem().store.terms(row)) {
      if (term.variable >= first_local_) signature |= signature_of(term.variable);
    }
    return signature;
  }

  bool is_stated(const Row& row) const {
    const Row* same = left_.find_parallel(row, 1);
    if (same != nullptr && same->constant <= row.constant) return true;
    return std::any_of(left_.equalities.begin(), left_.equalities.end(), [&](const Row& equality) {
      return (left_.store.is_parallel(equality, row, 1) && equality.constant <= row.constant) ||
             (left_.store.is_parallel(equality, row, -1) && -equality.constant <= row.constant);
    });
  }

  Problem<T> left_;
  LocalDefinition<T> right_;
  Node first_local_ = 1;
  Node shift_ = 0;  ///< The locals of the right side are numbered after those of the left.
};

/// What can be said without negating `b`: an empty set is inside it, and a point that it lacks is
/// not.
Result<bool> compare_without_negation(const ConstraintMatrix& a, const ConstraintMatrix& b,
                                      Context& context) {
  Point point;
  const Verdict verdict = decide_matrix(a, context, &point);
  if (verdict != Verdict::inhabited) return result_of(verdict, Verdict::empty, context);
  System pinned(a.dims());
  for (std::size_t k = 0; k < point.size(); ++k) pinned.add(Variable(k) == point[k]);
  if (decide_matrix(intersect(b, to_matrix(pinned)), context, nullptr) == Verdict::empty) {
    return {false, context.route};
  }
  return Undecided{Status::outside, "the right-hand set has locals that are not known divisions"};
}

}  // namespace

Result<bool> is_included_by_reduction(const ConstraintMatrix& a, const ConstraintMatrix& b,
                                      Context& context) {
  context.route = std::max(context.route, Route::reduced);
  if (a == b) return {true, context.route};
  const auto verdict = with_enough_width(a.fits_int64() && b.fits_int64(), [&]<class T>(const T&) {
    return thread_scratch<RowInclusion<T>>().difference(a, b, context);
  });
  return verdict ? result_of(*verdict, Verdict::empty, context)
                 : compare_without_negation(a, b, context);
}

}  // namespace sdbm::detail
