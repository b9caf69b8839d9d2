#include "cross_check.h"

#include <algorithm>

#include "isl_rows.h"
#include "mapped_rows.h"
#include "model/matrix_json.h"
#include "stand_ins.h"

namespace sdbm::preload {
namespace {

using bridge::raw;
using harness::json_matrix;
using OwnedMap = std::unique_ptr<isl_basic_map, decltype(&isl_basic_map_free)>;

/// All of a basic map that isl's later results can depend on, its cached point aside.
struct MapState {
  friend bool operator==(const MapState&, const MapState&) = default;

  ConstraintMatrix rows = ConstraintMatrix();
  std::vector<Integer> divisions = {};
  unsigned flags = 0;
};

MapState state_of(const AcceleratedIsl& isl, isl_basic_map* map) {
  if (map == nullptr) return {};
  const bridge::RawBasicMap& fields = raw(map);
  MapState state = {ConstraintMatrix(bridge::IslRows(isl.access(), map).view()), {}, fields.flags};
  bridge::with_cell_type(isl.access().encoding, [&]<class Cell>(std::type_identity<Cell>) {
    for (unsigned local = 0; local < fields.locals; ++local) {
      const std::span cells(static_cast<const Cell*>(fields.division_rows[local]),
                            1 + fields.columns());
      // The rest of an existential's row is left over from anything.
      for (const Cell& cell : cells[0].is_zero() ? cells.first(1) : cells)
        state.divisions.push_back(cell.integer());
    }
  });
  return state;
}

/// The map as the stand-in would meet it: as roomy and as widely shared, but without a cached
/// point, so that the core has to answer.
std::pair<OwnedMap, OwnedMap> twin_of(const AcceleratedIsl& isl, isl_basic_map* map) {
  const auto release = isl.access().api.isl_basic_map_free;
  // isl changes a shared map in place if it has room for the new rows, and else copies it. An
  // equality that takes the room of an inequality changes flags.
  const bridge::RawBasicMap& fields = raw(map);
  const auto room_for_inequalities =
      static_cast<unsigned>(fields.equality_rows - fields.inequality_rows);
  const auto room_for_equalities =
      static_cast<unsigned>(fields.room_for_rows - room_for_inequalities);
  OwnedMap twin(
      isl.isl_basic_map_extend(isl.isl_basic_map_dup(map), fields.room_for_locals - fields.locals,
                               room_for_equalities - fields.equalities,
                               room_for_inequalities - fields.inequalities),
      release);
  OwnedMap other_holder(nullptr, release);
  if (twin) {
    isl.isl_vec_free(reinterpret_cast<isl_vec*>(std::exchange(raw(twin.get()).point, nullptr)));
    raw(twin.get()).flags = raw(map).flags;
    if (raw(map).references > 1) {
      ++raw(twin.get()).references;
      other_holder.reset(twin.get());
    }
  }
  return {std::move(twin), std::move(other_holder)};
}

const char* expect_field(bool answer) {
  return answer ? R"(,"expect":true)" : R"(,"expect":false)";
}

std::string case_fields(const char* op, const std::string& arguments, const std::string& expected,
                        const MapState& core, const MapState& isl) {
  const auto spelled = [](const MapState& state) {
    return R"({"rows":)" + json_matrix(state.rows) + R"(,"divisions":)" +
           harness::json_integers(state.divisions) + R"(,"flags":)" + std::to_string(state.flags) +
           '}';
  };
  return R"("op":")" + std::string(op) + R"(","args":[)" + arguments + ']' + expected +
         R"(,"after_core":)" + spelled(core) + R"(,"after_isl":)" + spelled(isl);
}

}  // namespace

CrossCheck cross_check_emptiness(const AcceleratedIsl& isl, isl_basic_map* map, isl_bool& result) {
  const MapState input = state_of(isl, map);
  const bool point_answers = bridge::IslRows(isl.access(), map).hold_at_cached_point();
  std::optional<isl_bool> answer;
  MapState core;
  {
    const bridge::FreeOfCharge free_of_charge(isl.access(), raw(map).context);
    const auto [twin, other_holder] = twin_of(isl, map);
    isl_basic_map* copy = twin.get();
    if (copy != nullptr) answer = answer_is_empty(isl, copy);
    core = point_answers ? input : state_of(isl, copy);
  }
  result = isl.isl_basic_map_is_empty(map);
  if (!answer || result == isl_bool_error) return {};
  const MapState after = state_of(isl, map);
  if (*answer == result && core == after) return {true};
  return {true, case_fields("is_empty", json_matrix(input.rows),
                            expect_field(result == isl_bool_true), core, after)};
}

CrossCheck cross_check_sampling(const AcceleratedIsl& isl, isl_basic_map* set, isl_vec*& result) {
  const auto is_none = [](isl_vec* point) {
    return reinterpret_cast<bridge::RawVector*>(point)->size == 0;
  };
  const MapState input = state_of(isl, set);
  std::optional<bool> empty;
  {
    const bridge::FreeOfCharge free_of_charge(isl.access(), raw(set).context);
    auto [twin, other_holder] = twin_of(isl, set);
    isl_basic_map* copy = twin.release();
    const auto answer = copy != nullptr ? answer_sample_vec(isl, copy) : std::nullopt;
    if (!answer) twin.reset(copy);
    const auto point = bridge::own(answer.value_or(nullptr), isl.isl_vec_free);
    if (point) empty = is_none(point.get());
  }
  isl_basic_map* shared = raw(set).references > 1 ? set : nullptr;
  result = isl.isl_basic_set_sample_vec(reinterpret_cast<isl_basic_set*>(set));
  if (!empty || result == nullptr) return {};
  const MapState after = shared != nullptr ? state_of(isl, shared) : input;
  if (*empty == is_none(result) && after == input) return {true};
  return {true, case_fields("is_empty", json_matrix(input.rows), expect_field(is_none(result)),
                            input, after)};
}

CrossCheck cross_check_rewriting(const AcceleratedIsl& isl, Function function,
                                 isl_basic_map*& map) {
  const bool removes = function == Function::isl_basic_map_remove_redundancies;
  const MapState input = state_of(isl, map);
  std::optional<MapState> core;
  MapState core_leaves;
  {
    const bridge::FreeOfCharge free_of_charge(isl.access(), raw(map).context);
    auto [twin, other_holder] = twin_of(isl, map);
    if (isl_basic_map* copy = twin.release()) {
      const auto answer =
          removes ? answer_remove_redundancies(isl, copy) : answer_detect_equalities(isl, copy);
      twin.reset(answer.value_or(copy));
      if (answer) core = state_of(isl, *answer);
      core_leaves = state_of(isl, other_holder.get());
    }
  }
  // Both functions may change what the map's other holders see.
  isl_basic_map* shared = raw(map).references > 1 ? map : nullptr;
  map = removes ? isl.isl_basic_map_remove_redundancies(map)
                : isl.isl_basic_map_detect_equalities(map);
  if (!core || map == nullptr) return {};
  const MapState after = state_of(isl, map);
  if (*core == after && core_leaves == state_of(isl, shared)) return {true};
  return {true, case_fields(removes ? "remove_redundant" : "affine_hull", json_matrix(input.rows),
                            "", *core, after)};
}

CrossCheck cross_check_mapping(const AcceleratedIsl& isl, isl_basic_map*& target,
                               isl_basic_map* source, RawColumnMap* columns) {
  // isl would come back here to make a twin, so the stand-in's rows are taken back instead.
  const bridge::RawBasicMap fields = raw(target);
  const std::vector<void*> rows(fields.inequality_rows,
                                fields.inequality_rows + fields.room_for_rows);
  const bool answered = append_mapped_rows(isl, target, source, *columns);
  const MapState core = state_of(isl, target);
  raw(target) = fields;
  std::ranges::copy(rows, fields.inequality_rows);

  target = isl.isl_basic_map_add_constraints_dim_map(target, source, columns);
  if (!answered || target == nullptr) return {};
  const MapState after = state_of(isl, target);
  if (core == after) return {true};
  return {true, case_fields("is_equal", json_matrix(core.rows) + ',' + json_matrix(after.rows),
                            expect_field(true), core, after)};
}

std::string unequal_numbers_case(const std::vector<Integer>& core,
                                 const std::vector<Integer>& isl) {
  // Each list becomes one row with a last coefficient of 1, so that no two lists are the same set.
  const auto as_set = [size = std::max(core.size(), isl.size())](std::vector<Integer> row) {
    row.resize(size);
    row.emplace_back(1);
    ConstraintMatrix set(size);
    set.add_equality(row);
    return json_matrix(set);
  };
  return R"("op":"is_equal","args":[)" + as_set(core) + ',' + as_set(isl) + R"(],"expect":true)";
}

}  // namespace sdbm::preload
