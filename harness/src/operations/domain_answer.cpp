#include "operations/domain_answer.h"

#include <isl/ilp.h>

#include <set>

#include "isl/convert.h"
#include "sdbm/recognize.h"
#include "support/input_error.h"

namespace sdbm::harness {

Result<System> system_of(const Set& set, const Options& options) {
  if (set.disjuncts.size() == 1) return to_system(set.disjuncts.front(), options);
  const Result<NormalForm> form = normal_form_of(set, options);
  if (!form.ok()) return form.undecided();
  return {form.value().system(), form.route()};
}

AffineRow variable_row(std::size_t dims, std::size_t variable) {
  AffineRow expression(1 + dims);
  expression[1 + variable] = 1;
  return expression;
}

Isl<isl_set> oracle_image(Isl<isl_set> set, const std::vector<std::optional<AffineRow>>& values) {
  const std::size_t dims = size_of(isl_set_dim(set.get(), isl_dim_set));
  ConstraintMatrix graph(dims + values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!values[k]) continue;
    ConstraintMatrix::Row row = *values[k];
    row.resize(graph.columns());
    row[1 + dims + k] = -1;
    graph.add_equality(row);
  }
  auto pairs = to_isl(isl_set_get_ctx(set.get()), graph);
  isl_map* map = isl_map_from_range(isl_set_from_basic_set(pairs.release()));
  map = isl_map_move_dims(map, isl_dim_in, 0, isl_dim_out, 0, dims);
  return own(isl_set_apply(set.release(), map));
}

Bound oracle_maximum(const Isl<isl_basic_set>& set, const AffineRow& objective) {
  isl_ctx* context = isl_basic_set_get_ctx(set.get());
  auto sum =
      own(isl_aff_zero_on_domain(isl_local_space_from_space(isl_basic_set_get_space(set.get()))));
  for (std::size_t k = 1; k < objective.size(); ++k) {
    isl_val* coefficient = to_isl_value(context, objective[k]).release();
    sum = own(isl_aff_set_coefficient_val(sum.release(), isl_dim_in, k - 1, coefficient));
  }
  const auto value = own(isl_basic_set_max_val(set.get(), sum.get()));
  return truth(isl_val_is_infty(value.get())) ? Bound() : to_integer(value) + objective[0];
}

Isl<isl_set> table_to_isl(isl_ctx* context, const BoundTable& table) {
  return to_isl(context, Set{{to_matrix(table.to_system())}});
}

BoundTable oracle_normal_form(isl_ctx* context, const BoundTable& table) {
  const Set set = {{to_matrix(table.to_system())}};
  return oracle_hull(to_operands(context, {set}, Substitutable::each), table.dims);
}

isl_ctx* context_of(std::span<const IslOperand> operands) {
  return isl_basic_set_get_ctx(operands.front().disjuncts.front().get());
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

void require_distinct_vars(const Case& item) {
  if (std::set(item.vars.begin(), item.vars.end()).size() != item.vars.size()) {
    throw InputError("vars names a dim twice");
  }
}

}  // namespace sdbm::harness
