#include "operations/witness.h"

namespace sdbm::harness {
namespace {

Answer core_is_empty(const Case& item, const Options& options) {
  return to_answer(is_empty(item.args[0], options));
}

IslAnswer isl_answer_is_empty(const Case&, std::span<IslOperand> args) {
  for (const Isl<isl_basic_set>& set : args[0].parts) {
    if (!truth(isl_basic_set_is_empty(set.get()))) return false;
  }
  return true;
}

Objection refute_emptiness(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  return refute_by_existence(!std::get<bool>(given), find_witness(context, item.args[0]));
}

}  // namespace

extern const Operation operation_is_empty = {
    .summary = "whether the set has no integer point",
    .arity = 1,
    .result = ResultKind::boolean,
    .spaces = Spaces::padded,
    .core = core_is_empty,
    .isl = isl_answer_is_empty,
    .substitutable = Substitutable::each,
    .refute = refute_emptiness,
};

}  // namespace sdbm::harness
