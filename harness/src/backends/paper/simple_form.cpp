#include "backends/paper/simple_form.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sdbm::harness::paper {
namespace {

/// Of a number that is coprime to the modulus, by Euclid's algorithm.
Integer modular_inverse(const Integer& number, const Integer& modulus) {
  Integer remainder = modulus;
  Integer next_remainder = floor_mod(number, modulus);
  Integer factor = 0;
  Integer next_factor = 1;
  while (next_remainder != 0) {
    const Integer quotient = floor_div(remainder, next_remainder);
    remainder = std::exchange(next_remainder, remainder - quotient * next_remainder);
    factor = std::exchange(next_factor, factor - quotient * next_factor);
  }
  return factor;
}

/// The Chinese remainder theorem, which the paper's intersection leaves out. False on a clash.
bool combine_congruence(Integer& residue, Integer& stride, const Constraint& other) {
  if (stride == 1) {
    stride = other.modulus;
    residue = floor_mod(other.value, stride);
    return true;
  }
  const Integer common = gcd(stride, other.modulus);
  const Integer gap = other.value - residue;
  if (floor_mod(gap, common) != 0) return false;
  const Integer growth = floor_div(other.modulus, common);
  const Integer steps = floor_div(gap, common) * modular_inverse(floor_div(stride, common), growth);
  residue += stride * floor_mod(steps, growth);
  stride *= growth;
  return true;
}

}  // namespace

bool Simple::is_harmonic() const {
  if (period() == 1) return true;
  std::vector<Integer> sorted = stride;
  std::sort(sorted.begin(), sorted.end());
  const auto breaks_chain = [](const Integer& a, const Integer& b) {
    return a != b && floor_mod(b, a) != 0;
  };
  return std::adjacent_find(sorted.begin(), sorted.end(), breaks_chain) == sorted.end();
}

std::vector<Node> Simple::by_stride() const {
  std::vector<Node> order(nodes());
  std::iota(order.begin(), order.end() - 1, 1);
  std::stable_sort(order.begin(), order.end(),
                   [&](Node a, Node b) { return stride[a] < stride[b]; });
  return order;
}

Node Simple::add_node(const Integer& node_stride) {
  stride[0] = lcm(stride[0], node_stride);
  stride.push_back(node_stride);
  shift.emplace_back();
  return static_cast<Node>(nodes() - 1);
}

void Simple::move_origin(const Point& origin) {
  for (Edge& edge : edges) edge.weight += origin[edge.from] - origin[edge.to];
  for (std::size_t node = 0; node < nodes(); ++node) shift[node] += origin[node];
}

std::optional<Simple> to_simple(const System& system, std::size_t dims) {
  std::vector<Node> local_nodes(system.dims() - dims, kZero);
  Simple simple{.stride = std::vector<Integer>(dims + 1, 1), .shift = Point(dims + 1)};
  const auto node_of = [&](Node node) {
    if (node <= dims) return node;
    Node& renamed = local_nodes[node - dims - 1];
    if (renamed == kZero) renamed = simple.add_node(1);
    return renamed;
  };

  simple.edges.reserve(system.constraints().size());
  for (const Constraint& constraint : system.constraints()) {
    const Node plus = node_of(constraint.plus);
    const Node minus = node_of(constraint.minus);
    if (constraint.kind != Constraint::Kind::congruent) {
      simple.edges.push_back({minus, plus, constraint.value});
      if (constraint.kind == Constraint::Kind::equal) {
        simple.edges.push_back({plus, minus, -constraint.value});
      }
    } else if (plus == kZero) {
      if (floor_mod(constraint.value, constraint.modulus) != 0) return std::nullopt;
    } else if (!combine_congruence(simple.shift[plus], simple.stride[plus], constraint)) {
      return std::nullopt;
    }
  }

  for (const Integer& stride : simple.stride) {
    if (stride != 1 && stride != simple.period()) simple.stride[0] = lcm(simple.period(), stride);
  }
  if (simple.period() == 1) return simple;
  for (Edge& edge : simple.edges) edge.weight += simple.shift[edge.from] - simple.shift[edge.to];
  return simple;
}

}  // namespace sdbm::harness::paper
