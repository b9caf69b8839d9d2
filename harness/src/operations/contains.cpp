#include "isl/convert.h"
#include "operations/domain_answer.h"
#include "sdbm/recognize.h"

namespace sdbm::harness {
namespace {

Answer core_contains(const Case& item, const Options& options) {
  const Result<bool> in_none =
      for_all(item.args[0].disjuncts, [&](const ConstraintMatrix& matrix) -> Result<bool> {
        const Result<System> system = to_system(matrix, options);
        if (!system.ok()) return system.undecided();
        return {!system.value().contains(item.fields.at("point")), system.route()};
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
