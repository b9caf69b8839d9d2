#pragma once

#include "sdbm/space.h"

// For printing a flat result in the terms of its argument. Unlike the library's operations on dims,
// these keep a tuple's name and nesting.

namespace sdbm::harness {

/// One tuple without a name, and no parameters. `names` is as in sdbm/print.h.
Space flat_space(std::size_t dims, const Names& names = {});

Space without_dims(const Space& space, const std::vector<std::size_t>& dims);
/// At the end of the last tuple.
Space with_more_dims(const Space& space, std::size_t count);
/// Dim k is the old `order[k]`. If that moves a parameter, the result is flat.
Space permuted(const Space& space, const std::vector<std::size_t>& order);

/// A whole set in isl notation, from the text after its colon.
std::string notation(const Space& space, const std::string& condition);

}  // namespace sdbm::harness
