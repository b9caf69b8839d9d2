// Dropping the rows that others imply. isl caches the point at which its simplex happens to stop,
// so the library's simplex may only answer where the points alone have to be the same.

#include "accelerator/map_function.h"
#include "sdbm/decide.h"
#include "sdbm/relaxation.h"

namespace sdbm::preload {
namespace {

/// False if isl has to do it. The map may have been sorted by then, as isl would sort it.
template <class Cell>
bool drop_implied_rows(isl_basic_map*& map) {
  using bridge::IslRows;
  map = isl<Cell>.isl_basic_map_sort_constraints(map);
  if (map == nullptr) return true;
  // The equalities are solved for variables that no inequality has, so they play no part.
  std::vector<RowRole> roles;
  const Result<bool> feasible = find_row_roles(
      IslRows(isl<Cell>.access, map, IslRows::Which::inequalities).view(), roles, kBriefly);
  if (!feasible.ok()) return false;
  if (!feasible.value()) roles.clear();
  const bool gains_equalities = std::ranges::count(roles, RowRole::equality) > 0;
  // isl notices when new equalities fix a variable at a fraction, and hulls are tighter for it.
  const bool is_void = !feasible.value() ||
                       (gains_equalities &&
                        is_empty(IslRows(isl<Cell>.access, map).view(), kBriefly).value_or(false));
  if (is_void) {
    map = isl<Cell>.isl_basic_map_set_to_empty(map);
  } else {
    for (std::size_t row = roles.size(); row-- > 0;) {
      if (roles[row] == RowRole::equality) isl<Cell>.isl_basic_map_inequality_to_equality(map, row);
      if (roles[row] == RowRole::implied) isl<Cell>.isl_basic_map_drop_inequality(map, row);
    }
    if (gains_equalities) map = isl<Cell>.isl_basic_map_gauss(map, nullptr);
  }
  if (map != nullptr)
    raw(map).flags |= RawBasicMap::kNoImplicitEquality | RawBasicMap::kNoRedundantRow;
  return true;
}

template <class Cell>
struct RemoveRedundancies : MapFunction<RemoveRedundancies<Cell>, Cell, isl_basic_map*> {
  static constexpr const char* kName = "isl_basic_map_remove_redundancies";
  static constexpr const char* kOp = "remove_redundant";
  static constexpr bool kAnswersFreely = true;

  static bool needs_no_simplex(isl_basic_map* map) {
    return map == nullptr || raw(map).inequalities <= 1 ||
           raw(map).has_any(RawBasicMap::kEmpty | RawBasicMap::kNoRedundantRow);
  }
  static isl_basic_map* stand_in(isl_basic_map* map) {
    if (needs_no_simplex(map)) return RemoveRedundancies::ask_original(map);
    return remember<Cell, RemoveRedundancies>(map, PointUse::presence, [map] { return work(map); });
  }
  static isl_basic_map* work(isl_basic_map* map) noexcept {
    if (settings.is_equivalent && !raw(map).has_any(RawBasicMap::kRational) &&
        !raw<Cell>(raw(map).context).stops_within(0)) {
      map = isl<Cell>.isl_basic_map_gauss(map, nullptr);
      try {
        if (needs_no_simplex(map) || drop_implied_rows<Cell>(map)) return map;
      } catch (const std::exception&) {
        // No memory, or more variables than the library takes.
      }
    }
    return RemoveRedundancies::ask_original(map);
  }
  static void self_test(Trial<Cell>& trial) { RemoveRedundancies::try_on(trial, {kCycleMap}); }
};

}  // namespace

template <class Cell>
void replace_redundancies(Catalogue<Cell>& catalogue) {
  catalogue.template add<RemoveRedundancies<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_redundancies);

}  // namespace sdbm::preload
