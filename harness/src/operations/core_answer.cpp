#include "operations/core_answer.h"

#include "sdbm/decide.h"

namespace sdbm::harness {

Answer undecided_answer(const Undecided& undecided) {
  Answer answer = {.outcome = undecided.status == Status::limit ? Outcome::limit : Outcome::outside,
                   .reason = undecided.reason};
  if (undecided.row) answer.reason += " (row " + std::to_string(*undecided.row) + ")";
  return answer;
}

Answer to_answer(const Result<NormalForm>& result) {
  if (!result.ok()) return undecided_answer(result.undecided());
  return {.value = result.value().table(), .route = result.route()};
}

std::uint64_t digest_of(const Value& value) {
  if (const auto* verdict = std::get_if<bool>(&value)) return *verdict;
  if (const auto* point = std::get_if<std::optional<Point>>(&value)) return point->has_value();
  const auto* table = std::get_if<BoundTable>(&value);
  return table != nullptr && table->empty;
}

Result<NormalForm> join_results(const Result<NormalForm>& a, const Result<NormalForm>& b) {
  if (!a.ok()) return a.undecided();
  if (!b.ok()) return b.undecided();
  return {join(a.value(), b.value()), std::max(a.route(), b.route())};
}

Result<NormalForm> hull_of(const Set& set, const Options& options) {
  Result<NormalForm> all = hull(set.disjuncts.front(), options);
  for (std::size_t k = 1; k < set.disjuncts.size() && all.ok(); ++k) {
    all = join_results(all, hull(set.disjuncts[k], options));
  }
  return all;
}

Result<NormalForm> normal_form_of(const Set& set, const Options& options) {
  if (set.disjuncts.size() == 1) return normalize(set.disjuncts.front(), options);
  const Result<NormalForm> least = hull_of(set, options);
  if (!least.ok()) return least.undecided();
  const Result<bool> fills = subset_of({{to_matrix(least.value().system())}}, set, options);
  if (!fills.ok()) return fills.undecided();
  if (!fills.value()) return Undecided{Status::outside, "the union is not one SDBM"};
  return {least.value(), std::max(least.route(), Route::reduced)};
}

}  // namespace sdbm::harness
