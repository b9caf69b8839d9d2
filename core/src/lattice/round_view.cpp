#include "lattice/round_view.h"

#include <algorithm>

namespace sdbm::detail {
namespace {

/// The squares of longer numbers are beyond a double.
constexpr std::size_t kMostBits = 400;

Reals reciprocals(Reals values) {
  for (double& value : values) value = 1 / value;
  return values;
}

}  // namespace

RoundView::RoundView(const IntegerGrid& original) : LatticeView(original) {
  std::size_t bits = 0;
  for (std::size_t row = 0; row < original.rows(); ++row) {
    for (const Integer& entry : original[row]) bits = std::max(bits, entry.bit_width());
  }
  // A round sees some twenty bits further.
  for (std::size_t round = 0; bits <= kMostBits && round < 3 + bits / 8; ++round) {
    if (improve()) break;
  }
}

/// Each row gains half a unit. That adds no integer point, and leaves none on the surface.
RealRows RoundView::real_rows() const {
  RealRows real = {{rows().rows(), rows().columns() - 1}, Reals(rows().rows())};
  for (std::size_t row = 0; row < rows().rows(); ++row) {
    real.constants[row] = to_real(rows()[row][0]) + 0.5;
    std::ranges::transform(rows()[row].subspan(1), real.normals[row].begin(),
                           [](const Integer& entry) { return to_real(entry); });
  }
  return real;
}

bool RoundView::improve() {
  centre_.reset();
  const RealRows real = real_rows();
  Centre centre = find_centre(real);
  const double distance = std::sqrt(dot(centre.point, centre.point));
  if (!std::isfinite(distance)) return true;
  const std::size_t size = centre.point.size();
  const ChangeOfBasis change = reduce_basis(
      weighted_triangle(real.normals, reciprocals(centre.slacks)), std::vector<int>(size));
  move_origin(centre.point);
  change_basis(change);
  Reals fraction = centre.point;
  for (double& value : fraction) value -= std::round(value);
  for (std::size_t k = 0; k < size; ++k) centre.point[k] = dot(change.coordinates[k], fraction);
  // Rounding in the old basis may have led far away.
  move_origin(centre.point);
  for (double& value : centre.point) value -= std::round(value);
  if (centre.is_inside) centre_ = std::move(centre);
  return change.is_complete && distance < 0x1p36;
}

std::optional<Point> RoundView::guess_point() const {
  if (!centre_) return std::nullopt;
  const RealRows real = real_rows();
  Point found;
  const auto is_inside = [&](const Reals& candidate) {
    for (std::size_t row = 0; row < rows().rows(); ++row) {
      meter.charge(1 + candidate.size() / 16);
      if (real.constants[row] + dot(real.normals[row], candidate) < 0) return false;
    }
    found = nearest_point(candidate);
    meter.charge(rows().rows() * found.size());
    for (std::size_t row = 0; row < rows().rows(); ++row) {
      if (value_at(rows()[row], found) < 0) return false;
    }
    return true;
  };
  // Most of a polyhedron's volume is at a squared distance of about one for each dimension.
  const double farthest = 2 + 1.5 * static_cast<double>(centre_->point.size());
  const RealGrid triangle = weighted_triangle(real.normals, reciprocals(centre_->slacks));
  if (!visit_near(triangle, centre_->point, farthest, is_inside)) return std::nullopt;
  return original_point(found);
}

}  // namespace sdbm::detail
