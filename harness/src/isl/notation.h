#pragma once

#include <string>
#include <vector>

#include "isl/handle.h"
#include "model/case.h"
#include "support/input_error.h"

namespace sdbm::harness {

/// What becomes of sets whose tuples differ, as in `{ A[i]; B[i, j] }`.
enum class Spaces : std::uint8_t {
  /// They are refused. A tuple without a name goes with any of its size.
  one,
  /// The same, but the second set may be one of parameters alone, which holds for every tuple.
  one_and_parameters,
  /// They are padded to one number of dims, which keeps emptiness and nothing else.
  padded,
  /// They are padded with zeros, and a last dim numbers the spaces. That keeps inclusion.
  numbered,
};

/// Reads sets or relations in isl notation, with isl's parser, into one space: the parameters of
/// all, matched by name in the order of first appearance, then inputs, then outputs. Throws
/// InputError.
std::vector<Argument> parse_sets(const std::vector<std::string>& texts,
                                 Spaces spaces = Spaces::one);

/// The rows of an object of isl, with its names. Throws IslFailure.
Argument named_rows(const Isl<isl_set>& set);

InputError mismatched_dimensions(std::size_t first, std::size_t second);

/// The rows as they are, in isl notation, with the set's names or else x0, x1, ...
std::string isl_notation(const Argument& set);
/// Of each argument.
std::vector<std::string> isl_notations(const Case& item);

}  // namespace sdbm::harness
