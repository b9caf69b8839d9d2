#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "isl_library.h"

namespace sdbm::preload {

/// Decimal integers: the constant, then one per parameter, input, output and local.
using Row = std::vector<std::string>;

struct Disjunct {
  std::size_t locals = 0;
  std::vector<Row> equalities = {};
  /// The rows imply the definition of each known division, so locals are plain existentials.
  std::vector<Row> inequalities = {};
};

/// A copy of an argument, taken before the query, since isl simplifies its arguments in place.
struct Snapshot {
  /// The addresses of the parameters' isl_id objects, null where there is none.
  std::vector<const void*> parameters = {};
  std::size_t dims = 0;  ///< Parameters included.
  std::vector<Disjunct> disjuncts = {};
  bool rational = false;
};

/// None if isl fails.
std::optional<Snapshot> take_snapshot(const IslLibrary& isl, isl_basic_map* map);
std::optional<Snapshot> take_snapshot(const IslLibrary& isl, isl_map* map);

/// If not, isl compares two maps without looking at their constraints.
bool same_tuples(const IslLibrary& isl, isl_basic_map* a, isl_basic_map* b);
bool same_tuples(const IslLibrary& isl, isl_map* a, isl_map* b);

/// Gives both the same parameters in the same order.
void align_parameters(Snapshot& a, Snapshot& b);

}  // namespace sdbm::preload
