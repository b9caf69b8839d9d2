#include "sdbm/matrix.h"

#include <algorithm>

#include "model/contract.h"

namespace sdbm {

ConstraintMatrix::ConstraintMatrix(std::size_t dims, std::size_t locals)
    : dims_(detail::require_supported_dims(dims)),
      locals_(detail::require_supported_dims(locals)),
      narrow_(kPadding) {
  detail::require_supported_dims(dims + locals);
}

void ConstraintMatrix::add_equality(const Row& row) { add_integers(row, true); }

void ConstraintMatrix::add_inequality(const Row& row) { add_integers(row, false); }

void ConstraintMatrix::add_row(std::span<const std::int64_t> row, bool is_equality) {
  const std::ptrdiff_t offset = make_room(row.size(), is_equality);
  if (narrow_.empty()) {
    wide_.insert(wide_.begin() + offset, row.begin(), row.end());
  } else {
    narrow_.insert(narrow_.begin() + offset, row.begin(), row.end());
  }
}

void ConstraintMatrix::add_integers(const Row& row, bool is_equality) {
  const std::ptrdiff_t offset = make_room(row.size(), is_equality);
  if (fits_int64() && std::all_of(row.begin(), row.end(), std::mem_fn(&Integer::fits_int64))) {
    const auto place = narrow_.insert(narrow_.begin() + offset, row.size(), 0);
    std::transform(row.begin(), row.end(), place, std::mem_fn(&Integer::to_int64));
    return;
  }
  if (fits_int64()) {
    wide_.assign(narrow_.begin(), narrow_.end() - kPadding);
    narrow_ = {};
  }
  wide_.insert(wide_.begin() + offset, row.begin(), row.end());
}

/// Counts a new row and says at which entry it starts.
std::ptrdiff_t ConstraintMatrix::make_room(std::size_t entries, bool is_equality) {
  if (entries != columns()) {
    throw Error("a row has " + std::to_string(entries) + " entries, and the matrix has " +
                std::to_string(columns()) + " columns");
  }
  const std::size_t index = is_equality ? equalities_++ : rows_;
  ++rows_;
  return static_cast<std::ptrdiff_t>(index * columns());
}

Integer ConstraintMatrix::at(std::size_t row, std::size_t column) const {
  if (row >= rows_ || column >= columns()) throw Error("the entry is outside the matrix");
  const std::size_t entry = row * columns() + column;
  return fits_int64() ? Integer(narrow_[entry]) : wide_[entry];
}

ConstraintMatrix::Row ConstraintMatrix::row(std::size_t index) const {
  Row entries(columns());
  for (std::size_t column = 0; column < columns(); ++column) entries[column] = at(index, column);
  return entries;
}

bool ConstraintMatrix::satisfied_by(const Point& dims_and_locals) const {
  detail::require_same_dims(columns() - 1, dims_and_locals.size());
  for (std::size_t r = 0; r < rows_; ++r) {
    Integer sum = at(r, 0);
    for (std::size_t c = 1; c < columns(); ++c) sum += at(r, c) * dims_and_locals[c - 1];
    if (sum < 0 || (r < equalities_ && sum != 0)) return false;
  }
  return true;
}

ConstraintMatrix to_matrix(const System& system) {
  const auto& constraints = system.constraints();
  const auto locals = std::count_if(constraints.begin(), constraints.end(), [](const auto& c) {
    return c.kind == Constraint::Kind::congruent;
  });
  ConstraintMatrix matrix(system.dims(), locals);
  std::size_t next_local = 1 + system.dims();
  for (const bool equalities : {true, false}) {
    for (const Constraint& constraint : constraints) {
      if ((constraint.kind != Constraint::Kind::at_most) != equalities) continue;
      ConstraintMatrix::Row row(matrix.columns());
      row[constraint.plus] -= 1;
      row[constraint.minus] += 1;
      row[0] = constraint.value;
      if (constraint.kind == Constraint::Kind::congruent) row[next_local++] = constraint.modulus;
      equalities ? matrix.add_equality(row) : matrix.add_inequality(row);
    }
  }
  return matrix;
}

ConstraintMatrix intersect(const ConstraintMatrix& a, const ConstraintMatrix& b) {
  detail::require_same_dims(a.dims(), b.dims());
  ConstraintMatrix both(a.dims(), a.locals() + b.locals());
  ConstraintMatrix::Row row;
  const auto copy = [&](const ConstraintMatrix& from, std::size_t local_shift, bool equalities) {
    const std::size_t end = equalities ? from.equalities() : from.rows();
    for (std::size_t r = equalities ? 0 : from.equalities(); r < end; ++r) {
      row.assign(both.columns(), 0);
      for (std::size_t c = 0; c < from.columns(); ++c) {
        row[c > from.dims() ? c + local_shift : c] = from.at(r, c);
      }
      equalities ? both.add_equality(row) : both.add_inequality(row);
    }
  };
  for (const bool equalities : {true, false}) {
    copy(a, 0, equalities);
    copy(b, a.locals(), equalities);
  }
  return both;
}

}  // namespace sdbm
