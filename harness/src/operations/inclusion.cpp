#include "operations/witness.h"

namespace sdbm::harness {
namespace {

Answer core_is_subset(const Case& item, const Options& options) {
  return to_answer(is_subset(item.args[0], item.args[1], options));
}

Answer core_is_equal(const Case& item, const Options& options) {
  return to_answer(is_equal(item.args[0], item.args[1], options));
}

Answer core_counterexample(const Case& item, const Options& options) {
  return to_answer(counterexample(item.args[0], item.args[1], options));
}

// isl's tests on basic sets call these, except that they do not first look for equal spellings.
template <isl_bool (*kTest)(isl_set*, isl_set*)>
IslAnswer isl_answer_inclusion(const Case&, std::span<IslOperand> args) {
  return truth(kTest(args[0].whole.get(), args[1].whole.get()));
}

IslAnswer isl_answer_counterexample(const Case&, std::span<IslOperand> args) {
  return oracle_sample(own(isl_set_subtract(args[0].set().release(), args[1].set().release())));
}

Objection compare_counterexamples(const Case& item, const Value& given, const Value& right,
                                  isl_ctx* context) {
  const auto& point = std::get<std::optional<Point>>(given);
  if (point && !oracle_contains(context, item.args[0], *point))
    return "the first set lacks the point";
  if (point && oracle_contains(context, item.args[1], *point))
    return "the second set has the point";
  return point.has_value() == std::get<std::optional<Point>>(right).has_value() ? Objection() : "";
}

template <bool kBothWays>
Objection refute_inclusion(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  std::optional<Point> witness = find_witness(context, item.args[0], item.args[1]);
  if (kBothWays && !witness) witness = find_witness(context, item.args[1], item.args[0]);
  return refute_by_existence(!std::get<bool>(given), witness);
}

Objection refute_counterexample(const Case& item, const Value& given, const Value&,
                                isl_ctx* context) {
  if (compare_counterexamples(item, given, given, context)) return std::nullopt;
  const auto& point = std::get<std::optional<Point>>(given);
  return refute_by_existence(point.has_value(),
                             point ? point : find_witness(context, item.args[0], item.args[1]));
}

}  // namespace

extern const Operation operation_is_subset = {
    .summary = "whether every point of the first set is in the second",
    .arity = 2,
    .result = ResultKind::boolean,
    .spaces = Spaces::numbered,
    .core = core_is_subset,
    .isl = isl_answer_inclusion<isl_set_is_subset>,
    .form = OperandForm::whole,
    .substitutable = Substitutable::first,
    .refute = refute_inclusion<false>,
};

extern const Operation operation_is_equal = {
    .summary = "whether the two sets have the same points",
    .arity = 2,
    .result = ResultKind::boolean,
    .spaces = Spaces::numbered,
    .core = core_is_equal,
    .isl = isl_answer_inclusion<isl_set_is_equal>,
    .form = OperandForm::whole,
    .substitutable = Substitutable::shared,
    .refute = refute_inclusion<true>,
};

extern const Operation operation_counterexample = {
    .summary = "a point of the first set that is not in the second",
    .arity = 2,
    .result = ResultKind::point,
    .core = core_counterexample,
    .isl = isl_answer_counterexample,
    .form = OperandForm::whole,
    .compare = compare_counterexamples,
    .refute = refute_counterexample,
};

}  // namespace sdbm::harness
