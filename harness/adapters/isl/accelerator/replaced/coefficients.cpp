// The rows that hold on a set, which isl's scheduler asks of each dependence. isl eliminates
// Farkas' multipliers one by one, and an unlucky order of the rows costs it seconds. So once sets
// may be spelled differently, this must not be left to it.

#include "accelerator/map_function.h"
#include "accelerator/relay.h"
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

template <class Cell>
isl_set* two_parts(Trial<Cell>& trial) {
  return isl<Cell>.isl_set_read_from_str(trial.context(), "{ [a] : 1 <= a <= 2 or 5 <= a <= 6 }");
}

// The scheduler calls these two.

template <class Cell>
struct ListCoefficients : Relays<ListCoefficients<Cell>, isl_basic_set_list*(isl_basic_set_list*)> {
  static constexpr const char* kName = "isl_basic_set_list_coefficients";

  static isl_basic_set_list* stand_in(isl_basic_set_list* parts) {
    const auto of_part = [](isl_basic_set* part, void*) {
      return reinterpret_cast<isl_basic_set*>(replacement_of<Coefficients<Cell>>()(as_map(part)));
    };
    return isl<Cell>.isl_basic_set_list_map(parts, of_part, nullptr);
  }
  static void self_test(Trial<Cell>& trial) {
    const auto set = bridge::own(two_parts(trial), isl<Cell>.isl_set_free);
    const auto parts = [&] { return isl<Cell>.isl_set_get_basic_set_list(set.get()); };
    const auto intersect = isl<Cell>.isl_basic_set_list_intersect;
    expect_same_points(trial, as_map(intersect(trial.template run<ListCoefficients>(parts()))),
                       as_map(intersect(ListCoefficients::original(parts()))));
  }
};

template <class Cell>
struct SetCoefficients : Relays<SetCoefficients<Cell>, isl_basic_set*(isl_set*)> {
  static constexpr const char* kName = "isl_set_coefficients";

  static isl_basic_set* stand_in(isl_set* set) {
    if (isl<Cell>.isl_set_n_basic_set(set) <= 0) return SetCoefficients::original(set);
    isl_basic_set_list* parts = isl<Cell>.isl_set_get_basic_set_list(set);
    isl<Cell>.isl_set_free(set);
    return isl<Cell>.isl_basic_set_list_intersect(ListCoefficients<Cell>::stand_in(parts));
  }
  static void self_test(Trial<Cell>& trial) {
    expect_same_points(trial, as_map(trial.template run<SetCoefficients>(two_parts(trial))),
                       as_map(SetCoefficients::original(two_parts(trial))));
  }
};

}  // namespace

template <class Cell>
void replace_coefficients(Catalogue<Cell>& catalogue) {
  if (settings.is_equivalent)
    catalogue.template add<Coefficients<Cell>, ListCoefficients<Cell>, SetCoefficients<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_coefficients);

}  // namespace sdbm::preload
