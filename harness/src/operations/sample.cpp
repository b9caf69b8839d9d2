#include "operations/witness.h"

namespace sdbm::harness {
namespace {

Answer core_sample(const Case& item, const Options& options) {
  return to_answer(sample(item.args[0], options));
}

IslAnswer isl_answer_sample(const Case&, std::span<IslOperand> args) {
  for (Isl<isl_basic_set>& part : args[0].parts) {
    part = own(isl_basic_set_sample(part.release()));
    if (!truth(isl_basic_set_plain_is_empty(part.get()))) return args.data();
  }
  return std::optional<Point>();
}

/// Any point of the set will do.
Objection compare_samples(const Case& item, const Value& given, const Value& right,
                          isl_ctx* context) {
  const auto& point = std::get<std::optional<Point>>(given);
  const bool has_points = std::get<std::optional<Point>>(right).has_value();
  if (point && !oracle_contains(context, item.args[0], *point))
    return "the point is not in the set";
  if (point.has_value() != has_points) return "only one of the two is a point";
  return std::nullopt;
}

Objection refute_sample(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  const auto& point = std::get<std::optional<Point>>(given);
  if (point && !oracle_contains(context, item.args[0], *point)) return std::nullopt;
  return refute_by_existence(point.has_value(),
                             point ? point : find_witness(context, item.args[0]));
}

}  // namespace

extern const Operation operation_sample = {
    .summary = "some point of the set",
    .arity = 1,
    .result = ResultKind::point,
    .core = core_sample,
    .isl = isl_answer_sample,
    .substitutable = Substitutable::each,
    .compare = compare_samples,
    .refute = refute_sample,
};

}  // namespace sdbm::harness
