#include "isl/convert.h"

#include <algorithm>

#include "sdbm/isl.h"
#include "sdbm/print.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

/// Whether `row >= 0` follows from one row of the matrix that is parallel to it.
bool implied_by_one_row(const ConstraintMatrix& matrix, const ConstraintMatrix::Row& row,
                        std::size_t pivot) {
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    const Integer factor = matrix.at(r, pivot) * row[pivot].sign();
    if (factor == 0 || (factor < 0 && r >= matrix.equalities())) continue;
    const auto excess = [&](std::size_t c) {
      return row[c] * abs(factor) - matrix.at(r, c) * factor.sign() * abs(row[pivot]);
    };
    bool parallel = true;
    for (std::size_t c = 1; parallel && c < row.size(); ++c) parallel = excess(c) == 0;
    if (parallel && excess(0) >= 0) return true;
  }
  return false;
}

/// For `e = floor(f / m)`, the rows `f - m·e >= 0` and `m·e + m - 1 - f >= 0`.
void add_division_rows(isl_aff* quotient, std::size_t column, ConstraintMatrix& matrix) {
  const Integer denominator = to_integer(own(isl_aff_get_denominator_val(quotient)));
  const auto numerator =
      own(isl_aff_scale_val(isl_aff_copy(quotient), isl_aff_get_denominator_val(quotient)));
  ConstraintMatrix::Row row = {to_integer(own(isl_aff_get_constant_val(numerator.get())))};
  for (const isl_dim_type type : {isl_dim_param, isl_dim_in, isl_dim_div}) {
    for (int k = 0; k < isl_aff_dim(numerator.get(), type); ++k) {
      row.push_back(to_integer(own(isl_aff_get_coefficient_val(numerator.get(), type, k))));
    }
  }
  row.at(column) -= denominator;
  if (!implied_by_one_row(matrix, row, column)) matrix.add_inequality(row);
  for (Integer& entry : row) entry = -entry;
  row[0] += denominator - 1;
  if (!implied_by_one_row(matrix, row, column)) matrix.add_inequality(row);
}

/// isl shows the divisions only of a set in which all are known. In any other set it treats every
/// local as existential.
void define_divisions(isl_basic_set* set, ConstraintMatrix& matrix) {
  isl_ctx* context = isl_basic_set_get_ctx(set);
  for (std::size_t k = 0; k < matrix.locals(); ++k) {
    const Isl<isl_aff> quotient(isl_basic_set_get_div(set, static_cast<int>(k)));
    if (quotient == nullptr && isl_ctx_last_error(context) == isl_error_invalid) {
      return isl_ctx_reset_error(context);
    }
    if (!truth(isl_aff_is_nan(quotient.get()))) {
      add_division_rows(quotient.get(), 1 + matrix.dims() + k, matrix);
    }
  }
}

}  // namespace

Isl<isl_basic_set> to_isl(isl_ctx* context, const ConstraintMatrix& matrix) {
  return own(through_bridge([&] { return to_isl_set(context, matrix).release(); }));
}

Isl<isl_set> to_isl(isl_ctx* context, const Set& set) {
  auto all = own(isl_set_empty(isl_space_set_alloc(context, 0, set.dims())));
  for (const ConstraintMatrix& matrix : set.disjuncts) {
    all = own(
        isl_set_union(all.release(), isl_set_from_basic_set(to_isl(context, matrix).release())));
  }
  return all;
}

ConstraintMatrix from_isl(isl_basic_set* set) {
  if (isl_basic_set_is_rational(set) > 0) {
    throw InputError("the set is rational; only sets of integers can be read");
  }
  ConstraintMatrix matrix = through_bridge([set] { return sdbm::from_isl(set); });
  define_divisions(set, matrix);
  return matrix;
}

Set from_isl(isl_set* set) {
  const auto space = own(isl_set_get_space(set));
  const std::vector<std::string> names = dim_names(space.get());
  Set result = {.disjuncts = {},
                .names = isl_identifiers(names.size(), names),
                .parameters = size_of(isl_space_dim(space.get(), isl_dim_param))};
  const auto parts = own(isl_set_get_basic_set_list(set));
  for (int k = 0; k < isl_basic_set_list_size(parts.get()); ++k) {
    result.disjuncts.push_back(from_isl(own(isl_basic_set_list_get_at(parts.get(), k)).get()));
  }
  if (result.disjuncts.empty()) {
    ConstraintMatrix::Row contradiction(1 + names.size());
    contradiction[0] = -1;
    result.disjuncts.emplace_back(names.size()).add_inequality(contradiction);
  }
  return result;
}

}  // namespace sdbm::harness
