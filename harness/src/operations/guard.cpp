#include "operations/domain_answer.h"
#include "sdbm/recognize.h"
#include "sdbm/transfer.h"

namespace sdbm::harness {
namespace {

Result<NormalForm> guard_by_all(const NormalForm& form, const ConstraintMatrix& conditions,
                                const Options& options) {
  const Result<System> system = to_system(conditions, options);
  if (!system.ok()) return system.undecided();
  Result<NormalForm> passed = form;
  for (const Constraint& condition : system.value().constraints()) {
    if (passed.ok()) passed = guard(passed.value(), condition, options);
  }
  return passed;
}

Answer core_guard(const Case& item, const Options& options) {
  return answer_with(normal_form_of(item.args[0], options), [&](const NormalForm& form) {
    Result<NormalForm> passed = NormalForm::nothing(form.dims());
    for (const ConstraintMatrix& conditions : item.args[1].disjuncts) {
      passed = join_results(passed, guard_by_all(form, conditions, options));
    }
    return to_answer(passed);
  });
}

Answer core_guard_not(const Case& item, const Options& options) {
  const Result<System> conditions = system_of(item.args[1], options);
  if (!conditions.ok()) return undecided_answer(conditions.undecided());
  return answer_with(normal_form_of(item.args[0], options), [&](const NormalForm& form) {
    Result<NormalForm> failed = NormalForm::nothing(form.dims());
    for (const Constraint& condition : conditions.value().constraints()) {
      failed = join_results(failed, guard(form, !condition, options));
    }
    return to_answer(failed);
  });
}

Value isl_answer_guard(const Case&, std::span<IslOperand> args) {
  return oracle_hull(own(isl_set_intersect(args[0].set().release(), args[1].set().release())));
}

Value isl_answer_guard_not(const Case&, std::span<IslOperand> args) {
  return oracle_hull(own(isl_set_subtract(args[0].set().release(), args[1].set().release())));
}

}  // namespace

extern const Operation kGuard = {
    .op = Op::guard,
    .name = "guard",
    .summary = "the least SDBM around the first set's points that meet the second's constraints",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_guard,
    .isl = isl_answer_guard,
};

extern const Operation kGuardNot = {
    .op = Op::guard_not,
    .name = "guard_not",
    .summary = "the least SDBM around the first set's points that fail the second's constraints",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_guard_not,
    .isl = isl_answer_guard_not,
};

}  // namespace sdbm::harness
