#pragma once

#include <optional>
#include <vector>

#include "backends/paper/budget.h"
#include "backends/paper/simple_form.h"

namespace sdbm::harness::paper {

/// SolveHSDBM if the system is harmonic, else SolveSDBM, in 64-bit words if nothing can overflow.
/// Fills `point`, if given, with a value per node, node 0 at zero. SolveHSDBM pays the budget when
/// it is done, so that one run always ends. Throws OutOfBudget.
bool solve(const Simple& system, Budget& budget, Point* point = nullptr);

/// The bounds on all differences of a satisfiable system, row by row: path-closed, and GCD-tight
/// too if it is harmonic.
std::vector<Bound> closed_bounds(const Simple& system);

}  // namespace sdbm::harness::paper
