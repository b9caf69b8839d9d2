#include "isl/oracle.h"
#include "operations/core_answer.h"

namespace sdbm::harness {
namespace {

Answer core_join(const Case& item, const Options& options) {
  return to_answer(join_results(hull_of(item.args[0], options), hull_of(item.args[1], options)));
}

Digest timed_join(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(join_results(hull(args[0], options), hull(args[1], options)));
}

Value isl_answer_join(const Case& item, std::span<IslOperand> args) {
  return oracle_hull(args, item.args[0].dims());
}

}  // namespace

extern const Operation kJoin = {
    .op = Op::join,
    .name = "join",
    .summary = "the least SDBM that holds both sets",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_join,
    .core_timed = timed_join,
    .isl = isl_answer_join,
    .substitutable = Substitutable::each,
};

}  // namespace sdbm::harness
