#pragma once

#include "sets/workspace.h"

// The points of one part that are in none of some others. No existential of the one may occur in
// the others.

namespace sdbm::detail {

/// Whether there is such a point. If so and `point` is not null, that gets one. Each of `others`
/// that has existentials may gain relatives without, which later calls then reuse.
template <class T>
bool has_point_outside(Workspace<T>& workspace, const Part<T>& part, Parts<T>& others,
                       Point* point);

/// Appends parts, none empty and no two overlapping, that together have exactly those points.
template <class T>
void append_difference(Workspace<T>& workspace, const Part<T>& part, const Parts<T>& others,
                       Parts<T>& pieces);

/// Parts without existentials, none empty and no two overlapping, with the points of these.
template <class T>
Parts<T> disjoint_parts(Workspace<T>& workspace, Parts<T> parts);

/// Appends parts without existentials that together have exactly the points of `part`.
template <class T>
void append_without_existentials(Workspace<T>& workspace, Part<T> part, Parts<T>& pieces);

}  // namespace sdbm::detail
