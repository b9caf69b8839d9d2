// Finding the equalities that hold at all integer points. isl caches one of the points that it
// meets on the way, so the library may only answer where the points alone have to be the same.

#include "accelerator/map_function.h"
#include "accelerator/relay.h"
#include "sdbm/rows.h"

namespace sdbm::preload {
namespace {

/// Whether each equality is solved for a variable of its own, from the last backwards, which no
/// other row has. They are then independent.
bool is_in_echelon_form(const MatrixView& rows) {
  if (!rows.fits_int64()) return false;
  const std::int64_t* entries = rows.narrow_entries();
  const std::size_t columns = rows.columns();
  std::size_t previous = columns;
  for (std::size_t equality = 0; equality < rows.equalities(); ++equality) {
    std::size_t pivot = columns - 1;
    while (pivot > 0 && entries[equality * columns + pivot] == 0) --pivot;
    if (pivot == 0 || pivot >= previous || entries[equality * columns + pivot] < 0) return false;
    for (std::size_t row = 0; row < rows.rows(); ++row) {
      if (row != equality && entries[row * columns + pivot] != 0) return false;
    }
    previous = pivot;
  }
  return true;
}

bool is_contradiction(const ConstraintMatrix& hull) {
  if (hull.rows() != 1) return false;
  const ConstraintMatrix::Row row = hull.row(0);
  return std::all_of(row.begin() + 1, row.end(), [](const Integer& entry) { return entry == 0; });
}

/// The hull as a set of isl's, with the equality for the last variable first. Null if an entry is
/// no word, or if isl fails.
template <class Cell>
isl_basic_map* to_isl(isl_ctx* context, const ConstraintMatrix& hull) {
  if (!hull.fits_int64()) return nullptr;
  const std::span entries(hull.narrow_entries(), hull.rows() * hull.columns());
  if (std::ranges::count(entries, kNoWord) > 0) return nullptr;
  isl_basic_map* set = isl<Cell>.isl_basic_set_alloc(context, 0, hull.dims(), 0, hull.rows(), 0);
  for (std::size_t row = hull.rows(); set != nullptr && row-- > 0;) {
    const int place = isl<Cell>.isl_basic_map_alloc_equality(set);
    auto* cells = static_cast<Cell*>(raw(set).equality_rows[place]);
    for (std::size_t column = 0; column < hull.columns(); ++column)
      store(cells[column], entries[row * hull.columns() + column]);
  }
  return set;
}

/// How a new equality is spelled decides which divisions isl goes on to eliminate. isl finds them
/// in coordinates that its known equalities leave free, so the hull is sent there and back.
template <class Cell>
isl_basic_map* respell_as_isl_would(isl_basic_map* map, isl_basic_map* hull) {
  if (raw(map).equalities == 0) return hull;
  isl_mat* there = nullptr;
  isl_mat* back = nullptr;
  isl_basic_map* plain = isl<Cell>.isl_basic_map_underlying_set(isl<Cell>.isl_basic_map_copy(map));
  isl<Cell>.isl_basic_map_free(isl<Cell>.isl_basic_set_remove_equalities(plain, &there, &back));
  // Equalities that say nothing leave no change of coordinates.
  if (back == nullptr) return hull;
  return isl<Cell>.isl_basic_set_preimage(isl<Cell>.isl_basic_set_preimage(hull, there), back);
}

/// Takes the map.
template <class Cell>
isl_basic_map* add_equalities(isl_basic_map* map, const RawBasicMap& found) {
  map = isl<Cell>.isl_basic_map_extend(map, 0, found.equalities, 0);
  for (unsigned row = 0; map != nullptr && row < found.equalities; ++row) {
    const int place = isl<Cell>.isl_basic_map_alloc_equality(map);
    isl<Cell>.isl_seq_cpy(static_cast<Cell*>(raw(map).equality_rows[place]),
                          static_cast<Cell*>(found.equality_rows[row]), raw(map).columns());
  }
  return map;
}

/// False, with the points unchanged, if isl has to do it.
template <class Cell>
bool add_affine_hull(isl_basic_map*& map) {
  const bridge::IslRows rows(isl<Cell>.access, map);
  const Result<ConstraintMatrix> hull = affine_hull(rows.lifted_view(), kBriefly);
  if (!hull.ok()) return false;
  if (is_contradiction(hull.value())) {
    map = isl<Cell>.isl_basic_map_set_to_empty(map);
    return true;
  }
  if (hull.value().rows() > raw(map).equalities || !is_in_echelon_form(rows.view())) {
    Owned<Cell, isl_basic_map> found(to_isl<Cell>(raw(map).context, hull.value()));
    if (found) found.reset(respell_as_isl_would<Cell>(map, found.release()));
    if (!found) return false;
    map = add_equalities<Cell>(map, raw(found.get()));
  }
  if (map == nullptr) return true;
  raw(map).flags |= RawBasicMap::kNoImplicitEquality | RawBasicMap::kAllEqualities;
  map = isl<Cell>.isl_basic_map_finalize(isl<Cell>.isl_basic_map_simplify(map));
  return true;
}

template <class Cell>
struct DetectEqualities : MapFunction<DetectEqualities<Cell>, Cell, isl_basic_map*> {
  static constexpr const char* kName = "isl_basic_map_detect_equalities";
  static constexpr const char* kOp = "affine_hull";
  static constexpr bool kAnswersFreely = true;

