#include "lattice/thin_direction.h"

#include "lattice/lattice_view.h"

namespace sdbm::detail {

std::optional<Verdict> ThinDirection::run(const IntegerGrid& rows) {
  // Trying this many values is cheaper than reducing a basis.
  constexpr int kFewValues = 3;
  if (!polyhedron_.assign(rows)) return Verdict::empty;

  last_.reset();
  widths_.resize(rows.rows());
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    widths_[row] = polyhedron_.maximum(rows[row]);
    if (!widths_[row] || (last_ && *last_ <= *widths_[row])) continue;
    last_ = widths_[row];
    form_.assign(rows[row]);
    if (*last_ < kFewValues) return std::nullopt;
  }
  if (!last_) return round_an_inner_point(rows);
  try_reduced_basis(rows);
  return std::nullopt;
}

/// No row is bounded, so the polyhedron holds a unit cube, and the cube an integer point.
Verdict ThinDirection::round_an_inner_point(const IntegerGrid& rows) {
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    candidate_.assign(rows[row]);
    for (const Integer& entry : rows[row].subspan(1)) candidate_[0] -= abs(entry);
    polyhedron_.push(candidate_.view());
  }
  form_.assign(rows.columns(), 0);
  for (std::size_t column = 1; column < form_.size(); ++column) {
    candidate_.assign(form_.size(), 0);
    candidate_[column] = 1;
    form_[column] = polyhedron_.floor_of(candidate_.view());
  }
  return Verdict::inhabited;
}

/// Keeps the reduced basis's last coordinate if it takes fewer values.
void ThinDirection::try_reduced_basis(const IntegerGrid& rows) {
  LatticeView view(rows);
  view.fit_to_widths(widths_.view());
  candidate_.assign(view.coordinate(rows.columns() - 2));
  const Bound above = polyhedron_.maximum(candidate_.view());
  if (!above) return;
  for (Integer& factor : candidate_) factor = -factor;
  candidate_[0] = *above;
  const Bound last = polyhedron_.maximum(candidate_.view());
  if (last && *last < *last_) {
    last_ = last;
    form_.assign(candidate_.view());
  }
}

}  // namespace sdbm::detail
