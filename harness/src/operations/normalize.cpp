#include "isl/oracle.h"
#include "operations/core_answer.h"

namespace sdbm::harness {
namespace {

Answer core_normalize(const Case& item, const Options& options) {
  return to_answer(normal_form_of(item.args[0], options));
}

Digest timed_normalize(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(normalize(args[0], options));
}

Value isl_answer_normalize(const Case& item, std::span<IslOperand> args) {
  return oracle_hull(args, item.args[0].dims());
}

}  // namespace

extern const Operation kNormalize = {
    .op = Op::normalize,
    .name = "normalize",
    .summary = "the set with tight bounds and true strides",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_normalize,
    .core_timed = timed_normalize,
    .isl = isl_answer_normalize,
    .substitutable = Substitutable::each,
};

}  // namespace sdbm::harness
