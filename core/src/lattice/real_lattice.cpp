#include "lattice/real_lattice.h"

#include <algorithm>
#include <cmath>

namespace sdbm::detail {
namespace {

double largest_entry(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

class Reduction {
 public:
  Reduction(RealGrid triangle, std::vector<int> exponents)
      : triangle_(std::move(triangle)),
        exponents_(std::move(exponents)),
        change_{RealGrid::identity(exponents_.size()), RealGrid::identity(exponents_.size()),
                false} {}

  ChangeOfBasis run() && {
    change_.is_complete = reduce();
    return std::move(change_);
  }

 private:
  bool reduce() {
    const std::size_t size = exponents_.size();
    for (std::size_t k = 1; k < size;) {
      meter.charge(size);
      if (!subtract_nearest(k, k - 1)) return false;
      if (is_shorter_than_previous(k)) {
        swap_with_previous(k);
        k = std::max<std::size_t>(1, k - 1);
        continue;
      }
      meter.charge(k * size / 8);
      for (std::size_t l = k - 1; l-- > 0;) {
        if (!subtract_nearest(k, l)) return false;
      }
      ++k;
    }
    return true;
  }

  /// Lovász's test, on what sticks out of the vectors before both.
  bool is_shorter_than_previous(std::size_t k) const {
    const auto square = [](double value) { return value * value; };
    return times_power_of_two(square(triangle_[k - 1][k]) + square(triangle_[k][k]),
                              2 * (exponents_[k] - exponents_[k - 1])) <
           0.95 * square(triangle_[k - 1][k - 1]);
  }

  /// Subtracts from vector k the multiple of vector l that leaves it closest to orthogonal. False
  /// if that would not be exact.
  bool subtract_nearest(std::size_t k, std::size_t l) {
    constexpr double kLargest = 0x1p24;
    const int shift = exponents_[k] - exponents_[l];
    const double unscaled = triangle_[l][k] / triangle_[l][l];
    const double ratio = times_power_of_two(unscaled, shift);
    if (std::abs(ratio) <= 0.51) return true;
    const double times = std::nearbyint(ratio);
    const double reach =
        std::max(largest_entry(change_.vectors[l]), largest_entry(change_.coordinates[k]));
    // One huge step may come first, or a huge ratio would never be reduced.
    if (!(std::abs(times) * reach <= kLargest) && !(reach == 1 && std::abs(times) < 0x1p50)) {
      if (std::isfinite(unscaled)) change_.long_step = {k, l, unscaled, shift};
      return false;
    }
    const double scaled = times_power_of_two(times, -shift);
    for (std::size_t row = 0; row <= l; ++row) triangle_[row][k] -= scaled * triangle_[row][l];
    add_multiple(change_.vectors[k], -times, change_.vectors[l]);
    add_multiple(change_.coordinates[l], times, change_.coordinates[k]);
    return std::max(largest_entry(change_.vectors[k]), largest_entry(change_.coordinates[l])) <=
           kLargest;
  }

  void swap_with_previous(std::size_t k) {
    std::ranges::swap_ranges(change_.vectors[k], change_.vectors[k - 1]);
    std::ranges::swap_ranges(change_.coordinates[k], change_.coordinates[k - 1]);
    std::swap(exponents_[k], exponents_[k - 1]);
    for (std::size_t row = 0; row <= k; ++row) std::swap(triangle_[row][k], triangle_[row][k - 1]);
    rotate_away(triangle_[k - 1], triangle_[k], k - 1);
  }

  RealGrid triangle_;
  std::vector<int> exponents_;
  ChangeOfBasis change_;
};

/// Schnorr and Euchner's enumeration, from the last coordinate to the first.
class NearVectors {
 public:
  NearVectors(const RealGrid& triangle, const Reals& target,
              const std::function<bool(const Reals&)>& accept)
      : triangle_(triangle),
        target_(target),
        accept_(accept),
        vector_(target.size()),
        offset_(target.size()) {}

  /// The first `open` coordinates are still to be chosen, and the others have used up `spent`.
  bool visit(std::size_t open, double spent, double radius) {
    if (open == 0) return accept_(vector_);
    const std::size_t k = open - 1;
    const std::size_t size = vector_.size();
    meter.charge(2 + (size - k) / 8);
    // A typical vector spreads its distance evenly over the coordinates.
    const double allowed =
        radius * std::min(1.0, static_cast<double>(size - k + 4) / static_cast<double>(size));
    const double scale = triangle_[k][k];
    const double ideal =
        target_[k] - dot(triangle_[k].subspan(open), std::span(offset_).subspan(open)) / scale;
    double value = std::nearbyint(ideal);
    // Along a direction with room for many values, the middle ones are as good as any.
    constexpr int kMostValues = 8;
    for (int tried = 1; tried <= kMostValues; ++tried) {
      const double distance = (value - ideal) * scale;
      if (!(spent + distance * distance <= allowed)) break;
      vector_[k] = value;
      offset_[k] = value - target_[k];
      if (visit(k, spent + distance * distance, radius)) return true;
      value += value <= ideal ? tried : -tried;
    }
    return false;
  }

 private:
  const RealGrid& triangle_;
  const Reals& target_;
  const std::function<bool(const Reals&)>& accept_;
  Reals vector_;
  Reals offset_;
};

}  // namespace

ChangeOfBasis reduce_basis(RealGrid triangle, std::vector<int> exponents) {
  return Reduction(std::move(triangle), std::move(exponents)).run();
}

bool visit_near(const RealGrid& triangle, const Reals& target, double farthest,
                const std::function<bool(const Reals&)>& accept) {
  NearVectors near(triangle, target, accept);
  // Each ball has a few times the volume of the one before.
  const double growth = 1 + 3 / static_cast<double>(target.size());
  for (double radius = 0.5; radius < farthest * growth; radius *= growth) {
    if (near.visit(target.size(), 0, radius)) return true;
  }
  return false;
}

}  // namespace sdbm::detail
