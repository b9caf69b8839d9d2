#pragma once

#include <string>
#include <vector>

#include "sdbm/matrix.h"
#include "sdbm/normal_form.h"
#include "sdbm/options.h"
#include "sdbm/space.h"
#include "sdbm/system.h"

// Text that isl reads back as the same set. Every function takes one name per dim, or none for
// x0, x1, ..., and throws Error for any other number.
//
//     to_isl_notation(System(2, {x % 4 == 1, x <= 9, x <= 20, x <= y}), {"i", "n"})
//     // { [i, n] : i mod 4 = 1 and i <= 9 and i <= n }

namespace sdbm {

/// The names as they are printed. One that isl cannot read (a keyword, a repeat, anything but an
/// identifier) is changed as little as it takes; the others stay.
Names isl_identifiers(std::size_t dims, const Names& names = {});

/// The same set with no constraint that the others imply. One inclusion test per constraint; those
/// that the budget does not reach are kept.
System remove_redundant(const System& system, const Options& options = {});

/// Without redundant constraints.
std::string to_isl_notation(const System& system, const Names& names = {},
                            const Options& options = {});
std::string to_isl_notation(const NormalForm& form, const Names& names = {},
                            const Options& options = {});
/// Every row as it is written. Solves nothing.
std::string to_isl_notation(const ConstraintMatrix& matrix, const Names& names = {});

/// Only the text after the colon, for a caller who prints parameters and tuples itself. It is
/// `true` if there is no constraint.
std::string to_isl_condition(const System& system, const Names& names = {},
                             const Options& options = {});

}  // namespace sdbm
