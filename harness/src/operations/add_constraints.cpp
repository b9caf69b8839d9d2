#include "operations/domain_answer.h"
#include "sdbm/solved_system.h"

namespace sdbm::harness {
namespace {

Answer core_add_constraints(const Case& item, const Options& options) {
  return answer_with(system_of(item.args[0], options), [&](const System& first) {
    return answer_with(system_of(item.args[1], options), [&](const System& second) {
      SolvedSystem solved(first, options);
      for (const Constraint& constraint : second.constraints()) {
        const Result<bool> has_point = solved.add(constraint);
        if (!has_point.ok() || !has_point.value()) break;
      }
      return to_answer(solved.sample());
    });
  });
}

Value isl_answer_add_constraints(const Case&, std::span<IslOperand> args) {
  IslOperand both = {.disjuncts = {}, .substitutions = args[0].substitutions};
  for (const Isl<isl_basic_set>& a : args[0].disjuncts) {
    for (const Isl<isl_basic_set>& b : args[1].disjuncts) {
      both.disjuncts.push_back(
          own(isl_basic_set_intersect(isl_basic_set_copy(a.get()), isl_basic_set_copy(b.get()))));
    }
  }
  return oracle_sample(both);
}

/// Any point of both sets will do.
Objection compare_common_points(const Case& item, const Value& given, const Value& right,
                                isl_ctx* context) {
  const auto& point = std::get<std::optional<Point>>(given);
  for (const Set& set : item.args) {
    if (point && !oracle_contains(context, set, *point)) return "the point is not in both sets";
  }
  return point.has_value() == std::get<std::optional<Point>>(right).has_value() ? Objection() : "";
}

}  // namespace

extern const Operation kAddConstraints = {
    .op = Op::add_constraints,
    .name = "add_constraints",
    .summary = "a point of both sets, by solving the first and adding the second's constraints",
    .arity = 2,
    .result = ResultKind::point,
    .core = core_add_constraints,
    .isl = isl_answer_add_constraints,
    .substitutable = Substitutable::first,
    .compare = compare_common_points,
};

}  // namespace sdbm::harness
