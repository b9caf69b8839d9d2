#pragma once

#include <optional>
#include <string>
#include <vector>

#include "recorder/recorded_isl.h"
#include "sdbm/matrix.h"

namespace sdbm::preload {

/// A copy of an argument, taken before the query, since isl simplifies its arguments in place.
struct Snapshot {
  /// The addresses of the parameters' isl_id objects, null where there is none.
  std::vector<const void*> parameters = {};
  std::size_t inputs = 0;
  std::size_t dims = 0;  ///< Parameters, inputs and outputs.
  std::vector<ConstraintMatrix> parts = {};
  bool rational = false;
};

/// None if isl fails. Neither spends any of isl's operations.
std::optional<Snapshot> take_snapshot(const RecordedIsl& isl, isl_basic_map* map);
std::optional<Snapshot> take_snapshot(const RecordedIsl& isl, isl_map* map);

inline isl_ctx* context_of(const RecordedIsl& isl, isl_basic_map* map) {
  return isl.access().api.isl_basic_map_get_ctx(map);
}
inline isl_ctx* context_of(const RecordedIsl& isl, isl_map* map) {
  return isl.isl_map_get_ctx(map);
}

/// Of the pairs whose first element is in the domain.
std::optional<Snapshot> take_within(const RecordedIsl& isl, isl_basic_map* map,
                                    isl_basic_set* domain);
std::optional<Snapshot> take_within(const RecordedIsl& isl, isl_map* map, isl_set* domain);

/// The constant and the coefficients, as a JSON list. None unless they are integers, and the
/// function is over the dims of the set and nothing else.
template <class Map>
std::optional<std::string> take_objective(const RecordedIsl& isl, isl_aff* function, Map* set);

/// Both with the same parameters in the same order. Empty if isl fails, or if their tuples differ:
/// isl then does not look at their constraints.
template <class First, class Second>
std::vector<Snapshot> take_both(const RecordedIsl& isl, First* a, Second* b);

}  // namespace sdbm::preload
