#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

Answer core_is_subset(const Case& item, const Options& options) {
  return to_answer(subset_of(item.args[0], item.args[1], options));
}

Digest timed_is_subset(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(is_subset(args[0], args[1], options));
}

// isl_basic_set_is_subset does no more than this.
Value isl_answer_is_subset(const Case&, std::span<IslOperand> args) {
  return truth(isl_set_is_subset(args[0].set().get(), args[1].set().get()));
}

}  // namespace

extern const Operation kIsSubset = {
    .op = Op::is_subset,
    .name = "is_subset",
    .summary = "whether every point of the first set is in the second",
    .arity = 2,
    .result = ResultKind::boolean,
    .core = core_is_subset,
    .core_timed = timed_is_subset,
    .isl = isl_answer_is_subset,
    .substitutable = Substitutable::first,
};

}  // namespace sdbm::harness
