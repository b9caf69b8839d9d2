#pragma once

#include "sets/workspace.h"

// A row that is bounded on both sides keeps the existentials within a slab. Together the slabs may
// leave some combination of them a single value for each value of the other variables, though no
// one row shows it:
//
//     0 <= 8a + b - x <= 0,  0 <= b - 3c <= 2,  0 <= c <= 1     so  0 <= x - 8a <= 5
//
// and a is floor(x / 8). That is how the indices of an array follow from its address, however many
// layouts lie between. Basis reduction finds the combinations to try.

namespace sdbm::detail {

enum class Pinning : std::uint8_t { none, some, empty };

/// Adds equalities that give such combinations their values. The part is tidy, and has no
/// existential in an equality.
template <class T>
Pinning pin_thin_directions(Workspace<T>& workspace, Part<T>& part);

/// Whether the part gives each of the variables a least and a greatest value.
template <class T>
bool are_bounded(Workspace<T>& workspace, const Part<T>& part, std::span<const Node> variables);

/// Changes the listed existentials for others, of which the earlier have the fewer values.
template <class T>
void sort_by_width(Workspace<T>& workspace, Part<T>& part, std::span<const Node> variables);

}  // namespace sdbm::detail
