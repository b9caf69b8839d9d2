#include <algorithm>
#include <ppl.hh>

#include "backends/peer/peer.h"
#include "backends/plain_sets.h"
#include "sdbm/recognize.h"

namespace sdbm::harness {
namespace {

namespace ppl = Parma_Polyhedra_Library;

mpz_class to_ppl(const Integer& value) {
  mpz_class number;
  value.to_mpz(number.get_mpz_t());
  return number;
}

Integer from_ppl(const mpz_class& value) { return Integer::from_mpz(value.get_mpz_t()); }

/// A set of differences and bounds with integer constants has integer vertices, so PPL's rational
/// answers hold for the integers. Its locals are further dimensions.
template <class Number>
ppl::BD_Shape<Number> to_shape(const System& system) {
  ppl::BD_Shape<Number> shape(system.dims());
  for (const Constraint& constraint : system.constraints()) {
    if (constraint.kind == Constraint::Kind::congruent) continue;
    ppl::Linear_Expression slack(to_ppl(constraint.value));
    if (constraint.plus != kZero) slack -= ppl::Variable(constraint.plus - 1);
    if (constraint.minus != kZero) slack += ppl::Variable(constraint.minus - 1);
    shape.add_constraint(constraint.kind == Constraint::Kind::equal ? slack == 0 : slack >= 0);
  }
  return shape;
}

void enter_constraint(const ppl::Constraint& constraint, BoundTable& table) {
  Node from = kZero;
  Node to = kZero;
  const auto& terms = constraint.expression();
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (*term != 0) (*term > 0 ? from : to) = static_cast<Node>(term.variable().id() + 1);
  }
  if (from == to) return;
  table.bound(from, to) = from_ppl(constraint.inhomogeneous_term());
  if (constraint.is_equality()) table.bound(to, from) = -*table.bound(from, to);
}

/// The test for emptiness closes the shape, and constraints() then lists every finite bound.
template <class Shape>
BoundTable to_table(const Shape& shape) {
  if (shape.is_empty()) return BoundTable::nothing(shape.space_dimension());
  BoundTable table = BoundTable::universe(shape.space_dimension());
  for (const ppl::Constraint& each : shape.constraints()) enter_constraint(each, table);
  for (Node node = 1; node <= table.dims; ++node) {
    const Bound& upper = table.bound(kZero, node);
    if (!upper || table.bound(node, kZero) != -*upper) continue;
    table.stride[node - 1] = 0;
    table.residue[node - 1] = *upper;
  }
  return table;
}

/// In a closed table, values that suit the earlier variables can always be extended.
std::optional<Point> point_of(const BoundTable& table) {
  if (table.empty) return std::nullopt;
  Point nodes = {0};
  for (Node node = 1; node <= table.dims; ++node) {
    Integer value = 0;
    for (Node other = 0; other < node; ++other) {
      if (const Bound& up = table.bound(other, node)) value = std::min(value, nodes[other] + *up);
      if (const Bound& down = table.bound(node, other)) {
        value = std::max(value, nodes[other] - *down);
      }
    }
    nodes.push_back(value);
  }
  return Point(nodes.begin() + 1, nodes.end());
}

template <class Shape>
Answer operate(const Case& item, std::vector<Shape>& shapes) {
  if (item.op == Op::is_empty) return {.value = shapes[0].is_empty()};
  for (Shape& shape : shapes) shape.remove_higher_space_dimensions(item.args[0].dims());
  switch (item.op) {
    case Op::sample:
      return {.value = point_of(to_table(shapes[0]))};
    case Op::is_subset:
      return {.value = shapes[1].contains(shapes[0])};
    case Op::is_equal:
      return {.value = shapes[0] == shapes[1]};
    case Op::normalize:
      return {.value = to_table(shapes[0])};
    case Op::intersect:
      shapes[0].intersection_assign(shapes[1]);
      return {.value = to_table(shapes[0])};
    case Op::join:
      // Not upper_bound_assign, since the join of two constants has a stride.
      return {.value = join_tables(to_table(shapes[0]), to_table(shapes[1]))};
    case Op::forget:
      for (const std::size_t dim : item.vars) shapes[0].unconstrain(ppl::Variable(dim));
      return {.value = to_table(shapes[0])};
    default:
      return {.outcome = Outcome::outside, .reason = "this peer lacks the operation"};
  }
}

template <class Number>
Peer::Query build_with(const Case& item, const std::vector<System>& systems) {
  std::vector<ppl::BD_Shape<Number>> shapes;
  shapes.reserve(systems.size());
  for (const System& system : systems) shapes.push_back(to_shape<Number>(system));
  return [&item, shapes = std::move(shapes)]() mutable { return operate(item, shapes); };
}

class PplPeer final : public Peer {
 public:
  Query build(const Case& item) override {
    std::vector<System> systems;
    Integer longest_path = 0;
    for (const Set& set : item.args) {
      if (set.parts().size() > 1) return outside_query("a BD_Shape is no union");
      Result<System> system = recognize(set.parts()[0]);
      if (!system.ok()) return outside_query(system.reason());
      for (const Constraint& constraint : system.value().constraints()) {
        if (constraint.modulus != 1) return outside_query("a BD_Shape has no strides");
        longest_path += abs(constraint.value);
      }
      systems.push_back(std::move(system).value());
    }
    // Words are faster, but PPL rounds a sum that overflows. Sums around a negative cycle may, and
    // then stay negative; no other is longer than two paths.
    if ((4 * longest_path).fits_int64()) return build_with<std::int64_t>(item, systems);
    return build_with<mpz_class>(item, systems);
  }

  std::string describe() const override {
    return std::string("PPL ") + ppl::version() +
           "; BD_Shape<int64_t> where sums fit, else BD_Shape<mpz_class>; no strides";
  }
  bool has_strides() const override { return false; }
};

}  // namespace

void sdbm_make_peer(const BackendOptions& /*options*/, std::unique_ptr<Peer>& peer) {
  peer = std::make_unique<PplPeer>();
}

}  // namespace sdbm::harness
