#include "operations/witness.h"

namespace sdbm::harness {
namespace {

constexpr Field kObjectiveField = {
    "objective", Field::Shape::row,
    "For maximize and minimize: a constant, then one coefficient per dim"};

template <Result<Optimum> (*kOptimize)(const Set&, const Linear&, const Options&)>
Answer core_optimum(const Case& item, const Options& options) {
  return to_answer(
      kOptimize(item.args[0], to_linear(item.fields.at(kObjectiveField.name)), options));
}

template <int kSign>
void prepare_objective(const Case& item, std::span<IslOperand> args) {
  AffineRow objective = item.fields.at(kObjectiveField.name);
  for (Integer& entry : objective) entry *= kSign;
  args[0].objective = to_isl_objective(args[0].context, objective);
}

/// Part by part, as isl_set_max_val does it. In isl 0.25 that takes an empty first part for one
/// whose maximum is 0.
template <int kSign>
IslAnswer isl_answer_optimum(const Case&, std::span<IslOperand> args) {
  Bound best;
  for (const Isl<isl_basic_set>& part : args[0].parts) {
    const auto value = own(isl_basic_set_max_val(part.get(), args[0].objective.get()));
    if (truth(isl_val_is_infty(value.get()))) return Optimum{Optimum::Kind::unbounded};
    if (!truth(isl_val_is_nan(value.get()))) best = std::max(best, Bound(to_integer(value)));
  }
  return best ? Optimum{.value = *best * kSign} : Optimum{Optimum::Kind::empty};
}

/// Whoever claims the better optimum must show a point that the other's rules out.
template <int kSign>
Objection refute_optimum(const Case& item, const Value& given, const Value& other,
                         isl_ctx* context) {
  const auto rank = [](const Value& value) {
    const auto& [kind, number] = std::get<Optimum>(value);
    const int height = kind == Optimum::Kind::empty ? 0 : (kind == Optimum::Kind::value ? 1 : 2);
    return std::pair(height, number * kSign);
  };
  const auto [height, worse] = std::min(rank(given), rank(other));
  AffineRow beyond = item.fields.at(kObjectiveField.name);
  for (Integer& entry : beyond) entry *= kSign;
  beyond[0] -= worse + 1;
  const Set& set = item.args[0];
  return refute_by_existence(rank(given) > rank(other),
                             find_witness(context, height == 0 ? set : with_row(set, beyond)));
}

}  // namespace

extern const Operation operation_maximize = {
    .summary = "the greatest value of a linear expression",
    .arity = 1,
    .result = ResultKind::optimum,
    .fields = {kObjectiveField},
    .core = core_optimum<maximize>,
    .isl = isl_answer_optimum<1>,
    .prepare_isl = prepare_objective<1>,
    .refute = refute_optimum<1>,
};

extern const Operation operation_minimize = {
    .summary = "the least value of a linear expression",
    .arity = 1,
    .result = ResultKind::optimum,
    .fields = {kObjectiveField},
    .core = core_optimum<minimize>,
    .isl = isl_answer_optimum<-1>,
    .prepare_isl = prepare_objective<-1>,
    .refute = refute_optimum<-1>,
};

}  // namespace sdbm::harness
