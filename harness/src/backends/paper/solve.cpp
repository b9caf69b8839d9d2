#include "backends/paper/solve.h"

#include "backends/paper/solve_hsdbm.h"
#include "backends/paper/solve_sdbm.h"

namespace sdbm::harness::paper {
namespace {

/// With weights up to M, a path is within n·M. Each of SolveHSDBM's n rounds moves a bound by at
/// most n·D, Bellman-Ford takes n·m steps of at most M, and SolveSDBM stays within n·D of its
/// result.
Integer value_ceiling(const Simple& system) {
  Integer least = 0;
  Integer most = 0;
  for (const Edge& edge : system.edges) {
    if (edge.weight < least) least = edge.weight;
    if (edge.weight > most) most = edge.weight;
  }
  const std::size_t nodes = system.nodes() + 2;
  return (most - least + system.period()) * (4 * nodes) * (nodes + system.edges.size());
}

template <class Number>
bool solve_in(const Simple& system, const Integer& ceiling, Budget& budget, Point* point) {
  if (!system.is_harmonic()) {
    Propagation<Number> propagation(system, budget);
    if (!propagation.solve()) return false;
    if (point != nullptr) *point = propagation.sample();
    return true;
  }
  // A step of Floyd-Warshall is much cheaper than one of the worklist.
  const std::uint64_t closure_cost = (system.nodes() / 8 + 1) * system.nodes() * system.nodes();
  budget.spend(0);
  BoundMatrix<Number> matrix(system, ceiling);
  const bool satisfiable = matrix.solve();
  budget.owe(kStepCost<Number> * closure_cost * matrix.closures());
  if (satisfiable && point != nullptr) *point = matrix.sample();
  return satisfiable;
}

template <class Number>
std::vector<Bound> closed_bounds_in(const Simple& system, const Integer& ceiling) {
  BoundMatrix<Number> matrix(system, ceiling);
  if (system.is_harmonic()) {
    matrix.solve();
  } else {
    matrix.close_paths();
  }
  std::vector<Bound> bounds;
  for (std::size_t from = 0; from < system.nodes(); ++from) {
    for (std::size_t to = 0; to < system.nodes(); ++to) bounds.push_back(matrix.bound(from, to));
  }
  return bounds;
}

}  // namespace

bool solve(const Simple& system, Budget& budget, Point* point) {
  const Integer ceiling = value_ceiling(system);
  return ceiling.fits_int64() ? solve_in<std::int64_t>(system, ceiling, budget, point)
                              : solve_in<Integer>(system, ceiling, budget, point);
}

std::vector<Bound> closed_bounds(const Simple& system) {
  const Integer ceiling = value_ceiling(system);
  return ceiling.fits_int64() ? closed_bounds_in<std::int64_t>(system, ceiling)
                              : closed_bounds_in<Integer>(system, ceiling);
}

}  // namespace sdbm::harness::paper
