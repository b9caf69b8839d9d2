#include "isl/convert.h"
#include "isl/oracle.h"

namespace sdbm::harness {
namespace {

/// The rows over the locals alone, once the dims have these values.
ConstraintMatrix put_in_point(const ConstraintMatrix& matrix, const Point& point) {
  ConstraintMatrix rest(matrix.locals());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    ConstraintMatrix::Row row = matrix.row(r);
    for (std::size_t k = 0; k < point.size(); ++k) row[0] += row[1 + k] * point[k];
    row.erase(row.begin() + 1, row.begin() + 1 + point.size());
    rest.add(row, r < matrix.equalities());
  }
  return rest;
}

/// Whether the rows have a solution, if each has at most one variable.
std::optional<bool> solve_intervals(const ConstraintMatrix& matrix) {
  std::vector<Bound> least(matrix.columns());
  std::vector<Bound> most(matrix.columns());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    const ConstraintMatrix::Row row = matrix.row(r);
    const bool is_equality = r < matrix.equalities();
    std::size_t c = 0;
    for (std::size_t k = 1; k < row.size(); ++k) {
      if (row[k] != 0 && std::exchange(c, k) != 0) return std::nullopt;
    }
    if (c == 0) {
      if (is_equality ? row[0] != 0 : row[0] < 0) return false;
      continue;
    }
    const Integer above = ceil_div(-row[0], row[c]);
    const Integer below = floor_div(-row[0], row[c]);
    if ((is_equality || row[c] > 0) && (!least[c] || above > *least[c])) least[c] = above;
    if ((is_equality || row[c] < 0) && (!most[c] || below < *most[c])) most[c] = below;
    if (least[c] && most[c] && *least[c] > *most[c]) return false;
  }
  return true;
}

}  // namespace

std::optional<Point> oracle_sample(Isl<isl_set> set) {
  const std::size_t dims = size_of(isl_set_dim(set.get(), isl_dim_set));
  const auto found = own(isl_set_sample_point(set.release()));
  if (truth(isl_point_is_void(found.get()))) return std::nullopt;
  Point point;
  for (std::size_t k = 0; k < dims; ++k)
    point.push_back(to_integer(own(isl_point_get_coordinate_val(found.get(), isl_dim_set, k))));
  return point;
}

bool oracle_contains(isl_ctx* context, const Set& set, const Point& point) {
  if (point.size() != set.dims()) return false;
  for (const ConstraintMatrix& matrix : set.parts()) {
    const ConstraintMatrix rest = put_in_point(matrix, point);
    const std::optional<bool> solved = solve_intervals(rest);
    if (solved ? *solved : !truth(isl_basic_set_is_empty(to_isl(context, rest).get()))) return true;
  }
  return false;
}

}  // namespace sdbm::harness
