// Several operations in a row. Each side goes on with its own results, as a compiler would.

#include "operations/chain.h"

#include "operations/witness.h"

namespace sdbm::harness {
namespace {

/// In the order of ChainStep.
constexpr std::array kStepNames = {"intersect",        "union",    "subtract",
                                   "complement",       "coalesce", "remove_redundant",
                                   "eliminate_locals", "lexmin",   "swap"};

ChainStep to_step(const Integer& number) { return static_cast<ChainStep>(number.to_int64()); }
std::size_t all_dims_but_last(const Case& item) {
  return std::max<std::size_t>(item.args[0].dims(), 1) - 1;
}

Result<Set> core_step(ChainStep step, const Set& set, const Set& other, const Options& options) {
  switch (step) {
    case ChainStep::intersect:
      return intersect(set, other, options);
    case ChainStep::unite:
      return unite(set, other, options);
    case ChainStep::subtract:
      return subtract(set, other, options);
    case ChainStep::complement:
      return complement(set, options);
    case ChainStep::coalesce:
      return coalesce(set, options);
    case ChainStep::remove_redundant:
      return remove_redundant(set, options);
    default:
      return eliminate_locals(set, options);
  }
}

Answer core_chain(const Case& item, const Options& options) {
  Set set = item.args[0];
  Set other = item.args[1];
  for (const Integer& number : item.fields.at("steps")) {
    if (to_step(number) == ChainStep::swap) {
      std::swap(set, other);
    } else if (to_step(number) == ChainStep::lexmin) {
      Result<std::optional<Set>> least = lexmin(set, all_dims_but_last(item), options);
      if (!least.ok() || !least.value()) return to_answer(std::move(least));
      set = *std::move(least).value();
    } else {
      Result<Set> next = core_step(to_step(number), set, other, options);
      if (!next.ok()) return undecided_answer(next.undecided());
      set = std::move(next).value();
    }
  }
  return to_answer(Result(std::move(set), Route::reduced));
}

isl_set* isl_step(ChainStep step, isl_set* set, isl_set* other) {
  switch (step) {
    case ChainStep::intersect:
      return isl_set_intersect(set, isl_set_copy(other));
    case ChainStep::unite:
      return isl_set_union(set, isl_set_copy(other));
    case ChainStep::subtract:
      return isl_set_subtract(set, isl_set_copy(other));
    case ChainStep::complement:
      return isl_set_complement(set);
    case ChainStep::coalesce:
      return isl_set_coalesce(set);
    case ChainStep::remove_redundant:
      return isl_set_remove_redundancies(set);
    default:
      return isl_set_compute_divs(set);
  }
}

IslAnswer isl_answer_chain(const Case& item, std::span<IslOperand> args) {
  Isl<isl_set> set = args[0].set();
  Isl<isl_set> other = args[1].set();
  for (const Integer& number : item.fields.at("steps")) {
    if (to_step(number) == ChainStep::swap) {
      std::swap(set, other);
    } else if (to_step(number) == ChainStep::lexmin) {
      const Isl<isl_map> relation = as_relation(std::move(set), all_dims_but_last(item));
      Isl<isl_map> least = isl_extreme(own(isl_map_copy(relation.get())), -1);
      if (least == nullptr) least = oracle_unpreceded(relation, -1);
      if (least == nullptr) return SetValue();
      set = own(isl_set_flatten(isl_map_wrap(least.release())));
    } else {
      set = own(isl_step(to_step(number), set.release(), other.get()));
    }
  }
  return set;
}

/// Takes each step by itself, from our last result, where isl's faults cannot add up.
Objection refute_chain(const Case& item, const Value& given, const Value& other, isl_ctx* context) {
  Case single = item;
  for (const Integer& number : item.fields.at("steps")) {
    const ChainStep step = to_step(number);
    single.fields.at("steps") = {number};
    const Answer next = core_chain(single, {});
    if (next.outcome != Outcome::ok || !std::get<SetValue>(next.value).set) return std::nullopt;
    const bool keeps_points = step == ChainStep::coalesce || step == ChainStep::remove_redundant ||
                              step == ChainStep::eliminate_locals;
    std::vector<IslOperand> operands = to_operands(context, single.args);
    const Value expected =
        keeps_points ? SetValue{single.args[0]} : to_value(isl_answer_chain(single, operands));
    if (object_unless_equal(std::get<SetValue>(next.value), std::get<SetValue>(expected), context))
      return std::nullopt;
    if (step == ChainStep::swap) single.args[1] = single.args[0];
    single.args[0] = set_in(next.value);
  }
  if (object_unless_equal(std::get<SetValue>(given), {single.args[0]}, context))
    return std::nullopt;
  return refute_by_points(given, other, context, [&](const Point& point) {
    return oracle_contains(context, single.args[0], point);
  });
}

}  // namespace

extern const Operation operation_chain = {
    .summary = "the first set after some steps, each on the result of the last",
    .arity = 2,
    .result = ResultKind::set,
    .fields = {{.name = "steps",
                .shape = Field::Shape::words,
                .help = "For chain: operations that take the second set if they need one; lexmin "
                        "is of the last dim, and swap exchanges the two sets",
                .words = kStepNames}},
    .core = core_chain,
    .isl = isl_answer_chain,
    .form = OperandForm::whole,
    .refute = refute_chain,
};

}  // namespace sdbm::harness
