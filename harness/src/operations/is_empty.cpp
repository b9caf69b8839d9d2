#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

Answer core_is_empty(const Case& item, const Options& options) {
  return to_answer(for_all(item.args[0].disjuncts, [&options](const ConstraintMatrix& matrix) {
    return is_empty(matrix, options);
  }));
}

Digest timed_is_empty(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(is_empty(args[0], options));
}

Value isl_answer_is_empty(const Case&, std::span<IslOperand> args) {
  for (const Isl<isl_basic_set>& set : args[0].disjuncts) {
    if (!truth(isl_basic_set_is_empty(set.get()))) return false;
  }
  return true;
}

}  // namespace

extern const Operation kIsEmpty = {
    .op = Op::is_empty,
    .name = "is_empty",
    .summary = "whether the set has no integer point",
    .arity = 1,
    .result = ResultKind::boolean,
    .core = core_is_empty,
    .core_timed = timed_is_empty,
    .isl = isl_answer_is_empty,
    .substitutable = Substitutable::each,
};

}  // namespace sdbm::harness
