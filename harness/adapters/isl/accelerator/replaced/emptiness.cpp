// isl tests a set for emptiness by looking for a point, which it then caches. Much depends on that
// point later, down to the generated code. So to be identical, the library may only answer for a
// set without points, and isl's own point is remembered for the others.

#include "accelerator/map_function.h"
#include "sdbm/decide.h"

namespace sdbm::preload {
namespace {

/// None if that takes longer numbers than words.
template <class Cell>
std::optional<bool> holds_at_cached_point(const RawBasicMap& map) {
  const unsigned columns = map.columns();
  if (map.point == nullptr || map.point->size != columns) return false;
  Checked checked;
  const auto value_of = [&](const void* row) {
    return inner_product(static_cast<const Cell*>(row), static_cast<const Cell*>(map.point->cells),
                         columns, checked);
  };
  const bool holds = std::ranges::all_of(std::span(map.equality_rows, map.equalities),
                                         [&](const void* row) { return value_of(row) == 0; }) &&
                     std::ranges::all_of(std::span(map.inequality_rows, map.inequalities),
                                         [&](const void* row) { return value_of(row) >= 0; });
  return checked.failed() ? std::nullopt : std::optional(holds);
}

template <class Cell>
bool cached_point_answers(isl_basic_map* map) {
  const std::optional<bool> holds = holds_at_cached_point<Cell>(raw(map));
  return holds ? *holds : isl<Cell>.isl_basic_map_contains(map, raw(map).point) == isl_bool_true;
}

/// The library's answer as isl would cache it: a 1 and the values of the dims and locals, or no
/// entry at all for an empty set. Null if isl has to answer.
template <class Cell>
[[gnu::noinline]] RawVector* find_point(isl_basic_map* map) noexcept {
  try {
    const bridge::IslRows rows(isl<Cell>.access, map);
    Point point;
    if (settings.is_equivalent) {
      const Result<bool> found = sample_into(rows.lifted_view(), point, kBriefly);
      if (!found.ok() || !std::ranges::all_of(point, is_word)) return nullptr;
      if (found.value()) point.insert(point.begin(), 1);
    } else if (!is_empty(rows.view(), kBriefly).value_or(false)) {
      return nullptr;
    }
    const Uncounted<Cell> uncounted(raw(map).context);
    RawVector* vector = isl<Cell>.isl_vec_alloc(raw(map).context, point.size());
    for (std::size_t k = 0; vector != nullptr && k < point.size(); ++k)
      store(static_cast<Cell*>(vector->cells)[k], point[k].to_int64());
    return vector;
  } catch (const std::exception&) {
    // No memory, or more variables than the library takes. isl can deal with that in its own way.
    return nullptr;
  }
}

template <class Cell>
bool is_for_isl(isl_basic_map* map) {
  return map == nullptr || raw(map).has_any(RawBasicMap::kRational) ||
         raw<Cell>(raw(map).context).stops_within(0);
}

template <class Cell>
struct IsEmpty : MapFunction<IsEmpty<Cell>, Cell, isl_bool> {
  static constexpr const char* kName = "isl_basic_map_is_empty";
  static constexpr const char* kOp = "is_empty";
  static constexpr bool kAnswersFreely = true;

  static isl_bool stand_in(isl_basic_map* map) {
    if (is_for_isl<Cell>(map)) return IsEmpty::ask_original(map);
    RawBasicMap& fields = raw(map);
    if (fields.has_any(RawBasicMap::kEmpty)) return isl_bool_true;
    if (fields.equalities + fields.inequalities == 0 || cached_point_answers<Cell>(map))
      return isl_bool_false;
    isl<Cell>.isl_vec_free(std::exchange(fields.point, nullptr));
    if (settings.is_equivalent) return decide(map);
    // isl needs no copy of such a set, and so its first steps rewrite the caller's own.
    if (fields.has_any(RawBasicMap::kFinal) && is_plain_set<Cell>(fields))
      return remember<Cell, IsEmpty>(map, PointUse::presence);
    return remember<Cell, IsEmpty>(map, PointUse::presence, [map] { return decide(map); });
  }
  static isl_bool decide(isl_basic_map* map) {
    RawBasicMap& fields = raw(map);
    fields.point = find_point<Cell>(map);
    if (fields.point == nullptr) return IsEmpty::ask_original(map);
    if (fields.point->size != 0) return isl_bool_false;
    fields.flags |= RawBasicMap::kEmpty;
    return isl_bool_true;
  }
  static void self_test(Trial<Cell>& trial) { IsEmpty::try_on(trial, {kCycleMap, kEmptyMap}); }
};

/// Takes the set. In some builds, isl's own calls reach its emptiness test directly, and only this
/// part of it can be replaced.
template <class Cell>
struct Sample : MapFunction<Sample<Cell>, Cell, RawVector*> {
  static constexpr const char* kName = "isl_basic_set_sample_vec";
  static constexpr const char* kOp = "is_empty";
  static constexpr bool kAnswersFreely = true;

  static RawVector* stand_in(isl_basic_map* set) {
    if (is_for_isl<Cell>(set) || raw(set).has_any(RawBasicMap::kEmpty) ||
        raw(set).space->parameters + raw(set).space->inputs + raw(set).locals != 0 ||
        cached_point_answers<Cell>(set)) {
      return Sample::ask_original(set);
    }
    isl<Cell>.isl_vec_free(std::exchange(raw(set).point, nullptr));
    if (settings.is_equivalent) return decide(set);
    // isl's first steps rewrite the set, which its other holders would see.
    if (raw(set).references > 1) return remember<Cell, Sample>(set, PointUse::presence);
    return remember<Cell, Sample>(set, PointUse::presence, [set] { return decide(set); });
  }
  static RawVector* decide(isl_basic_map* set) {
    RawVector* point = find_point<Cell>(set);
    if (point == nullptr) return Sample::ask_original(set);
    isl<Cell>.isl_basic_map_free(set);
    return point;
  }
  static void self_test(Trial<Cell>& trial) {
    for (const char* text : {kCycleMap, kCycleMap, kEmptyMap}) {
      isl_basic_map* set = isl<Cell>.isl_basic_map_underlying_set(trial.map(text));
      isl<Cell>.isl_vec_free(trial.template run<Sample>(set));
    }
  }
};

}  // namespace

template <class Cell>
void replace_emptiness(Catalogue<Cell>& catalogue) {
  catalogue.template add<IsEmpty<Cell>, Sample<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_emptiness);

}  // namespace sdbm::preload
