#include "lattice/centre.h"

#include <algorithm>
#include <cmath>

namespace sdbm::detail {
namespace {

/// Solves `RᵀR·x = values` in place.
void solve_twice(const RealGrid& triangle, Reals& values) {
  const std::size_t size = values.size();
  for (std::size_t k = 0; k < size; ++k) {
    values[k] /= triangle[k][k];
    add_multiple(std::span(values).subspan(k + 1), -values[k], triangle[k].subspan(k + 1));
  }
  for (std::size_t k = size; k-- > 0;) {
    values[k] = (values[k] - dot(triangle[k].subspan(k + 1), std::span(values).subspan(k + 1))) /
                triangle[k][k];
  }
}

/// As much of the change as keeps every value well above zero.
double safe_share(const Reals& values, const Reals& changes) {
  double share = 1;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (changes[k] < 0) share = std::min(share, -0.9 * values[k] / changes[k]);
  }
  return share;
}

}  // namespace

RealGrid weighted_triangle(const RealGrid& normals, const Reals& weights) {
  const std::size_t size = normals.columns();
  meter.charge(weights.size() * size * (size / 16 + 2));
  // No direction then looks endless, and the shortest row still outweighs it by far.
  double lightest = 1;
  for (const double weight : weights) lightest = std::min(lightest, weight);
  RealGrid triangle(size, size);
  for (std::size_t k = 0; k < size; ++k) triangle[k][k] = 1e-4 * lightest;
  Reals rest(size);
  for (std::size_t row = 0; row < weights.size(); ++row) {
    std::ranges::transform(normals[row], rest.begin(),
                           [&](double entry) { return entry * weights[row]; });
    absorb_row(triangle, rest);
  }
  return triangle;
}

// The slacks start positive and apart from the rows' values, and each step closes some of that gap.
// Each row also has a price, and at the centre `price · slack` is 1.
Centre find_centre(const RealRows& rows) {
  constexpr int kMostSteps = 60;
  const std::size_t count = rows.constants.size();
  const std::size_t size = rows.normals.columns();
  Centre centre = {Reals(size), rows.constants};
  Reals& slacks = centre.slacks;
  const double shortfall = std::max(1.0, -*std::ranges::min_element(slacks));
  Reals prices(count), weights(count), gaps(count), slack_changes(count), price_changes(count);
  for (std::size_t row = 0; row < count; ++row) {
    slacks[row] = std::max(slacks[row], shortfall);
    prices[row] = 1 / slacks[row];
  }
  for (int step = 0; step < kMostSteps; ++step) {
    Reals move(size);
    for (std::size_t row = 0; row < count; ++row) {
      gaps[row] = rows.constants[row] + dot(rows.normals[row], centre.point) - slacks[row];
      weights[row] = std::sqrt(prices[row] / slacks[row]);
      add_multiple(move, (1 - prices[row] * gaps[row]) / slacks[row], rows.normals[row]);
    }
    solve_twice(weighted_triangle(rows.normals, weights), move);
    double motion = 0;
    for (std::size_t row = 0; row < count; ++row) {
      slack_changes[row] = dot(rows.normals[row], move) + gaps[row];
      price_changes[row] = (1 - prices[row] * slack_changes[row]) / slacks[row] - prices[row];
      motion = std::max(motion, std::abs(slack_changes[row] / slacks[row]));
    }
    const double share = safe_share(slacks, slack_changes);
    if (!(share > 1e-6 && std::isfinite(motion))) break;
    add_multiple(centre.point, share, move);
    add_multiple(slacks, share, slack_changes);
    add_multiple(prices, safe_share(prices, price_changes), price_changes);
    const bool was_inside = std::exchange(centre.is_inside, centre.is_inside || share == 1);
    const double reach = std::sqrt(dot(centre.point, centre.point));
    if (was_inside && (motion < 0.1 || reach > 1e7 * shortfall)) break;
  }
  return centre;
}

}  // namespace sdbm::detail
