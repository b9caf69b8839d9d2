#include "snapshot.h"

#include <algorithm>

#include "divisions.h"

namespace sdbm::preload {
namespace {

auto space_of(const IslLibrary& isl, isl_basic_map* map) {
  return own(isl.isl_basic_map_get_space(map), isl.isl_space_free);
}

auto space_of(const IslLibrary& isl, isl_map* map) {
  return own(isl.isl_map_get_space(map), isl.isl_space_free);
}

using MatrixGetter = decltype(IslLibrary::isl_basic_map_equalities_matrix);

bool read_rows(const IslLibrary& isl, MatrixGetter get, isl_basic_map* map,
               std::vector<Row>& rows) {
  const auto matrix = own(
      get(map, isl_dim_cst, isl_dim_param, isl_dim_in, isl_dim_out, isl_dim_div), isl.isl_mat_free);
  if (!matrix) return false;
  const int columns = isl.isl_mat_cols(matrix.get());
  for (int index = 0; index < isl.isl_mat_rows(matrix.get()); ++index) {
    Row& row = rows.emplace_back();
    row.reserve(static_cast<std::size_t>(columns));
    for (int column = 0; column < columns; ++column) {
      row.push_back(take_digits(isl, isl.isl_mat_get_element_val(matrix.get(), index, column)));
      if (row.back().empty()) return false;
    }
  }
  return true;
}

bool add_disjunct(const IslLibrary& isl, isl_basic_map* map, Snapshot& snapshot) {
  if (isl.isl_basic_map_is_rational(map) == isl_bool_true) {
    snapshot.rational = true;
    return true;
  }
  Disjunct& disjunct = snapshot.disjuncts.emplace_back();
  disjunct.locals = static_cast<std::size_t>(isl.isl_basic_map_dim(map, isl_dim_div));
  return read_rows(isl, isl.isl_basic_map_equalities_matrix, map, disjunct.equalities) &&
         read_rows(isl, isl.isl_basic_map_inequalities_matrix, map, disjunct.inequalities) &&
         (disjunct.locals == 0 || add_division_rows(isl, map, disjunct));
}

std::optional<Snapshot> read_space(const IslLibrary& isl, isl_space* space) {
  if (space == nullptr) return std::nullopt;
  Snapshot snapshot;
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
  const auto rearrange = [&](Row& row) {
    Row moved = {row.front()};
    for (const void* parameter : order) {
      const auto place = std::find(old.begin(), old.end(), parameter);
      moved.push_back(place == old.end() ? "0" : *(row.begin() + 1 + (place - old.begin())));
    }
    moved.insert(moved.end(), row.begin() + 1 + std::ssize(old), row.end());
    row = std::move(moved);
  };
  for (Disjunct& disjunct : snapshot.disjuncts) {
    for (Row& row : disjunct.equalities) rearrange(row);
    for (Row& row : disjunct.inequalities) rearrange(row);
  }
  snapshot.dims += order.size() - old.size();
  snapshot.parameters = order;
}

}  // namespace

std::optional<Snapshot> take_snapshot(const IslLibrary& isl, isl_basic_map* map) {
  std::optional<Snapshot> snapshot = read_space(isl, space_of(isl, map).get());
  if (!snapshot || !add_disjunct(isl, map, *snapshot)) return std::nullopt;
  return snapshot;
}

std::optional<Snapshot> take_snapshot(const IslLibrary& isl, isl_map* map) {
  std::optional<Snapshot> snapshot = read_space(isl, space_of(isl, map).get());
  if (!snapshot) return std::nullopt;
  auto visit = [&](isl_basic_map* part) {
    return add_disjunct(isl, own(part, isl.isl_basic_map_free).get(), *snapshot);
  };
  const auto callback = [](isl_basic_map* part, void* visitor) {
    return (*static_cast<decltype(visit)*>(visitor))(part) ? isl_stat_ok : isl_stat_error;
  };
  if (isl.isl_map_foreach_basic_map(map, callback, &visit) != isl_stat_ok) return std::nullopt;
  return snapshot;
}

bool same_tuples(const IslLibrary& isl, isl_basic_map* a, isl_basic_map* b) {
  return isl.isl_space_has_equal_tuples(space_of(isl, a).get(), space_of(isl, b).get()) ==
         isl_bool_true;
}

bool same_tuples(const IslLibrary& isl, isl_map* a, isl_map* b) {
  return isl.isl_space_has_equal_tuples(space_of(isl, a).get(), space_of(isl, b).get()) ==
         isl_bool_true;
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

}  // namespace sdbm::preload
