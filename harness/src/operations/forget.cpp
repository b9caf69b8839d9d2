#include "isl/oracle.h"
#include "operations/core_answer.h"

namespace sdbm::harness {
namespace {

Result<NormalForm> forget_in(const Result<NormalForm>& form, const Case& item) {
  if (!form.ok()) return form.undecided();
  return {forget(form.value(), item.vars), form.route()};
}

Answer core_forget(const Case& item, const Options& options) {
  return to_answer(forget_in(hull_of(item.args[0], options), item));
}

Digest timed_forget(const ConstraintMatrix* args, const Case& item, const Options& options) {
  return to_digest(forget_in(hull(args[0], options), item));
}

Value isl_answer_forget(const Case& item, std::span<IslOperand> args) {
  return oracle_hull(args, item.args[0].dims(), item.vars);
}

}  // namespace

extern const Operation kForget = {
    .op = Op::forget,
    .name = "forget",
    .summary = "the least SDBM that holds the set with some variables free",
    .arity = 1,
    .result = ResultKind::set,
    .takes_vars = true,
    .core = core_forget,
    .core_timed = timed_forget,
    .isl = isl_answer_forget,
    .substitutable = Substitutable::each,
};

}  // namespace sdbm::harness
