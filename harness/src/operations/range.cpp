#include "operations/domain_answer.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

void validate_range(const Case& item) {
  if (item.vars.empty() || item.vars.size() > 2) {
    throw InputError("vars must be one dim, or two for their difference");
  }
}

Answer core_range(const Case& item, const Options& options) {
  const Variable first(item.vars[0]);
  // The least SDBM around a set keeps the stride of a variable, but not that of a difference.
  if (item.vars.size() == 1) {
    return answer_with(hull_of(item.args[0], options),
                       [&](const NormalForm& form) { return Answer{.value = range(form, first)}; });
  }
  return answer_with(normal_form_of(item.args[0], options), [&](const NormalForm& form) {
    return to_answer(range(form, first - Variable(item.vars[1]), options));
  });
}

Value isl_answer_range(const Case& item, std::span<IslOperand> args) {
  AffineRow value = variable_row(item.args[0].dims(), item.vars[0]);
  if (item.vars.size() == 2) value[1 + item.vars[1]] -= 1;
  const BoundTable table = oracle_hull(oracle_image(args[0].set(), {value}));
  if (table.empty) return std::optional<Range>();
  const Bound& lower = table.bound(1, kZero);
  return std::optional(
      Range{lower ? -*lower : Bound(), table.bound(kZero, 1), table.stride[0], table.residue[0]});
}

}  // namespace

extern const Operation kRange = {
    .op = Op::range,
    .name = "range",
    .summary = "the least and greatest value and the stride of a variable or a difference",
    .arity = 1,
    .result = ResultKind::range,
    .takes_vars = true,
    .validate = validate_range,
    .core = core_range,
    .isl = isl_answer_range,
};

}  // namespace sdbm::harness
