#include "count/vertices.h"

#include "count/signed_cones.h"
#include "linear/row_builder.h"
#include "sets/redundancy.h"
#include "sets/region.h"
#include "sets/slabs.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// The first coefficients of the product over the rates c of `c·t / (e^(c·t) - 1)`.
MeteredVector<Rational> todd_series(const IntegerRow& rates,
                                    const MeteredVector<Rational>& bernoulli) {
  MeteredVector<Rational> product(rates.size() + 1);
  product[0] = 1;
  for (const Integer& rate : rates) {
    meter.charge(2 * product.size() * product.size(), rate);
    for (std::size_t power = product.size(); power-- > 1;) {
      Rational scale = 1;
      for (std::size_t k = 1; k <= power; ++k) {
        scale = scale * Rational(rate, k);
        if (bernoulli[k] != 0)
          product[power] = product[power] + product[power - k] * bernoulli[k] * scale;
      }
    }
  }
  return product;
}

template <class T>
class VertexSum {
 public:
  VertexSum(Workspace<T>& workspace, const Part<T>& part)
      : workspace_(workspace),
        store_(workspace.store),
        unknowns_(workspace.existentials_of(part)),
        face_(workspace, part) {
    for (const Condition<T>& each : part) {
      if (!workspace.has_existentials(each.row)) {
        context_.push_back(each);
        continue;
      }
      Wall wall = {each.row, {}, each.row};
      for (const Node unknown : unknowns_) {
        const T factor = store_.coefficient(each.row, unknown);
        wall.normal.emplace_back(factor);
        if (factor != 0)
          wall.offset = store_.combine(1, wall.offset, -factor, store_.single(unknown, 1));
      }
      walls_.push_back(std::move(wall));
    }
  }

  /// Whether no direction leads along or away from every wall.
  bool is_bounded() const {
    Part<T> directions;
    for (const Wall& wall : walls_)
      directions.push_back({store_.combine(1, wall.row, -1, wall.offset)});
    return are_bounded<T>(workspace_, directions, unknowns_);
  }

  void add_to(Tally<T>& tally) {
    SquareMatrix free(unknowns_.size(), IntegerRow(unknowns_.size()));
    for (std::size_t k = 0; k < free.size(); ++k) free[k][k] = 1;
    find_vertices(0, free);
    const IntegerRow direction = general_direction();
    const MeteredVector<Rational> bernoulli = bernoulli_numbers(unknowns_.size());
    for (Vertex& vertex : vertices_) {
      Polynomial sum;
      for (const SimpleCone& cone : vertex.cones)
        sum.add(cone.sign, limit_of(vertex, cone, direction, bernoulli));
      tally.add(std::move(vertex.domain), sum);
    }
  }

 private:
  /// `normal · unknowns + offset >= 0`.
  struct Wall {
    LinearRow<T> row;
    IntegerRow normal;
    LinearRow<T> offset;
  };
  struct Vertex {
    MeteredVector<std::size_t> walls;
    SimpleCone cone;
    /// Where no other wall cuts it off.
    Part<T> domain = {};
    MeteredVector<SimpleCone> cones = {};
  };

  /// Adds walls from `first` on to those chosen, which leave these directions free.
  void find_vertices(std::size_t first, const SquareMatrix& free) {
    if (free.empty()) return add_vertex();
    for (std::size_t wall = first; wall + free.size() <= walls_.size(); ++wall) {
      const IntegerRow& normal = walls_[wall].normal;
      const auto crossing = std::ranges::find_if(
          free, [&](const IntegerRow& each) { return dot(normal, each) != 0; });
      if (crossing == free.end()) continue;
      face_->push({walls_[wall].row, true});
      if (face_->is_feasible()) {
        SquareMatrix left;
        const Integer pivot = dot(normal, *crossing);
        for (const IntegerRow& each : free) {
          if (&each == &*crossing) continue;
          const Integer height = dot(normal, each);
          IntegerRow& slid = left.emplace_back(each);
          for (std::size_t k = 0; height != 0 && k < slid.size(); ++k)
            slid[k] = pivot * slid[k] - height * (*crossing)[k];
        }
        chosen_.push_back(wall);
        find_vertices(wall + 1, left);
        chosen_.pop_back();
      }
      face_->pop_to(face_->size() - 1);
    }
  }

