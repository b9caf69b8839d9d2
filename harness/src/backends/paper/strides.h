#pragma once

#include <vector>

#include "backends/paper/tight_form.h"

namespace sdbm::harness::paper {

// Each gives a valid stride for every node but node 0, and 0 for a node with a single value.

/// The paper's congruence normalization of a harmonic system: the sparsest chain in the order of
/// the declared strides, with at most one satisfiability check per variable.
std::vector<Integer> chain_strides(const TightForm& form, Budget& budget);

/// For any system: the sparsest strides that divide `period`, a multiple of D, with up to one
/// satisfiability check per variable and residue.
std::vector<Integer> residue_strides(const TightForm& form, const Integer& period, Budget& budget);

/// The gcd of each variable's values. This is not in the paper, whose join is not least without it,
/// and whose equality depends on the order of the variables.
std::vector<Integer> true_strides(const TightForm& form, Budget& budget);

}  // namespace sdbm::harness::paper
