#include <array>

#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

Answer core_is_equal(const Case& item, const Options& options) {
  const std::vector<Set>& args = item.args;
  if (args[0].disjuncts.size() == 1 && args[1].disjuncts.size() == 1) {
    return to_answer(is_equal(args[0].disjuncts[0], args[1].disjuncts[0], options));
  }
  return to_answer(for_all(
      std::array{0, 1}, [&](int side) { return subset_of(args[side], args[1 - side], options); }));
}

Digest timed_is_equal(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(is_equal(args[0], args[1], options));
}

// Unlike isl_basic_set_is_equal, this first looks whether the two are spelt alike.
Value isl_answer_is_equal(const Case&, std::span<IslOperand> args) {
  return truth(isl_set_is_equal(args[0].set().get(), args[1].set().get()));
}

}  // namespace

extern const Operation kIsEqual = {
    .op = Op::is_equal,
    .name = "is_equal",
    .summary = "whether the two sets have the same points",
    .arity = 2,
    .result = ResultKind::boolean,
    .core = core_is_equal,
    .core_timed = timed_is_equal,
    .isl = isl_answer_is_equal,
    .substitutable = Substitutable::shared,
};

}  // namespace sdbm::harness
