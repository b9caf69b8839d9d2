// isl counts by listing points, and only without parameters. So a formula is judged by its values
// at some parameters and inputs.

#include "sdbm/count.h"

#include "operations/witness.h"

namespace sdbm::harness {
namespace {

bool has_free_values(const UnionRelation& all) {
  return all.space().dims() > 0 ||
         (!all.members().empty() && all.members()[0].space().is_relation());
}

Answer core_count(const Case& item, const Options& options) {
  const UnionRelation& all = item.relations[0].all;
  auto found = count(all, options);
  if (!found.ok()) return undecided_answer(found.undecided());
  const Route route = found.route();
  std::optional<std::vector<QuasiPolynomial>> counts = std::move(found).value();
  CountValue value;
  if (counts && has_free_values(all)) value.count = std::move(*counts);
  if (counts && !has_free_values(all)) value.count = evaluate(counts->front(), {}).numerator();
  return {.value = std::move(value), .route = route};
}

/// The outputs, with the inputs as further parameters.
Isl<isl_set> as_family(const Relation& member, isl_ctx* context) {
  const std::size_t given = member.space().offset(DimKind::output);
  return own(isl_set_move_dims(to_isl(context, member.flat()).release(), isl_dim_param, 0,
                               isl_dim_set, 0, given));
}

Integer listed_points(const Relation& member, const Point& given, isl_ctx* context) {
  auto set = to_isl(context, member.flat());
  for (std::size_t dim = 0; dim < given.size(); ++dim)
    set = own(isl_set_fix_val(set.release(), isl_dim_set, dim,
                              to_isl_value(context, given[dim]).release()));
  set = own(isl_set_project_out(set.release(), isl_dim_set, 0, given.size()));
  // isl's listing fails on a part that is empty and has no end, and its coalescing can add points.
  set = own(isl_set_detect_equalities(set.release()));
  Isl<isl_set> filled = own(isl_set_empty(isl_set_get_space(set.get())));
  const auto parts = own(isl_set_get_basic_set_list(set.get()));
  for (int k = 0; k < isl_basic_set_list_size(parts.get()); ++k) {
    auto part = own(isl_basic_set_list_get_at(parts.get(), k));
    if (!truth(isl_basic_set_is_empty(part.get())))
      filled = own(isl_set_union(filled.release(), isl_set_from_basic_set(part.release())));
  }
  return to_integer(own(isl_set_count_val(filled.get())));
}

IslAnswer isl_answer_count(const Case& item, std::span<IslOperand> args) {
  const UnionRelation all = from_isl(args[0].relations);
  for (const Relation& member : all.members()) {
    if (!oracle_is_bounded(as_family(member, args[0].context))) return Value(CountValue());
  }
  if (has_free_values(item.relations[0].all)) return Undecided{.reason = "isl gives no formula"};
  Integer sum = 0;
  for (const Relation& member : all.members()) sum += listed_points(member, {}, args[0].context);
  return Value(CountValue{sum});
}

/// Values of the parameters and inputs: some that have points or are in a piece, and their
/// neighbours.
std::vector<PlacedPoint> places_to_try(const UnionRelation& all, const CountValue& value) {
  constexpr std::size_t kMostPieces = 12;
  std::vector<PlacedPoint> places;
  const auto add_around = [&](const Space& space, const ConstraintMatrix& part) {
    std::optional<Point> point = sample(Set(part)).value_or(std::nullopt);
    if (!point) return;
    point->resize(space.dims());
    for (const int step : {0, 1, -1, 6}) {
      places.push_back({space, *point});
      for (std::size_t dim = 0; dim < point->size(); ++dim)
        places.back().values[dim] += (dim + places.size()) % 3 == 0 ? 0 : step;
    }
  };
  for (const Relation& member : all.members()) {
    for (const ConstraintMatrix& part : member.flat().parts())
      add_around(domain(member.space()), part);
  }
  const auto* counts = std::get_if<std::vector<QuasiPolynomial>>(&value.count);
  for (const QuasiPolynomial& each : counts != nullptr ? *counts : std::vector<QuasiPolynomial>()) {
    for (std::size_t k = 0; k < each.pieces().size(); k += 1 + each.pieces().size() / kMostPieces)
      add_around(each.space(), each.pieces()[k].domain);
  }
  return places;
}

Isl<isl_val> value_at(const Isl<isl_union_pw_qpolynomial>& formula, const PlacedPoint& place,
                      isl_ctx* context) {
  isl_point* point = isl_point_zero(IslConverter(context).to_isl_space(place.space).release());
  const std::size_t parameters = place.space.parameters().size();
  for (std::size_t dim = 0; dim < place.values.size(); ++dim) {
    point = isl_point_set_coordinate_val(point, dim < parameters ? isl_dim_param : isl_dim_set,
                                         dim < parameters ? dim : dim - parameters,
                                         to_isl_value(context, place.values[dim]).release());
  }
  isl_union_pw_qpolynomial* aligned = isl_union_pw_qpolynomial_align_params(
      isl_union_pw_qpolynomial_copy(formula.get()), isl_point_get_space(point));
  return own(isl_union_pw_qpolynomial_eval(aligned, point));
}

/// isl can misread nested divisions, so a formula that it finds wrong is read a second time.
bool is_value_in_our_reading(const std::string& formula, const PlacedPoint& place,
                             const Integer& expected) {
  for (const QuasiPolynomial& each :
       parse_quasi_polynomials(formula).value_or(std::vector<QuasiPolynomial>())) {
    if (each.space() == place.space) return evaluate(each, place.values) == Rational(expected);
  }
  return false;
}

Objection confirm_count(const Case& item, const Value& given, isl_ctx* context) {
  const CountValue& value = std::get<CountValue>(given);
  if (!value.formula()) return "isl finds an end to the points for all parameters";
  const UnionRelation& all = item.relations[0].all;
  const Isl<isl_union_pw_qpolynomial> formula(
      isl_union_pw_qpolynomial_read_from_str(context, value.text().c_str()));
  if (formula == nullptr && isl_ctx_last_error(context) == isl_error_quota) throw IslFailure();
  if (formula == nullptr) return "isl cannot read that";
  for (const PlacedPoint& place : places_to_try(all, value)) {
    Integer listed = 0;
    for (const Relation& member : all.members()) {
      if (domain(member.space()) == place.space)
        listed += listed_points(member, place.values, context);
    }
    if (!truth(isl_val_eq(value_at(formula, place, context).get(),
                          to_isl_value(context, listed).get())) &&
        !is_value_in_our_reading(value.text(), place, listed))
      return "isl lists " + listed.to_string() + " points at " + point_text(place.values);
  }
  return std::nullopt;
}

/// Two formulas agree if both are right.
Objection compare_counts(const Case& item, const Value& given, const Value& right,
                         isl_ctx* context) {
  if (!std::get<CountValue>(given).formula() || !std::get<CountValue>(right).formula())
    return given == right ? Objection() : "";
  const Objection objection = confirm_count(item, given, context);
  return objection ? objection : confirm_count(item, right, context);
}

}  // namespace

extern const Operation operation_count = {
    .summary = "the number of points, or of outputs for each input; with parameters, a formula",
    .arity = 1,
    .result = ResultKind::count,
    .shapes = "A[] | A[] -> B[]",
    .takes_unions_only = true,
    .core = core_count,
    .isl = isl_answer_count,
    .compare = compare_counts,
    .confirm = confirm_count,
};

}  // namespace sdbm::harness
