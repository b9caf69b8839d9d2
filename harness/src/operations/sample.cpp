#include "isl/oracle.h"
#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

Answer core_sample(const Case& item, const Options& options) {
  std::optional<Point> point;
  const Result<bool> all_empty =
      for_all(item.args[0].disjuncts, [&](const ConstraintMatrix& matrix) -> Result<bool> {
        const Result<std::optional<Point>> found = sample(matrix, options);
        if (!found.ok()) return found.undecided();
        point = found.value();
        return {!point, found.route()};
      });
  if (!all_empty.ok()) return undecided_answer(all_empty.undecided());
  return {.value = point, .route = all_empty.route()};
}

Digest timed_sample(const ConstraintMatrix* args, const Case&, const Options& options) {
  thread_local Point point;
  return to_digest(sample_into(args[0], point, options));
}

Value isl_answer_sample(const Case&, std::span<IslOperand> args) { return oracle_sample(args[0]); }

/// Any point of the set will do.
Objection compare_samples(const Case& item, const Value& given, const Value& right,
                          isl_ctx* context) {
  const auto& point = std::get<std::optional<Point>>(given);
  const bool has_points = std::get<std::optional<Point>>(right).has_value();
  if (point && !oracle_contains(context, item.args[0], *point))
    return "the point is not in the set";
  if (point.has_value() != has_points) return "only one of the two is a point";
  return std::nullopt;
}

}  // namespace

extern const Operation kSample = {
    .op = Op::sample,
    .name = "sample",
    .summary = "some point of the set",
    .arity = 1,
    .result = ResultKind::point,
    .core = core_sample,
    .core_timed = timed_sample,
    .isl = isl_answer_sample,
    .substitutable = Substitutable::each,
    .compare = compare_samples,
};

}  // namespace sdbm::harness
