#pragma once

#include <span>
#include <string>

#include "sdbm/matrix.h"

// Numbers and rows as JSON text on one line. The preloaded libraries use this too.

namespace sdbm::harness {

/// `[element(0),...]`.
template <class Element>
std::string json_list(std::size_t size, const Element& element) {
  std::string text = "[";
  for (std::size_t k = 0; k < size; ++k) {
    if (k > 0) text += ',';
    text += element(k);
  }
  text += ']';
  return text;
}

/// In quotes if it does not fit in 64 bits.
std::string json_integer(const Integer& value);
std::string json_integers(std::span<const Integer> values);
std::string json_matrix(const MatrixView& matrix);
std::string json_union(std::size_t dims, std::span<const ConstraintMatrix> parts);

/// The fields `op` and `args` of a case, without the braces.
std::string case_fields(std::string_view op, const std::string& arguments);
/// The same for arguments that the library has printed.
std::string notation_case(std::string_view op, std::span<const std::string> arguments);

}  // namespace sdbm::harness