  /// The vertex's product with the normal, times minus its index. The shares are those of its
  /// walls in the normal.
  LinearRow<T> depth_along(const Vertex& vertex, const IntegerRow& normal,
                           IntegerRow& shares) const {
    RowBuilder<T> sum(store_);
    shares.clear();
    for (std::size_t k = 0; k < vertex.walls.size(); ++k)
      sum.add(checked_cast<T>(shares.emplace_back(dot(normal, vertex.cone.edges[k]))),
              walls_[vertex.walls[k]].offset);
    return sum.finish();
  }

  void add_vertex() {
    SquareMatrix normals;
    for (const std::size_t wall : chosen_) normals.push_back(walls_[wall].normal);
    Vertex vertex = {chosen_, SimpleCone(std::move(normals)), context_};
    IntegerRow shares;
    for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
      if (std::ranges::binary_search(chosen_, wall)) continue;
      const LinearRow<T> depth = depth_along(vertex, walls_[wall].normal, shares);
      const LinearRow<T> slack =
          store_.combine(checked_cast<T>(vertex.cone.index), walls_[wall].offset, -1, depth);
      // Where the slack is zero, the wall that has moved furthest decides.
      const std::size_t first =
          std::ranges::find_if(shares, [](const Integer& share) { return share != 0; }) -
          shares.begin();
      const bool loses_ties = chosen_[first] < wall && shares[first] > 0;
      vertex.domain.push_back({RowStore<T>::shifted(slack, loses_ties ? -1 : 0)});
    }
    if (!tidy(workspace_, vertex.domain) || !drop_surely_implied(workspace_, vertex.domain)) return;
    vertex.cones = unimodular_cones(vertex.cone);
    vertices_.push_back(std::move(vertex));
  }

  /// It is at right angles to no edge. An edge rules out only so many of these as it has dims.
  IntegerRow general_direction() const {
    for (Integer base = 1;; base = 2 * base + 1) {
      IntegerRow direction = {1};
      while (direction.size() < unknowns_.size()) direction.push_back(direction.back() * base);
      const auto suits = [&](const SimpleCone& cone) {
        return std::ranges::none_of(
            cone.edges, [&](const IntegerRow& edge) { return dot(direction, edge) == 0; });
      };
      if (std::ranges::all_of(vertices_, [&](const Vertex& vertex) {
            return std::ranges::all_of(vertex.cones, suits);
          }))
        return direction;
    }
  }

  /// With `z = e^(t·direction)`, the constant term in t of `z^corner / ∏(1 - z^edge)`.
  Polynomial limit_of(const Vertex& vertex, const SimpleCone& cone, const IntegerRow& direction,
                      const MeteredVector<Rational>& bernoulli) {
    IntegerRow rates;
    IntegerRow shares;
    Polynomial corner;
    Integer divisor = 1;
    for (std::size_t k = 0; k < cone.edges.size(); ++k) {
      divisor *= -rates.emplace_back(dot(direction, cone.edges[k]));
      const LinearRow<T> steps_back = workspace_.floor_of(
          depth_along(vertex, cone.normals[k], shares), checked_cast<T>(vertex.cone.index));
      corner.add(-rates.back(), Polynomial(store_, steps_back));
    }
    const MeteredVector<Rational> todd = todd_series(rates, bernoulli);
    MeteredVector<Polynomial> coefficients;
    for (std::size_t power = 0; power < todd.size(); divisor *= ++power)
      coefficients.emplace_back(todd[todd.size() - 1 - power] * Rational(1, divisor));
    return value_at(coefficients, corner);
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  MeteredVector<Node> unknowns_;
  BorrowedRegion<T> face_;
  Part<T> context_;
  MeteredVector<Wall> walls_;
  MeteredVector<std::size_t> chosen_;
  MeteredVector<Vertex> vertices_;
};

}  // namespace

template <class T>
void count_by_vertices(Workspace<T>& workspace, const Part<T>& part, Tally<T>& tally) {
  Part<T> needed = part;
  if (!drop_surely_implied(workspace, needed)) return;
  VertexSum<T> sum(workspace, needed);
  if (!sum.is_bounded()) throw EndlessPoints();
  sum.add_to(tally);
}

template void count_by_vertices(Workspace<Word>&, const Part<Word>&, Tally<Word>&);
template void count_by_vertices(Workspace<Integer>&, const Part<Integer>&, Tally<Integer>&);

}  // namespace sdbm::detail
