// Functions, which a case gives as relations and gets back as one.

#include "operations/on_relations.h"
#include "sdbm/function.h"

namespace sdbm::harness {
namespace {

enum class FunctionStep : std::uint8_t {
  add,
  subtract,
  minimum,
  maximum,
  unite,
  unite_maximum,
  halve,
  third_up,
  mod_four,
  where_less,
  coalesce,
  swap
};
constexpr std::array kFunctionSteps = {"add",      "subtract",      "minimum",  "maximum",
                                       "unite",    "unite_maximum", "halve",    "third_up",
                                       "mod_four", "where_less",    "coalesce", "swap"};

struct Unanswered {
  Answer answer;
};

template <class T>
T or_give_up(Result<T> result) {
  if (!result.ok()) throw Unanswered{undecided_answer(result.undecided())};
  return std::move(result).value();
}

Function bounded(Result<std::optional<Function>> optimum) {
  std::optional<Function> function = or_give_up(std::move(optimum));
  if (!function) throw Unanswered{{.value = RelationValue(), .route = Route::reduced}};
  return std::move(*function);
}

template <Function (*kCompute)(const Case&, const Options&)>
Answer core_function(const Case& item, const Options& options) {
  try {
    return to_answer(Result(to_relation(kCompute(item, options)), Route::reduced));
  } catch (const Unanswered& early) {
    return early.answer;
  }
}

const Relation& member(const Case& item, std::size_t argument) {
  return item.relations[argument].all.members()[0];
}

Function core_function_step(FunctionStep step, const Function& f, const Function& g,
                            const Options& options) {
  switch (step) {
    case FunctionStep::add:
      return or_give_up(add(f, g, options));
    case FunctionStep::subtract:
      return or_give_up(subtract(f, g, options));
    case FunctionStep::minimum:
      return or_give_up(minimum(f, g, options));
    case FunctionStep::maximum:
      return or_give_up(maximum(f, g, options));
    case FunctionStep::unite:
      return or_give_up(unite(f, g, Overlap::sum, options));
    case FunctionStep::unite_maximum:
      return or_give_up(unite(f, g, Overlap::maximum, options));
    case FunctionStep::halve:
      return or_give_up(round_down(scale(f, {1, 2}), options));
    case FunctionStep::third_up:
      return or_give_up(round_up(scale(f, {1, 3}), options));
    case FunctionStep::mod_four:
      return or_give_up(modulo(f, 4, options));
    case FunctionStep::where_less:
      return or_give_up(
          intersect_domain(f, or_give_up(compare(f, Comparison::less, g, options)), options));
    default:
      return or_give_up(coalesce(f, options));
  }
}

Function calculate(const Case& item, const Options& options) {
  Function f = bounded(dim_max(member(item, 0), 0, options));
  Function g =
      bounded(dim_min(member(item, 1), member(item, 1).space().dims(DimKind::output) - 1, options));
  for (const Integer& number : item.fields.at("calculations")) {
    const auto step = static_cast<FunctionStep>(number.to_int64());
    if (step == FunctionStep::swap) {
      std::swap(f, g);
    } else {
      f = core_function_step(step, f, g, options);
    }
  }
  return f;
}

Function compose(const Case& item, const Options& options) {
  const Function first = bounded(lexmin_function(member(item, 0), options));
  return or_give_up(
      apply_range(first, bounded(lexmax_function(member(item, 1), options)), options));
}

/// Null if it is unbounded.
Isl<isl_map> isl_optimum(const Isl<isl_map>& relation, int sign) {
  Isl<isl_map> best = isl_extreme(own(isl_map_copy(relation.get())), sign);
  return best != nullptr ? std::move(best) : oracle_unpreceded(relation, sign);
}

/// isl's dim_max gives no error for an unbounded dim, and so cannot be asked.
Isl<isl_pw_aff> isl_extreme_output(Isl<isl_map> relation, bool is_first) {
  const std::size_t others = size_of(isl_map_dim(relation.get(), isl_dim_out)) - 1;
  relation = own(isl_map_project_out(relation.release(), isl_dim_out, is_first ? 1 : 0, others));
  Isl<isl_map> best = isl_optimum(
      own(isl_map_flatten_range(isl_map_reset_tuple_id(relation.release(), isl_dim_out))),
      is_first ? 1 : -1);
  if (best == nullptr) return nullptr;
  return own(isl_pw_multi_aff_get_pw_aff(own(isl_pw_multi_aff_from_map(best.release())).get(), 0));
}

isl_pw_aff* isl_function_step(FunctionStep step, isl_pw_aff* f, isl_pw_aff* kept) {
  const auto g = [&] { return isl_pw_aff_copy(kept); };
  const auto number = [&](long value) {
    return isl_val_int_from_si(isl_pw_aff_get_ctx(kept), value);
  };
  switch (step) {
    case FunctionStep::add:
      return isl_pw_aff_add(f, g());
    case FunctionStep::subtract:
      return isl_pw_aff_sub(f, g());
    case FunctionStep::minimum:
      return isl_pw_aff_min(f, g());
    case FunctionStep::maximum:
      return isl_pw_aff_max(f, g());
    case FunctionStep::unite:
      return isl_pw_aff_union_add(f, g());
    case FunctionStep::unite_maximum:
      return isl_pw_aff_union_max(f, g());
    case FunctionStep::halve:
      return isl_pw_aff_floor(isl_pw_aff_scale_down_val(f, number(2)));
    case FunctionStep::third_up:
      return isl_pw_aff_ceil(isl_pw_aff_scale_down_val(f, number(3)));
    case FunctionStep::mod_four:
      return isl_pw_aff_mod_val(f, number(4));
    case FunctionStep::where_less: {
      isl_set* less = isl_pw_aff_lt_set(isl_pw_aff_copy(f), g());
      return isl_pw_aff_intersect_domain(f, less);
    }
    default:
      return f;
  }
}

IslAnswer isl_answer_calculate(const Case& item, std::span<IslOperand> args) {
  Isl<isl_pw_aff> f = isl_extreme_output(std::move(args[0].relations.one), true);
  Isl<isl_pw_aff> g =
      f != nullptr ? isl_extreme_output(std::move(args[1].relations.one), false) : nullptr;
  if (g == nullptr) return RelationValue();
  for (const Integer& number : item.fields.at("calculations")) {
    const auto step = static_cast<FunctionStep>(number.to_int64());
    if (step == FunctionStep::swap) {
      std::swap(f, g);
    } else {
      f = own(isl_function_step(step, f.release(), g.get()));
    }
  }
  return own_relations(isl_map_from_pw_aff(f.release()));
}

IslAnswer isl_answer_compose(const Case&, std::span<IslOperand> args) {
  Isl<isl_map> first = isl_optimum(args[0].relations.one, -1);
  Isl<isl_map> second = first != nullptr ? isl_optimum(args[1].relations.one, 1) : nullptr;
  if (second == nullptr) return RelationValue();
  return own_relations(isl_map_apply_range(first.release(), second.release()));
}

void require_an_output(const Case& item) {
  require_single(item);
  for (std::size_t argument = 0; argument < item.relations.size(); ++argument) {
    if (member(item, argument).space().dims(DimKind::output) == 0)
      throw InputError("calculate needs relations that have an output");
  }
}

}  // namespace

extern const Operation operation_calculate = {
    .summary =
        "arithmetic on the greatest first output of one relation and the least last of another",
    .arity = 2,
    .result = ResultKind::relation,
    .fields = {{.name = "calculations",
                .shape = Field::Shape::words,
                .help = "For calculate: steps such as add, maximum, halve, mod_four or where_less",
                .words = kFunctionSteps}},
    .shapes = "A[] -> B[], A[] -> C[]",
    .core = core_function<calculate>,
    .isl = isl_answer_calculate,
    .validate = require_an_output,
};

extern const Operation operation_compose = {
    .summary = "the lexmin of one relation and then the lexmax of another, as functions",
    .arity = 2,
    .result = ResultKind::relation,
    .shapes = "A[] -> B[], B[] -> C[]",
    .core = core_function<compose>,
    .isl = isl_answer_compose,
    .validate = require_single,
};

}  // namespace sdbm::harness
