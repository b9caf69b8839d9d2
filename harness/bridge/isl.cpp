#include "sdbm/isl.h"

#include <isl/mat.h>

#include <climits>
#include <cstdlib>
#include <utility>

#include "sdbm/result.h"

namespace sdbm {
namespace {

template <class T>
T* required(T* argument) {
  if (argument == nullptr) throw Error("the isl object is null");
  return argument;
}

template <class T>
IslOwned<T> own(T* result) {
  if (result == nullptr) throw Error("isl reported a failure");
  return IslOwned<T>(result);
}

std::size_t count_dims(isl_space* space) { return isl_space_dim(required(space), isl_dim_all); }

ConstraintMatrix::Row read_row(isl_mat* rows, int index) {
  ConstraintMatrix::Row row(isl_mat_cols(rows));
  for (int column = 0; column < isl_mat_cols(rows); ++column) {
    row[column] = from_isl(own(isl_mat_get_element_val(rows, index, column)).get());
  }
  return row;
}

ConstraintMatrix read_rows(std::size_t dims, isl_mat* equalities, isl_mat* inequalities) {
  ConstraintMatrix matrix(dims, isl_mat_cols(equalities) - 1 - dims);
  for (int r = 0; r < isl_mat_rows(equalities); ++r) matrix.add_equality(read_row(equalities, r));
  for (int r = 0; r < isl_mat_rows(inequalities); ++r) {
    matrix.add_inequality(read_row(inequalities, r));
  }
  return matrix;
}

IslOwned<isl_mat> write_rows(isl_ctx* context, const ConstraintMatrix& matrix, std::size_t begin,
                             std::size_t end) {
  auto rows = own(isl_mat_alloc(context, end - begin, matrix.columns()));
  for (std::size_t r = begin; r < end; ++r) {
    for (std::size_t c = 0; c < matrix.columns(); ++c) {
      const Integer entry = matrix.at(r, c);
      const int row = static_cast<int>(r - begin);
      const int column = static_cast<int>(c);
      if (entry >= INT_MIN && entry <= INT_MAX) {
        const int small = static_cast<int>(entry.to_int64());
        rows = own(isl_mat_set_element_si(rows.release(), row, column, small));
      } else {
        auto value = to_isl(context, entry);
        rows = own(isl_mat_set_element_val(rows.release(), row, column, value.release()));
      }
    }
  }
  return rows;
}

/// The equalities and the inequalities.
std::pair<IslOwned<isl_mat>, IslOwned<isl_mat>> write_matrix(isl_space* space,
                                                             const ConstraintMatrix& matrix) {
  if (count_dims(space) != matrix.dims()) {
    throw Error("mismatched dimensions: " + std::to_string(count_dims(space)) + " and " +
                std::to_string(matrix.dims()));
  }
  isl_ctx* context = isl_space_get_ctx(space);
  return {write_rows(context, matrix, 0, matrix.equalities()),
          write_rows(context, matrix, matrix.equalities(), matrix.rows())};
}

}  // namespace

Integer from_isl(isl_val* value) {
  if (isl_val_is_int(required(value)) != isl_bool_true) throw Error("the value is no integer");
  if (isl_val_cmp_si(value, LONG_MIN) > 0 && isl_val_cmp_si(value, LONG_MAX) <= 0) {
    return isl_val_get_num_si(value);
  }
  // Through text, which works whichever integer library isl was built on.
  const std::unique_ptr<char, decltype(&std::free)> text(isl_val_to_str(value), &std::free);
  std::optional<Integer> parsed = text ? Integer::parse(text.get()) : std::nullopt;
  if (!parsed) throw Error("isl reported a failure");
  return std::move(*parsed);
}

ConstraintMatrix from_isl(isl_basic_set* set) {
  if (isl_basic_set_is_rational(required(set)) != 0) throw Error("the set is rational");
  const auto equalities = own(
      isl_basic_set_equalities_matrix(set, isl_dim_cst, isl_dim_param, isl_dim_set, isl_dim_div));
  const auto inequalities = own(
      isl_basic_set_inequalities_matrix(set, isl_dim_cst, isl_dim_param, isl_dim_set, isl_dim_div));
  const auto space = own(isl_basic_set_get_space(set));
  return read_rows(count_dims(space.get()), equalities.get(), inequalities.get());
}

ConstraintMatrix from_isl(isl_basic_map* map) {
  // Wrapping keeps the order of the columns.
  return from_isl(own(isl_basic_map_wrap(isl_basic_map_copy(required(map)))).get());
}

std::vector<std::string> dim_names(isl_space* space) {
  std::vector<std::string> names;
  for (const isl_dim_type type : {isl_dim_param, isl_dim_in, isl_dim_out}) {
    for (int k = 0; k < isl_space_dim(required(space), type); ++k) {
      const char* name = isl_space_get_dim_name(space, type, k);
      names.emplace_back(name == nullptr ? "" : name);
    }
  }
  return names;
}

IslOwned<isl_val> to_isl(isl_ctx* context, const Integer& value) {
  if (value >= LONG_MIN && value <= LONG_MAX) {
    return own(isl_val_int_from_si(required(context), value.to_int64()));
  }
  return own(isl_val_read_from_str(required(context), value.to_string().c_str()));
}

IslOwned<isl_basic_set> to_isl_set(isl_ctx* context, const ConstraintMatrix& matrix) {
  return to_isl_set(own(isl_space_set_alloc(required(context), 0, matrix.dims())).get(), matrix);
}

IslOwned<isl_basic_set> to_isl_set(isl_space* space, const ConstraintMatrix& matrix) {
  if (isl_space_is_map(required(space)) != isl_bool_false) throw Error("the space is a map's");
  auto [equalities, inequalities] = write_matrix(space, matrix);
  return own(isl_basic_set_from_constraint_matrices(isl_space_copy(space), equalities.release(),
                                                    inequalities.release(), isl_dim_cst,
                                                    isl_dim_param, isl_dim_set, isl_dim_div));
}

IslOwned<isl_basic_map> to_isl_map(isl_space* space, const ConstraintMatrix& matrix) {
  if (isl_space_is_map(required(space)) != isl_bool_true) throw Error("the space is no map's");
  auto [equalities, inequalities] = write_matrix(space, matrix);
  return own(isl_basic_map_from_constraint_matrices(
      isl_space_copy(space), equalities.release(), inequalities.release(), isl_dim_cst,
      isl_dim_param, isl_dim_in, isl_dim_out, isl_dim_div));
}

}  // namespace sdbm
