#include "sdbm/print.h"

#include <cstdlib>

#include "isl/notation.h"
#include "operations/isl_answer.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

Answer core_print(const Case& item, const Options& options) {
  const Space space = item.args[0].space_or_flat();
  if (const Result<System> system = system_of(item.args[0], options); system.ok()) {
    const std::string condition = to_isl_condition(system.value(), printed_names(space), options);
    return {.value = notation(space, condition), .route = system.route()};
  }
  return answer_with(remove_redundant(item.args[0], options), [&](const Set& set) {
    return Answer{.value = notation(space, to_isl_condition(set, printed_names(space)))};
  });
}

/// isl simplifies, and the rows that it leaves are printed under the argument's names.
IslAnswer isl_answer_print(const Case& item, std::span<IslOperand> args) {
  const auto set = own(isl_set_remove_redundancies(args[0].set().release()));
  const Space space = item.args[0].space_or_flat();
  return notation(space, to_isl_condition(from_isl(set.get()), printed_names(space)));
}

/// Any text that isl reads back as the argument will do.
Objection compare_printed(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  std::vector<Argument> sets;
  try {
    sets = parse_sets({std::get<std::string>(given)});
  } catch (const InputError& error) {
    return std::string("isl cannot read it: ") + error.what();
  }
  if (sets[0].dims() != item.args[0].dims()) return "it has another number of dims";
  sets.push_back(item.args[0]);
  std::vector<IslOperand> both = to_operands(context, sets, Substitutable::shared);
  if (truth(isl_set_is_equal(both[0].set().get(), both[1].set().get()))) return std::nullopt;
  return "isl reads it back as another set";
}

}  // namespace

extern const Operation operation_print = {
    .summary = "the set in isl notation, without redundant constraints",
    .arity = 1,
    .result = ResultKind::text,
    .core = core_print,
    .isl = isl_answer_print,
    .compare = compare_printed,
};

}  // namespace sdbm::harness
