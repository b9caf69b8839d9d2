#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arithmetic.h"
#include "session.h"

// Asking both a stand-in and isl. The result that the caller gets is always isl's.

namespace sdbm::preload {

/// What came of it.
struct CrossCheck {
  bool answered = false;
  /// The fields of a case that shows the disagreement.
  std::optional<std::string> disagreement = std::nullopt;
};

CrossCheck cross_check_emptiness(const AcceleratedIsl& isl, isl_basic_map* map, isl_bool& result);
/// Takes the set.
CrossCheck cross_check_sampling(const AcceleratedIsl& isl, isl_basic_map* set, isl_vec*& result);
/// For isl_basic_map_remove_redundancies and isl_basic_map_detect_equalities. `map` becomes isl's
/// result.
CrossCheck cross_check_rewriting(const AcceleratedIsl& isl, Function function, isl_basic_map*& map);

/// For isl_basic_map_add_constraints_dim_map, and takes the same. `target` becomes isl's result.
CrossCheck cross_check_mapping(const AcceleratedIsl& isl, isl_basic_map*& target,
                               isl_basic_map* source, RawColumnMap* columns);

/// A case which says that the two lists of integers are equal.
std::string unequal_numbers_case(const std::vector<Integer>& core, const std::vector<Integer>& isl);

/// Runs isl's own function, and compares all integers that it may write with what the edits
/// predict.
template <class Cell, class CallIsl>
CrossCheck cross_check_edits(const Edits<Cell>& edits, const std::vector<std::span<Cell>>& written,
                             const CallIsl& call_isl) {
  const auto read_all = [&] {
    std::vector<Integer> values;
    for (const std::span<Cell> cells : written) {
      for (const Cell& cell : cells)
        values.push_back(cell.word() != bridge::kNoWord ? cell.word() : cell.integer());
    }
    return values;
  };
  std::vector<Integer> predicted = read_all();
  edits.for_each([&](const Cell& cell, std::int64_t value) {
    std::size_t before = 0;
    for (const std::span<Cell> cells : written) {
      if (is_inside<Cell>(&cell, cells))
        return void(predicted[before + (&cell - cells.data())] = value);
      before += cells.size();
    }
    // A write to anywhere else is a disagreement in itself.
    predicted.emplace_back(value);
  });
  call_isl();
  const std::vector<Integer> actual = read_all();
  if (predicted == actual) return {true};
  return {true, unequal_numbers_case(predicted, actual)};
}

}  // namespace sdbm::preload
