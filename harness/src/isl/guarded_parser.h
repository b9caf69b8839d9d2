#pragma once

#include <string>
#include <vector>

#include "isl/handle.h"

namespace sdbm::harness {

struct ParsedNotation {
  Isl<isl_space> parameters;
  /// One per space; none for `{ }`.
  std::vector<Isl<isl_set>> parts = {};
  bool is_relation = false;
};

/// Runs isl's parser on one set, relation or union of either, and wraps any relations. It refuses,
/// with InputError, text on which the parser would crash, hang or print. The result lives in a
/// context of this thread.
ParsedNotation read_notation(const std::string& text);

}  // namespace sdbm::harness
