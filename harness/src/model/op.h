#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace sdbm::harness {

/// What a case asks.
enum class Op : std::uint8_t {
#define SDBM_OPERATION(name, ...) name,  // NOLINT(readability-identifier-naming)
#include "model/operations.def"
#undef SDBM_OPERATION
};

const std::vector<Op>& all_ops();
/// In the same order.
const std::vector<std::string>& op_names();
const char* op_name(Op op);
/// Takes a name in any case. Throws InputError, with a suggestion or the names that exist.
Op parse_op(const std::string& name);

/// A field of a case besides `args` and `vars`, and a flag of `sdbm query`. The reader checks its
/// shape and puts its integers, flattened, in Case::fields.
struct Field {
  enum class Shape : std::uint8_t {
    integer,   ///< 3
    integers,  ///< [0, 16, 255]
    leading,   ///< A number of dims, counted from the first.
    point,     ///< One integer per dim.
    row,       ///< [constant, one coefficient per dim]
    rows,      ///< A list of those.
    words,     ///< A list of names, which are kept as their places in `words`.
  };

  const char* name;
  Shape shape;
  const char* help;
  bool required = true;
  std::span<const char* const> words = {};
};

}  // namespace sdbm::harness
