#include "operations/domain_answer.h"
#include "operations/explain.h"

namespace sdbm::harness {
namespace {

Answer core_certify(const Case& item, const Options& options) {
  const auto explanation = explain(item.args[0], options);
  if (!explanation.ok()) return undecided_answer(explanation.undecided());
  return {.value = explanation.value().has_value()};
}

Value isl_answer_certify(const Case& item, std::span<IslOperand> args) {
  return operation(Op::is_empty).isl(item, args);
}

}  // namespace

extern const Operation kCertify = {
    .op = Op::certify,
    .name = "certify",
    .summary = "whether the set is empty, with a certificate built and verified for every yes",
    .arity = 1,
    .result = ResultKind::boolean,
    .core = core_certify,
    .isl = isl_answer_certify,
    .substitutable = Substitutable::each,
};

}  // namespace sdbm::harness
