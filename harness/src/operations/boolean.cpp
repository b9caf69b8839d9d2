#include "operations/witness.h"

namespace sdbm::harness {
namespace {

Answer core_union(const Case& item, const Options&) {
  return to_answer(Result(unite(item.args[0], item.args[1])));
}

Answer core_subtract(const Case& item, const Options& options) {
  return to_answer(subtract(item.args[0], item.args[1], options));
}

Answer core_complement(const Case& item, const Options& options) {
  return to_answer(complement(item.args[0], options));
}

bool is_in_union(const Case& item, const Point& point, isl_ctx* context) {
  return oracle_contains(context, item.args[0], point) ||
         oracle_contains(context, item.args[1], point);
}

bool is_in_difference(const Case& item, const Point& point, isl_ctx* context) {
  return oracle_contains(context, item.args[0], point) &&
         !oracle_contains(context, item.args[1], point);
}

bool is_in_complement(const Case& item, const Point& point, isl_ctx* context) {
  return !oracle_contains(context, item.args[0], point);
}

}  // namespace

extern const Operation operation_union_ = {
    .summary = "the points that are in either set",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_union,
    .isl = isl_binary<isl_set_union>,
    .form = OperandForm::whole,
    .refute = refute_by_definition<is_in_union>,
};

extern const Operation operation_subtract = {
    .summary = "the points of the first set that are not in the second",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_subtract,
    .isl = isl_binary<isl_set_subtract>,
    .form = OperandForm::whole,
    .refute = refute_by_definition<is_in_difference>,
};

extern const Operation operation_complement = {
    .summary = "the points that are not in the set",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_complement,
    .isl = isl_unary<isl_set_complement>,
    .form = OperandForm::whole,
    .refute = refute_by_definition<is_in_complement>,
};

}  // namespace sdbm::harness
