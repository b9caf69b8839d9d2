#include "operations/isl_answer.h"

namespace sdbm::harness {

Value to_value(IslAnswer answer) {
  if (const auto* relations = std::get_if<IslRelations>(&answer))
    return RelationValue{from_isl(*relations)};
  if (const auto* flow = std::get_if<IslFlow>(&answer))
    return FlowValue{{{{from_isl((*flow)[0])}, {from_isl((*flow)[1])}, {from_isl((*flow)[2])}}}};
  if (auto* map = std::get_if<Isl<isl_map>>(&answer)) answer = own(isl_map_wrap(map->release()));
  if (const auto* set = std::get_if<Isl<isl_set>>(&answer)) return SetValue{from_isl(set->get())};
  if (const auto* point = std::get_if<const IslOperand*>(&answer)) return oracle_sample(**point);
  return std::get<Value>(std::move(answer));
}

Objection object_unless_equal(const SetValue& given, const SetValue& right, isl_ctx* context) {
  if (given == right) return std::nullopt;
  if (!given.set || !right.set || given.set->dims() != right.set->dims()) return "";
  const auto first = to_isl(context, *given.set);
  const auto second = to_isl(context, *right.set);
  if (!truth(isl_set_is_subset(first.get(), second.get()))) return "the first has more points";
  if (!truth(isl_set_is_subset(second.get(), first.get()))) return "the first lacks points";
  return std::nullopt;
}

Objection object_unless_equal(const RelationValue& given, const RelationValue& right,
                              isl_ctx* context) {
  if (!given.all || !right.all) return given == right ? Objection() : "";
  const auto first = to_isl(context, *given.all);
  const auto second = to_isl(context, *right.all);
  if (!truth(isl_union_map_is_subset(first.get(), second.get())))
    return "the first has more points";
  if (!truth(isl_union_map_is_subset(second.get(), first.get()))) return "the first lacks points";
  return std::nullopt;
}

IslOperand intersect_parts(const IslOperand& a, const IslOperand& b) {
  IslOperand both = {.context = a.context, .substitutions = a.substitutions};
  for (const Isl<isl_basic_set>& left : a.parts) {
    for (const Isl<isl_basic_set>& right : b.parts) {
      both.parts.push_back(own(isl_basic_set_intersect(isl_basic_set_copy(left.get()),
                                                       isl_basic_set_copy(right.get()))));
    }
  }
  return both;
}

Isl<isl_aff> to_isl_objective(isl_ctx* context, const AffineRow& objective) {
  isl_space* space = isl_space_set_alloc(context, 0, objective.size() - 1);
  auto sum = own(isl_aff_zero_on_domain(isl_local_space_from_space(space)));
  for (std::size_t k = 1; k < objective.size(); ++k) {
    isl_val* coefficient = to_isl_value(context, objective[k]).release();
    sum = own(isl_aff_set_coefficient_val(sum.release(), isl_dim_in, k - 1, coefficient));
  }
  isl_val* constant = to_isl_value(context, objective[0]).release();
  return own(isl_aff_set_constant_val(sum.release(), constant));
}

Bound oracle_maximum(const Isl<isl_basic_set>& set, const AffineRow& objective) {
  const auto sum = to_isl_objective(isl_basic_set_get_ctx(set.get()), objective);
  const auto value = own(isl_basic_set_max_val(set.get(), sum.get()));
  return truth(isl_val_is_infty(value.get())) ? Bound() : to_integer(value);
}

Isl<isl_set> oracle_image(Isl<isl_set> set, const NewValues& values) {
  const std::size_t dims = size_of(isl_set_dim(set.get(), isl_dim_set));
  auto pairs = to_isl(isl_set_get_ctx(set.get()), graph_of(dims, values));
  auto map = as_relation(own(isl_set_from_basic_set(pairs.release())), dims);
  return own(isl_set_apply(set.release(), map.release()));
}

Isl<isl_map> as_relation(Isl<isl_set> set, std::size_t inputs) {
  isl_map* map = isl_map_from_range(set.release());
  return own(isl_map_move_dims(map, isl_dim_in, 0, isl_dim_out, 0, inputs));
}

Isl<isl_map> isl_extreme(Isl<isl_map> relation, int sign) {
  isl_ctx* context = isl_map_get_ctx(relation.get());
  Isl<isl_map> best((sign > 0 ? isl_map_lexmax : isl_map_lexmin)(relation.release()));
  if (best == nullptr && isl_ctx_last_error(context) != isl_error_invalid) throw IslFailure();
  if (best == nullptr) isl_ctx_reset_error(context);
  return best;
}

Isl<isl_map> oracle_unpreceded(const Isl<isl_map>& relation, int sign) {
  isl_map* map = relation.get();
  isl_space* range = isl_space_range(isl_map_get_space(map));
  isl_map* later = sign > 0 ? isl_map_lex_gt(range) : isl_map_lex_lt(range);
  auto best =
      own(isl_map_subtract(isl_map_copy(map), isl_map_apply_range(isl_map_copy(map), later)));
  const auto wanted = own(isl_map_domain(isl_map_copy(map)));
  const auto covered = own(isl_map_domain(isl_map_copy(best.get())));
  return truth(isl_set_is_subset(wanted.get(), covered.get())) ? std::move(best) : nullptr;
}

BoundTable oracle_normal_form(isl_ctx* context, const BoundTable& table) {
  return oracle_hull(to_operands(context, {to_matrix(table.to_system())}, Substitutable::each),
                     table.dims);
}

Objection object_unless_sound(const Value& given, const Value& right, const Isl<isl_set>& exact) {
  const auto& table = std::get<BoundTable>(given);
  if (!same_table(table, std::get<BoundTable>(right))) return "";
  const BoundTable least = oracle_hull(exact);
  if (least.empty) return std::nullopt;
  bool sound = !table.empty;
  for (std::size_t k = 0; sound && k < table.bounds.size(); ++k) {
    sound = !table.bounds[k] || (least.bounds[k] && *least.bounds[k] <= *table.bounds[k]);
  }
  for (std::size_t k = 0; sound && k < table.dims; ++k) {
    const Integer spread = gcd(least.stride[k], least.residue[k] - table.residue[k]);
    sound = gcd(spread, table.stride[k]) == table.stride[k];
  }
  return sound ? Objection() : "both leave out a point of the exact result";
}

}  // namespace sdbm::harness
