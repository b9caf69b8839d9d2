#include "backends/paper/strides.h"

#include <algorithm>
#include <span>

#include "backends/paper/solve.h"

namespace sdbm::harness::paper {
namespace {

/// The system H' of the congruence theorem: values of the later nodes, node 0 last, that leave
/// `node` more than one value.
Simple leaves_room(const TightForm& form, const std::vector<Integer>& stride, Node node,
                   std::span<const Node> later) {
  Simple system;
  for (const Node each : later.first(later.size() - 1)) system.add_node(stride[each]);
  const auto renamed = [&](std::size_t k) { return static_cast<Node>((k + 1) % later.size()); };
  for (std::size_t from = 0; from < later.size(); ++from) {
    for (std::size_t to = 0; to < later.size(); ++to) {
      Bound bound = form.bound(later[from], later[to]);
      const Bound& in = form.bound(later[from], node);
      const Bound& out = form.bound(node, later[to]);
      if (in && out) bound = std::min(*bound, *in + *out - 1);
      if (bound) system.edges.push_back({renamed(from), renamed(to), *bound});
    }
  }
  return system;
}

bool takes_residue(Simple system, Node node, const Integer& residue, const Integer& period,
                   Budget& budget) {
  Point origin(system.nodes());
  origin[node] = residue;
  system.move_origin(origin);
  system.stride[node] = system.stride[0] = period;
  return solve(system, budget);
}

/// Some value of the node that is no multiple of the stride.
Bound value_off_stride(Simple system, Node node, const Integer& stride, Budget& budget) {
  const Node multiple = system.add_node(stride);
  system.edges.push_back({node, multiple, -1});
  system.edges.push_back({multiple, node, stride - 1});
  Point point;
  return solve(system, budget, &point) ? Bound(point[node]) : Bound();
}

}  // namespace

std::vector<Integer> chain_strides(const TightForm& form, Budget& budget) {
  std::vector<Integer> stride = form.system.stride;
  std::vector<Node> order;
  for (const Node node : form.system.by_stride()) {
    if (node != kZero && form.is_constant(node)) {
      stride[node] = 0;
    } else {
      order.push_back(node);
    }
  }
  // Node 0 and the last variable keep their strides.
  for (std::size_t done = 2; done < order.size(); ++done) {
    const std::span<const Node> later = std::span(order).last(done);
    const Node node = order[order.size() - done - 1];
    Integer candidate = stride[later.front()];
    for (const Node other : later) {
      candidate = gcd(candidate, form.bound(node, other).value_or(0));
      candidate = gcd(candidate, form.bound(other, node).value_or(0));
    }
    if (candidate != stride[node] && !solve(leaves_room(form, stride, node, later), budget)) {
      stride[node] = candidate;
    }
  }
  return stride;
}

std::vector<Integer> residue_strides(const TightForm& form, const Integer& period, Budget& budget) {
  // Copying the system for a check costs about as much as this many steps.
  const std::uint64_t check_cost = 16 * (form.system.nodes() + form.system.edges.size());
  std::vector<Integer> stride(form.system.nodes());
  for (Node node = 1; node < stride.size(); ++node) {
    if (form.is_constant(node)) continue;
    const Integer& declared = form.system.stride[node];
    stride[node] = period;
    for (Integer residue = declared; residue < period && stride[node] != declared;
         residue += declared) {
      budget.spend(check_cost);
      if (floor_mod(residue, stride[node]) != 0 &&
          takes_residue(form.system, node, residue, period, budget)) {
        stride[node] = gcd(stride[node], residue);
      }
    }
  }
  return stride;
}

std::vector<Integer> true_strides(const TightForm& form, Budget& budget) {
  std::vector<Integer> strides(form.system.nodes());
  for (Node node = 1; node < strides.size(); ++node) {
    const Bound& up = form.bound(kZero, node);
    const Bound& down = form.bound(node, kZero);
    // The extremes are values, and so is D or -D on a side without one.
    Integer& stride = strides[node];
    stride = gcd(up.value_or(form.system.period()), down.value_or(form.system.period()));
    while (stride > form.system.stride[node]) {
      const Bound value = value_off_stride(form.system, node, stride, budget);
      if (!value) break;
      stride = gcd(stride, *value);
    }
  }
  return strides;
}

}  // namespace sdbm::harness::paper
