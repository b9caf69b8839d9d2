#pragma once

#include <span>

#include "sdbm/space.h"

// The pieces of a space in isl notation. `names` has a text for each dim of the space.

namespace sdbm::detail {

/// `[n, m] -> `, or nothing.
std::string parameters_text(const Space& space);
/// `S[i] -> A[j]`, or nothing.
std::string tuples_text(const Space& space, std::span<const std::string> names);
/// The same, and ` : condition` unless that is `true` and there is a tuple.
std::string body_text(const Space& space, std::span<const std::string> names,
                      const std::string& condition);

/// Throws Error, and shows both, unless the tuples fit.
void require_fit(bool fit, const Space& a, const Space& b);
void require_relation(const Space& space);
void require_set(const Space& space);
void require_no_tuple(const Space& space);

}  // namespace sdbm::detail
