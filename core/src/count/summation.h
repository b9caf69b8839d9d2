#pragma once

#include "count/tally.h"

// Counts by summing one unknown after another (Pugh, 1994). The unknowns are the existentials of a
// part, and the dims are its parameters.
//
//     0 <= j <= i < n, each point counts 1
//     sum over j from 0 to i          0 <= i < n, each point counts i + 1
//     sum over i from 0 to n - 1      n >= 1, and the count is n²/2 + n/2
//
// An unknown with several bounds on one side gives a case for each that can be the tightest. A
// bound `3x <= 2y` is no polynomial in the unknown y, so y is first split by its residues modulo 3.

namespace sdbm::detail {

/// Removes the unknowns that have one value for given others. The weight is a polynomial in them,
/// and follows. False if that shows the part empty. Throws EndlessPoints if one is in no row.
template <class T>
bool remove_determined(Workspace<T>& workspace, Part<T>& part, std::span<const Node> unknowns,
                       Polynomial& weight);

/// Adds the number of values of the unknowns, after remove_determined(). Throws EndlessPoints. Ends
/// the turn at once if it cannot pay for a split by residues.
template <class T>
void count_by_summation(Workspace<T>& workspace, const Part<T>& part, Tally<T>& tally);

}  // namespace sdbm::detail
