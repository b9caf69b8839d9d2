// The rows that hold on a set, which isl's scheduler asks of each dependence. isl eliminates
// Farkas' multipliers one by one, and an unlucky order of the rows costs it seconds. So once sets
// may be spelled differently, this must not be left to it.

#include "accelerator/map_function.h"
#include "sdbm/relaxation.h"

namespace sdbm::preload {
namespace {

bool has_a_vertex(const ConstraintMatrix& valid) {
  for (std::size_t row = valid.equalities(); row < valid.rows(); ++row) {
    if (valid.at(row, 1) > 0) return true;
  }
  return false;
}

/// isl may simplify the set first, which rounds a row that takes only multiples of some number. It
/// finds none if no row has a common factor, and each equality has a variable to itself.
bool has_nothing_to_round(const ConstraintMatrix& set) {
  const auto is_alone = [&](std::size_t row, std::size_t column) {
    for (std::size_t other = 0; other < set.rows(); ++other) {
      if (abs(set.at(other, column)) != (other == row ? 1 : 0)) return false;
    }
    return true;
  };
  for (std::size_t row = 0; row < set.rows(); ++row) {
    Integer common = 0;
    bool is_solved = row >= set.equalities();
    for (std::size_t column = 1; column < set.columns(); ++column) {
      common = gcd(common, set.at(row, column));
      is_solved = is_solved || is_alone(row, column);
    }
    if (common != 1 || !is_solved) return false;
  }
  return true;
}

/// Takes the map.
template <class Cell>
isl_basic_map* with_rows(isl_basic_map* map, const ConstraintMatrix& rows) {
  map = isl<Cell>.isl_basic_map_extend(map, 0, rows.equalities(), rows.rows() - rows.equalities());
  const std::int64_t* entry = rows.narrow_entries();
  for (std::size_t row = 0; map != nullptr && row < rows.rows(); ++row) {
    void* cells = row < rows.equalities()
                      ? raw(map).equality_rows[isl<Cell>.isl_basic_map_alloc_equality(map)]
                      : raw(map).inequality_rows[isl<Cell>.isl_basic_map_alloc_inequality(map)];
    for (Cell& cell : std::span(static_cast<Cell*>(cells), rows.columns())) store(cell, *entry++);
  }
  return isl<Cell>.isl_basic_map_finalize(isl<Cell>.isl_basic_map_simplify(map));
}

template <class Cell>
struct Coefficients : MapFunction<Coefficients<Cell>, Cell, isl_basic_map*> {
  static constexpr const char* kName = "isl_basic_set_coefficients";
  static constexpr const char* kOp = "print";
  static constexpr bool kAnswersFreely = true;

  static std::optional<ConstraintMatrix> find_valid_rows(isl_basic_map* set) noexcept {
    if (set == nullptr || raw(set).locals > 0 || raw(set).has_any(RawBasicMap::kEmpty) ||
        raw<Cell>(raw(set).context).stops_within(0)) {
      return std::nullopt;
    }
    try {
      const ConstraintMatrix rows(bridge::IslRows(isl<Cell>.access, set).view());
      if (!has_nothing_to_round(rows)) return std::nullopt;
      ConstraintMatrix valid = valid_rows(rows, kBriefly).value();
      if (valid.fits_int64() && has_a_vertex(valid)) return valid;
    } catch (const std::exception&) {
      // A limit, or no memory.
    }
    return std::nullopt;
  }

  static isl_basic_map* stand_in(isl_basic_map* set) {
    const std::optional<ConstraintMatrix> valid = find_valid_rows(set);
    if (!valid) return Coefficients::ask_original(set);
    const Uncounted<Cell> uncounted(raw(set).context);
    // Every row holds on an empty set, so isl gives the whole of the right space for one.
    isl_basic_map* with_room =
        isl<Cell>.isl_basic_map_extend(bare_copy<Cell>(set, 0).release(), 0, 1, 0);
    isl_basic_map* nothing = isl<Cell>.isl_basic_map_set_to_empty(with_room);
    isl<Cell>.isl_basic_map_free(set);
    return with_rows<Cell>(Coefficients::original(nothing), *valid);
  }

  static void self_test(Trial<Cell>& trial) {
    for (const char* text : {"{ [a] : 1 <= a <= 4 }", "{ [a] }"})
      isl<Cell>.isl_basic_map_free(trial.template run<Coefficients>(trial.map(text)));
  }
};

}  // namespace

template <class Cell>
void replace_coefficients(Catalogue<Cell>& catalogue) {
  if (settings.is_equivalent) catalogue.template add<Coefficients<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_coefficients);

}  // namespace sdbm::preload
