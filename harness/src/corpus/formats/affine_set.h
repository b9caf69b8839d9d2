#pragma once

#include <string>
#include <string_view>

namespace sdbm::harness {

/// Whether it starts with `affine_set`.
bool is_affine_set(std::string_view text);

/// Takes one of MLIR's literals off the start of the text, and gives it in isl notation. Its dims
/// are d0, d1, ..., and its symbols the parameters s0, s1, ... Throws InputError, and the text then
/// starts at the fault.
///
///     affine_set<(i)[n] : (n - i floordiv 4 >= 0)>      [s0] -> { [d0] : s0 - floor((d0) / 4) >= 0
///     }
std::string take_affine_set(std::string_view& text);

}  // namespace sdbm::harness
