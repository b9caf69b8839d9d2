#include "sdbm/matrix.h"

#include <algorithm>

#include "model/contract.h"

namespace sdbm {
namespace {

/// How many entries are left after the rows.
std::size_t spare_entries(const MatrixView::Shape& shape, std::size_t entries) {
  detail::require_supported_dims(detail::require_supported_dims(shape.dims) +
                                 detail::require_supported_dims(shape.locals));
  if (shape.equalities > shape.rows) throw Error("there are more equalities than rows");
  const std::size_t columns = 1 + shape.dims + shape.locals;
  if (shape.rows > std::numeric_limits<std::int32_t>::max() || shape.rows * columns > entries) {
    throw Error(std::to_string(entries) + " entries are too few for " + std::to_string(shape.rows) +
                " rows of " + std::to_string(columns));
  }
  return entries - shape.rows * columns;
}

}  // namespace

MatrixView::MatrixView(const Shape& shape, std::span<const std::int64_t> entries)
    : shape_(shape),
      narrow_(entries.data()),
      padded_(spare_entries(shape, entries.size()) >= ConstraintMatrix::kPadding) {}

MatrixView::MatrixView(const Shape& shape, std::span<const Integer> entries)
    : shape_(shape), wide_(entries.data()) {
  spare_entries(shape, entries.size());
}

Integer MatrixView::at(std::size_t row, std::size_t column) const {
  if (row >= rows() || column >= columns()) throw Error("the entry is outside the matrix");
  const std::size_t entry = row * columns() + column;
  return fits_int64() ? Integer(narrow_[entry]) : wide_[entry];
}

ConstraintMatrix::ConstraintMatrix(std::size_t dims, std::size_t locals)
    : dims_(detail::require_supported_dims(dims)), locals_(detail::require_supported_dims(locals)) {
  detail::require_supported_dims(dims + locals);
}

ConstraintMatrix::ConstraintMatrix(const MatrixView& view)
    : dims_(view.dims()),
      locals_(view.locals()),
      equalities_(view.equalities()),
      rows_(view.rows()) {
  if (rows_ == 0) return;
  const std::size_t count = rows_ * columns();
  const Integer* wide = view.wide_entries();
  if (wide != nullptr && !std::all_of(wide, wide + count, std::mem_fn(&Integer::fits_int64))) {
    wide_.assign(wide, wide + count);
    return;
  }
  narrow_.reserve(count + kPadding);
  if (wide != nullptr) {
    std::transform(wide, wide + count, std::back_inserter(narrow_),
                   std::mem_fn(&Integer::to_int64));
  } else {
    narrow_.assign(view.narrow_entries(), view.narrow_entries() + count);
  }
  narrow_.resize(count + kPadding);
}

ConstraintMatrix& ConstraintMatrix::operator=(ConstraintMatrix&& other) noexcept {
  dims_ = other.dims_;
  locals_ = other.locals_;
  equalities_ = std::exchange(other.equalities_, 0);
  rows_ = std::exchange(other.rows_, 0);
  narrow_ = std::exchange(other.narrow_, {});
  wide_ = std::exchange(other.wide_, {});
  divisions_ = std::exchange(other.divisions_, {});
  return *this;
}

void ConstraintMatrix::add_equality(const Row& row) { add(row, true); }

void ConstraintMatrix::add_inequality(const Row& row) { add(row, false); }

void ConstraintMatrix::add_row(std::span<const std::int64_t> row, bool is_equality) {
  // A row of this very matrix would move while it is read.
  const std::less<> before;
  const bool is_own =
      !before(row.data(), narrow_.data()) && before(row.data(), narrow_.data() + narrow_.size());
  if (is_own || !fits_int64()) return add({row.begin(), row.end()}, is_equality);
  const std::ptrdiff_t offset = make_room(row, is_equality);
  narrow_.insert(narrow_.begin() + offset, row.begin(), row.end());
}

void ConstraintMatrix::add(const Row& row, bool is_equality) {
  const std::ptrdiff_t offset = make_room(std::span(row), is_equality);
  if (fits_int64() && std::all_of(row.begin(), row.end(), std::mem_fn(&Integer::fits_int64))) {
    const auto place = narrow_.insert(narrow_.begin() + offset, row.size(), 0);
    std::transform(row.begin(), row.end(), place, std::mem_fn(&Integer::to_int64));
    return;
  }
  if (fits_int64()) {
    wide_.assign(narrow_.begin(), narrow_.end() - kPadding);
    narrow_ = std::vector<std::int64_t>();
  }
  wide_.insert(wide_.begin() + offset, row.begin(), row.end());
}

/// Counts a new row and says at which entry it starts.
template <class Entry>
std::ptrdiff_t ConstraintMatrix::make_room(std::span<const Entry> row, bool is_equality) {
  if (row.size() != columns()) {
    throw Error("a row has " + std::to_string(row.size()) + " entries, and the matrix has " +
                std::to_string(columns()) + " columns");
  }
  const auto is_used = [](const Entry& entry) { return entry != 0; };
  if (!divisions_.empty() && std::ranges::any_of(row.last(locals_), is_used)) divisions_.clear();
  if (rows_ == 0) narrow_.resize(kPadding);
  const std::size_t index = is_equality ? equalities_++ : rows_;
  ++rows_;
  return static_cast<std::ptrdiff_t>(index * columns());
}

Integer ConstraintMatrix::at(std::size_t row, std::size_t column) const {
  return MatrixView(*this).at(row, column);
}

ConstraintMatrix::Row ConstraintMatrix::row(std::size_t index) const {
  Row entries(columns());
  const MatrixView view(*this);
  for (std::size_t column = 0; column < columns(); ++column)
    entries[column] = view.at(index, column);
  return entries;
}

std::optional<ConstraintMatrix::Division> ConstraintMatrix::division(std::size_t local) const {
  if (local >= locals_) throw Error("the local is outside the matrix");
  if (divisions_.empty()) return std::nullopt;
  const auto first = divisions_.begin() + static_cast<std::ptrdiff_t>(local * columns());
  Division known = {{first, first + static_cast<std::ptrdiff_t>(columns())}, 0};
  known.denominator = -std::exchange(known.numerator[1 + dims_ + local], 0);
  return known.denominator != 0 ? std::optional(std::move(known)) : std::nullopt;
}

void ConstraintMatrix::declare_divisions(std::vector<Integer> entries) {
  bool has_shape = entries.empty() || entries.size() == locals_ * columns();
  for (std::size_t local = 0; has_shape && !entries.empty() && local < locals_; ++local) {
    const auto own_and_later =
        std::span(entries).subspan(local * columns(), columns()).last(locals_ - local);
    has_shape = own_and_later[0] <= 0 &&
                std::ranges::count(own_and_later.subspan(1), 0) == std::ssize(own_and_later) - 1;
  }
  if (!has_shape) throw Error("a division needs a positive denominator, and only earlier locals");
  divisions_ = std::move(entries);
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
      matrix.add(row, equalities);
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
      both.add(row, equalities);
    }
  };
  for (const bool equalities : {true, false}) {
    copy(a, 0, equalities);
    copy(b, a.locals(), equalities);
  }
  if (a.division_entries().empty() && b.division_entries().empty()) return both;
  std::vector<Integer> divisions(both.locals() * both.columns());
  for (const auto& [from, local_shift] : {std::pair(&a, std::size_t{0}), {&b, a.locals()}}) {
    const std::span<const Integer> entries = from->division_entries();
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const std::size_t c = k % from->columns();
      divisions[(k / from->columns() + local_shift) * both.columns() +
                (c > from->dims() ? c + local_shift : c)] = entries[k];
    }
  }
  both.declare_divisions(std::move(divisions));
  return both;
}

}  // namespace sdbm
