#include "backends/paper/tight_form.h"

#include <algorithm>

#include "backends/paper/solve.h"

namespace sdbm::harness::paper {
namespace {

std::vector<Edge> edges_of(const TightForm& form) {
  std::vector<Edge> edges;
  for (Node from = 0; from < form.system.nodes(); ++from) {
    for (Node to = 0; to < form.system.nodes(); ++to) {
      const Bound& bound = form.bound(from, to);
      if (from != to && bound) edges.push_back({from, to, *bound});
    }
  }
  return edges;
}

/// The maximum of `y_to - y_from` is within 2nD of its closed bound, and the origin attains 0.
Integer search_maximum(Simple& system, Node from, Node to, Integer high, Budget& budget) {
  Integer low = std::max<Integer>(0, high - system.period() * (2 * system.nodes()));
  system.edges.push_back({to, from, 0});
  while (low < high) {
    const Integer middle = ceil_div(low + high, 2);
    system.edges.back().weight = -middle;
    if (solve(system, budget)) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  system.edges.pop_back();
  return low;
}

}  // namespace

std::optional<TightForm> tighten_bounds(Simple system, Budget& budget) {
  Point origin;
  if (!solve(system, budget, &origin)) return std::nullopt;
  system.move_origin(origin);
  TightForm form{std::move(system), {}};
  form.bounds = closed_bounds(form.system);
  // Without strides, closure is already tight.
  if (form.system.period() == 1) return form;

  // SolveHSDBM needs fewer rounds from closed bounds, whereas SolveSDBM pays for each edge.
  const bool harmonic = form.system.is_harmonic();
  if (harmonic) form.system.edges = edges_of(form);
  // In a harmonic system, the bounds on the variables themselves are tight as well.
  const Node first = harmonic ? 1 : 0;
  const std::size_t nodes = form.system.nodes();
  for (Node from = first; from < nodes; ++from) {
    for (Node to = first; to < nodes; ++to) {
      Bound& bound = form.bounds[from * nodes + to];
      if (from != to && bound) bound = search_maximum(form.system, from, to, *bound, budget);
    }
  }
  return form;
}

}  // namespace sdbm::harness::paper