  static isl_basic_map* stand_in(isl_basic_map* map) {
    if (map == nullptr || raw(map).inequalities == 0 ||
        raw(map).has_any(RawBasicMap::kEmpty | RawBasicMap::kAllEqualities)) {
      return DetectEqualities::ask_original(map);
    }
    return remember<Cell, DetectEqualities>(map, PointUse::value, [map] { return work(map); });
  }
  static isl_basic_map* work(isl_basic_map* map) noexcept {
    if (settings.is_equivalent && !raw(map).has_any(RawBasicMap::kRational) &&
        !raw<Cell>(raw(map).context).stops_within(0)) {
      try {
        if (add_affine_hull<Cell>(map)) return map;
      } catch (const std::exception&) {
        // No memory, or more variables than the library takes.
      }
    }
    return DetectEqualities::ask_original(map);
  }
  static void self_test(Trial<Cell>& trial) { DetectEqualities::try_on(trial, {kCycleMap}); }
};

template <class Cell>
struct DetectSetEqualities : Relays<DetectSetEqualities<Cell>, isl_basic_map*(isl_basic_map*)> {
  static constexpr const char* kName = "isl_basic_set_detect_equalities";

  static isl_basic_map* stand_in(isl_basic_map* set) {
    return replacement_of<DetectEqualities<Cell>>()(set);
  }
  static void self_test(Trial<Cell>& trial) {
    expect_same_points(trial, trial.template run<DetectSetEqualities>(trial.map(kCycleMap)),
                       DetectSetEqualities::original(trial.map(kCycleMap)));
  }
};

using PartChange = isl_basic_map* (*)(isl_basic_map*);

/// isl's functions on whole maps hand this one the function for a part.
template <class Cell>
struct ChangeEachPart : Relays<ChangeEachPart<Cell>, isl_map*(isl_map*, PartChange)> {
  static constexpr const char* kName = "isl_map_inline_foreach_basic_map";

  static isl_map* stand_in(isl_map* map, PartChange change) {
    if (change == DetectEqualities<Cell>::original)
      change = replacement_of<DetectEqualities<Cell>>();
    return ChangeEachPart::original(map, change);
  }
  static void self_test(Trial<Cell>& trial) {
    const auto cycle = [&] {
      return bridge::own(isl<Cell>.isl_map_from_basic_map(trial.map(kCycleMap)),
                         isl<Cell>.isl_map_free);
    };
    auto changed = cycle();
    changed.reset(
        trial.template run<ChangeEachPart>(changed.release(), DetectEqualities<Cell>::original));
    trial.expect(isl<Cell>.isl_map_is_equal(changed.get(), cycle().get()) == isl_bool_true);
  }
};

}  // namespace

template <class Cell>
void replace_equalities(Catalogue<Cell>& catalogue) {
  catalogue.template add<DetectEqualities<Cell>, DetectSetEqualities<Cell>, ChangeEachPart<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_equalities);

}  // namespace sdbm::preload
