#include "count/signed_cones.h"

#include "lattice/centre.h"
#include "lattice/lattice_view.h"
#include "lattice/real_lattice.h"

namespace sdbm::detail {
namespace {

/// Integer vectors that span all, and whose products with the edges tend to be small.
SquareMatrix short_basis(const SimpleCone& cone) {
  constexpr std::size_t kMostBits = 400;
  const std::size_t size = cone.edges.size();
  SquareMatrix basis(size, IntegerRow(size));
  RealGrid edges(size, size);
  bool fits = true;
  for (std::size_t k = 0; k < size; ++k) {
    basis[k][k] = 1;
    for (const Integer& entry : cone.edges[k]) fits = fits && entry.bit_width() <= kMostBits;
    if (fits)
      std::ranges::transform(cone.edges[k], edges[k].begin(),
                             [](const Integer& entry) { return to_real(entry); });
  }
  if (!fits || cone.index == 2) return basis;
  const ChangeOfBasis change =
      reduce_basis(weighted_triangle(edges, Reals(size, 1)), std::vector<int>(size));
  for (std::size_t k = 0; k < size; ++k)
    std::ranges::move(nearest_point(change.vectors[k]), basis[k].begin());
  return basis;
}

/// An integer vector that is the sum of the normals times `shares / index`.
struct Combination {
  IntegerRow vector;
  IntegerRow shares = {};
  Integer largest = 0;
};

/// No share is more than half the index, and not all are zero.
Combination short_combination(const SimpleCone& cone) {
  Combination best;
  for (IntegerRow& vector : short_basis(cone)) {
    Combination next = {std::move(vector)};
    for (std::size_t k = 0; k < cone.edges.size(); ++k) {
      const Integer share = dot(next.vector, cone.edges[k]);
      const Integer whole = floor_div(2 * share + cone.index, 2 * cone.index);
      for (std::size_t dim = 0; dim < next.vector.size(); ++dim)
        next.vector[dim] -= whole * cone.normals[k][dim];
      next.largest =
          std::max(next.largest, abs(next.shares.emplace_back(share - whole * cone.index)));
    }
    if (next.largest != 0 && (best.largest == 0 || next.largest < best.largest))
      best = std::move(next);
  }
  // With no positive share, the new cones and the old would fill the space.
  if (std::ranges::max(best.shares) <= 0) {
    for (IntegerRow* row : {&best.vector, &best.shares})
      std::ranges::transform(*row, row->begin(), std::negate());
  }
  return best;
}

}  // namespace

Integer dot(const IntegerRow& a, const IntegerRow& b) {
  meter.charge(a.size());
  Integer sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * b[k];
  return sum;
}

// Bareiss's elimination on columns, in which each division is exact.
SimpleCone::SimpleCone(SquareMatrix rows, int own_sign)
    : normals(std::move(rows)),
      edges(normals.size(), IntegerRow(normals.size())),
      index(1),
      sign(own_sign) {
  const std::size_t size = normals.size();
  for (std::size_t k = 0; k < size; ++k) edges[k][k] = 1;
  for (std::size_t k = 0; k < size; ++k) {
    const auto crossing = std::find_if(edges.begin() + k, edges.end(), [&](const IntegerRow& edge) {
      return dot(normals[k], edge) != 0;
    });
    if (crossing == edges.end()) throw Error("the normals of a cone are not independent");
    std::swap(edges[k], *crossing);
    const Integer pivot = dot(normals[k], edges[k]);
    meter.charge(size * size, pivot);
    for (std::size_t other = 0; other < size; ++other) {
      if (other == k) continue;
      const Integer height = dot(normals[k], edges[other]);
      for (std::size_t dim = 0; dim < size; ++dim)
        edges[other][dim] = floor_div(pivot * edges[other][dim] - height * edges[k][dim], index);
    }
    index = pivot;
  }
  if (index > 0) return;
  index = -index;
  for (IntegerRow& edge : edges) std::ranges::transform(edge, edge.begin(), std::negate());
}

MeteredVector<SimpleCone> unimodular_cones(SimpleCone cone) {
  MeteredVector<SimpleCone> finished;
  MeteredVector<SimpleCone> waiting;
  waiting.push_back(std::move(cone));
  while (!waiting.empty()) {
    SimpleCone next = std::move(waiting.back());
    waiting.pop_back();
    if (next.index == 1) {
      finished.push_back(std::move(next));
      continue;
    }
    const Combination combination = short_combination(next);
    for (std::size_t k = 0; k < next.normals.size(); ++k) {
      if (combination.shares[k] == 0) continue;
      SquareMatrix normals = next.normals;
      normals[k] = combination.vector;
      waiting.emplace_back(std::move(normals), next.sign * combination.shares[k].sign());
    }
  }
  return finished;
}

}  // namespace sdbm::detail
