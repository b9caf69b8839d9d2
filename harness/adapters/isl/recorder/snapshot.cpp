#include "recorder/snapshot.h"

#include <algorithm>
#include <cstdlib>

#include "bridge/isl_rows.h"
#include "protocol/matrix_json.h"

namespace sdbm::preload {
namespace {

using bridge::own;

auto space_of(const RecordedIsl& isl, isl_basic_map* map) {
  return own(isl.access().api.isl_basic_map_get_space(map), isl.access().api.isl_space_free);
}

auto space_of(const RecordedIsl& isl, isl_map* map) {
  return own(isl.isl_map_get_space(map), isl.access().api.isl_space_free);
}

bool add_part(const RecordedIsl& isl, isl_basic_map* map, Snapshot& snapshot) {
  snapshot.rational |= isl.access().api.isl_basic_map_is_rational(map) == isl_bool_true;
  try {
    snapshot.parts.emplace_back(bridge::IslRows(isl.access(), map).view());
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::optional<Snapshot> read_space(const RecordedIsl& isl, isl_space* space) {
  if (space == nullptr) return std::nullopt;
  Snapshot snapshot;
  snapshot.inputs = static_cast<std::size_t>(isl.isl_space_dim(space, isl_dim_in));
  snapshot.dims = static_cast<std::size_t>(isl.isl_space_dim(space, isl_dim_all));
  snapshot.parameters.resize(static_cast<std::size_t>(isl.isl_space_dim(space, isl_dim_param)));
  for (unsigned index = 0; index < snapshot.parameters.size(); ++index) {
    if (isl.isl_space_has_dim_id(space, isl_dim_param, index) != isl_bool_true) continue;
    const auto id = own(isl.isl_space_get_dim_id(space, isl_dim_param, index), isl.isl_id_free);
    snapshot.parameters[index] = id.get();
  }
  return snapshot;
}

void move_parameters(Snapshot& snapshot, const std::vector<const void*>& order) {
  const std::vector<const void*>& old = snapshot.parameters;
  snapshot.dims += order.size() - old.size();
  for (ConstraintMatrix& part : snapshot.parts) {
    ConstraintMatrix moved(snapshot.dims, part.locals());
    for (std::size_t index = 0; index < part.rows(); ++index) {
      const ConstraintMatrix::Row before = part.row(index);
      ConstraintMatrix::Row row = {before.front()};
      for (const void* parameter : order) {
        const auto place = std::find(old.begin(), old.end(), parameter);
        row.push_back(place == old.end() ? 0 : before[1 + (place - old.begin())]);
      }
      row.insert(row.end(), before.begin() + 1 + std::ssize(old), before.end());
      moved.add(row, index < part.equalities());
    }
    part = std::move(moved);
  }
  snapshot.parameters = order;
}

void align_parameters(Snapshot& a, Snapshot& b) {
  if (a.parameters == b.parameters) return;
  std::vector<const void*> order = a.parameters;
  for (const void* parameter : b.parameters) {
    if (std::find(order.begin(), order.end(), parameter) == order.end()) order.push_back(parameter);
  }
  move_parameters(a, order);
  move_parameters(b, order);
}

}  // namespace

std::optional<Snapshot> take_snapshot(const RecordedIsl& isl, isl_basic_map* map) {
  std::optional<Snapshot> snapshot = read_space(isl, space_of(isl, map).get());
  if (!snapshot || !add_part(isl, map, *snapshot)) return std::nullopt;
  return snapshot;
}

std::optional<Snapshot> take_snapshot(const RecordedIsl& isl, isl_map* map) {
  // Visiting a part may copy it.
  const bridge::FreeOfCharge free_of_charge(isl.access(), isl.isl_map_get_ctx(map));
  std::optional<Snapshot> snapshot = read_space(isl, space_of(isl, map).get());
  if (!snapshot) return std::nullopt;
  auto visit = [&](isl_basic_map* part) {
    return add_part(isl, own(part, isl.access().api.isl_basic_map_free).get(), *snapshot);
  };
  const auto callback = [](isl_basic_map* part, void* visitor) {
    return (*static_cast<decltype(visit)*>(visitor))(part) ? isl_stat_ok : isl_stat_error;
  };
  if (isl.isl_map_foreach_basic_map(map, callback, &visit) != isl_stat_ok) return std::nullopt;
  return snapshot;
}

std::optional<Snapshot> take_within(const RecordedIsl& isl, isl_basic_map* map,
                                    isl_basic_set* domain) {
  const bridge::FreeOfCharge free_of_charge(isl.access(), context_of(isl, map));
  const auto within = own(isl.isl_basic_map_intersect_domain(isl.isl_basic_map_copy(map),
                                                             isl.isl_basic_set_copy(domain)),
                          isl.access().api.isl_basic_map_free);
  return within != nullptr ? take_snapshot(isl, within.get()) : std::nullopt;
}

std::optional<Snapshot> take_within(const RecordedIsl& isl, isl_map* map, isl_set* domain) {
  const bridge::FreeOfCharge free_of_charge(isl.access(), context_of(isl, map));
  const auto within =
      own(isl.isl_map_intersect_domain(isl.isl_map_copy(map), isl.isl_set_copy(domain)),
          isl.isl_map_free);
  return within != nullptr ? take_snapshot(isl, within.get()) : std::nullopt;
}

template <class Map>
std::optional<std::string> take_objective(const RecordedIsl& isl, isl_aff* function, Map* set) {
  const bridge::IslApi& api = isl.access().api;
  const bridge::FreeOfCharge free_of_charge(isl.access(), context_of(isl, set));
  const auto space = own(isl.isl_aff_get_domain_space(function), api.isl_space_free);
  if (isl.isl_aff_dim(function, isl_dim_div) != 0 ||
      isl.isl_space_has_equal_params(space.get(), space_of(isl, set).get()) != isl_bool_true)
    return std::nullopt;
  std::vector<Integer> row;
  const auto append = [&](isl_val* value) {
    const auto text = own(api.isl_val_to_str(own(value, api.isl_val_free).get()), std::free);
    const std::optional<Integer> number =
        text != nullptr ? Integer::parse(text.get()) : std::nullopt;
    if (number) row.push_back(*number);
    return number.has_value();
  };
  if (!append(isl.isl_aff_get_constant_val(function))) return std::nullopt;
  for (const isl_dim_type type : {isl_dim_param, isl_dim_in}) {
    for (int index = 0; index < isl.isl_aff_dim(function, type); ++index) {
      if (!append(isl.isl_aff_get_coefficient_val(function, type, index))) return std::nullopt;
    }
  }
  return harness::json_integers(row);
}

template std::optional<std::string> take_objective(const RecordedIsl&, isl_aff*, isl_basic_map*);
template std::optional<std::string> take_objective(const RecordedIsl&, isl_aff*, isl_map*);

template <class First, class Second>
std::vector<Snapshot> take_both(const RecordedIsl& isl, First* a, Second* b) {
  if (isl.isl_space_has_equal_tuples(space_of(isl, a).get(), space_of(isl, b).get()) !=
      isl_bool_true)
    return {};
  std::optional<Snapshot> first = take_snapshot(isl, a);
  std::optional<Snapshot> second = take_snapshot(isl, b);
  if (!first || !second) return {};
  align_parameters(*first, *second);
  return {std::move(*first), std::move(*second)};
}

template std::vector<Snapshot> take_both(const RecordedIsl&, isl_basic_map*, isl_basic_map*);
template std::vector<Snapshot> take_both(const RecordedIsl&, isl_map*, isl_basic_map*);
template std::vector<Snapshot> take_both(const RecordedIsl&, isl_map*, isl_map*);

}  // namespace sdbm::preload
