#include "sdbm/print.h"

#include <cstdlib>

#include "isl/notation.h"
#include "operations/domain_answer.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

Answer core_print(const Case& item, const Options& options) {
  return answer_with(system_of(item.args[0], options), [&](const System& system) {
    return Answer{.value = to_isl_notation(system, item.args[0].names, options)};
  });
}

Value isl_answer_print(const Case&, std::span<IslOperand> args) {
  const auto set = own(isl_set_remove_redundancies(args[0].set().release()));
  const std::unique_ptr<char, decltype(&std::free)> text(isl_set_to_str(set.get()), &std::free);
  if (text == nullptr) throw IslFailure();
  return std::string(text.get());
}

/// Any text that isl reads back as the argument will do.
Objection compare_printed(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  std::vector<Set> sets;
  try {
    sets = parse_sets({std::get<std::string>(given)});
  } catch (const InputError& error) {
    return std::string("isl cannot read it: ") + error.what();
  }
  if (sets[0].dims() != item.args[0].dims()) return "it has another number of dims";
  sets.push_back(item.args[0]);
  const std::vector<IslOperand> both = to_operands(context, sets, Substitutable::shared);
  if (truth(isl_set_is_equal(both[0].set().get(), both[1].set().get()))) return std::nullopt;
  return "isl reads it back as another set";
}

}  // namespace

extern const Operation kPrint = {
    .op = Op::print,
    .name = "print",
    .summary = "the set in isl notation, without redundant constraints",
    .arity = 1,
    .result = ResultKind::text,
    .core = core_print,
    .isl = isl_answer_print,
    .compare = compare_printed,
};

}  // namespace sdbm::harness
