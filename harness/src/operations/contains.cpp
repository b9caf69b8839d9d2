#include "isl/convert.h"
#include "operations/domain_answer.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"

namespace sdbm::harness {
namespace {

/// Rows that are no SDBM over their dims go to the solver, with the dims fixed.
Result<bool> lacks_point(const ConstraintMatrix& matrix, const Point& point,
                         const Options& options) {
  if (const Result<System> system = to_system(matrix, options); system.ok()) {
    return {!system.value().contains(point), system.route()};
  }
  System only(point.size());
  for (std::size_t k = 0; k < point.size(); ++k) only.add(Variable(k) == point[k]);
  return is_empty(intersect(matrix, to_matrix(only)), options);
}

Answer core_contains(const Case& item, const Options& options) {
  const Result<bool> in_none = for_all(item.args[0].disjuncts, [&](const ConstraintMatrix& matrix) {
    return lacks_point(matrix, item.fields.at("point"), options);
  });
  return answer_with(in_none, [](bool missing) { return Answer{.value = !missing}; });
}

Value isl_answer_contains(const Case& item, std::span<IslOperand> args) {
  const Point& point = item.fields.at("point");
  isl_ctx* context = context_of(args);
  return std::ranges::any_of(args[0].disjuncts, [&](Isl<isl_basic_set>& set) {
    for (std::size_t k = 0; k < point.size(); ++k) {
      isl_val* value = to_isl_value(context, point[k]).release();
      set = own(isl_basic_set_fix_val(set.release(), isl_dim_set, k, value));
    }
    return !truth(isl_basic_set_is_empty(set.get()));
  });
}

}  // namespace

extern const Operation kContains = {
    .op = Op::contains,
    .name = "contains",
    .summary = "whether a point is in the set",
    .arity = 1,
    .result = ResultKind::boolean,
    .fields = {{"point", Field::Shape::point, "For contains: one integer per dim"}},
    .core = core_contains,
    .isl = isl_answer_contains,
};

}  // namespace sdbm::harness
