#pragma once

#include "sets/workspace.h"

// The steps that rid a part of an existential without splitting it: each is eliminated, or found to
// be a division. What they leave is for the parametric simplex.

namespace sdbm::detail {

enum class Effort : std::uint8_t {
  /// Only steps that add no rows.
  keep_small,
  /// Also steps that add rows and divisions, for a part that is to be negated.
  remove_all,
};

/// Tidies the part, and takes all such steps. False if that shows it empty.
///
/// The `watched` rows keep all the values that they can take. So an existential in them only goes
/// if it has one value, which they then get in its place.
template <class T>
bool resolve_existentials(Workspace<T>& workspace, Part<T>& part, Effort effort,
                          Part<T>* watched = nullptr);

/// Removes an existential that is in no equality from a tidy part, if the rows that are left are
/// its exact projection. They may have new divisions.
template <class T>
bool take_exact_shadow(Workspace<T>& workspace, Part<T>& part, Node variable);

/// For a row that bounds the variable: the value nearest to that bound. The variable's coefficient
/// divides those of the other existentials.
template <class T>
LinearRow<T> value_at_bound(Workspace<T>& workspace, const LinearRow<T>& bound, Node variable);

}  // namespace sdbm::detail
