#include "sdbm/isl.h"

#include <isl/mat.h>

#include <climits>
#include <cstdlib>
#include <utility>

#include "bridge/isl_rows.h"
#include "bridge/linked_isl.h"
#include "sdbm/decide.h"

namespace sdbm {

const bridge::IslAccess& bridge::linked_isl() {
  static const bridge::IslAccess access = [] {
    bridge::IslApi api;
#define SDBM_LINK(name) api.name = &::name;
    SDBM_READING_FUNCTIONS(SDBM_LINK)
#undef SDBM_LINK
    const char* choice = std::getenv("SDBM_ISL_PUBLIC_ONLY");
    bridge::IslAccess probed = bridge::IslAccess::probe(api);
    if (choice != nullptr && *choice != '\0') probed.encoding = bridge::Encoding::unknown;
    return probed;
  }();
  return access;
}

namespace {

using bridge::linked_isl;

template <class T>
T* required(T* argument) {
  if (argument == nullptr) throw Error("the isl object is null");
  return argument;
}

template <class T>
IslOwned<T> own(T* result) {
  if (result == nullptr) throw Error("isl reported a failure");
  return IslOwned<T>(result);
}

std::size_t count_dims(isl_space* space) { return isl_space_dim(required(space), isl_dim_all); }

void require_dims(isl_space* space, std::size_t dims) {
  if (count_dims(space) == dims) return;
  throw Error("mismatched dimensions: " + std::to_string(count_dims(space)) + " and " +
              std::to_string(dims));
}

// isl passes its sets to its functions on maps in the same way.
isl_basic_map* as_map(isl_basic_set* set) { return reinterpret_cast<isl_basic_map*>(set); }

isl_map* as_map(isl_set* set) { return reinterpret_cast<isl_map*>(set); }

isl_basic_map* integer_map(isl_basic_map* map) {
  if (isl_basic_map_is_rational(required(map)) != isl_bool_false)
    throw Error("the set is rational");
  return map;
}

IslOwned<isl_mat> write_rows(isl_ctx* context, const MatrixView& matrix, std::size_t begin,
                             std::size_t end) {
  auto rows = own(isl_mat_alloc(context, end - begin, matrix.columns()));
  for (std::size_t r = begin; r < end; ++r) {
    for (std::size_t c = 0; c < matrix.columns(); ++c) {
      const Integer entry = matrix.at(r, c);
      const int row = static_cast<int>(r - begin);
      const int column = static_cast<int>(c);
      if (entry >= INT_MIN && entry <= INT_MAX) {
        const int small = static_cast<int>(entry.to_int64());
        rows = own(isl_mat_set_element_si(rows.release(), row, column, small));
      } else {
        auto value = to_isl(context, entry);
        rows = own(isl_mat_set_element_val(rows.release(), row, column, value.release()));
      }
    }
  }
  return rows;
}

/// The equalities and the inequalities.
std::pair<IslOwned<isl_mat>, IslOwned<isl_mat>> write_matrix(isl_space* space,
                                                             const ConstraintMatrix& matrix) {
  require_dims(space, matrix.dims());
  isl_ctx* context = isl_space_get_ctx(space);
  return {write_rows(context, matrix, 0, matrix.equalities()),
          write_rows(context, matrix, matrix.equalities(), matrix.rows())};
}

/// Calls `visit(part)` for each basic map, without a copy of its rows.
template <class Visit>
void for_each_part(isl_map* map, Visit visit) {
  // isl copies a part that is not final yet.
  const bridge::FreeOfCharge free_of_charge(linked_isl(), isl_map_get_ctx(required(map)));
  bridge::for_each_in(map, isl_map_foreach_basic_map, isl_basic_map_free, visit);
}

/// `make(part)` gives an isl_basic_map that is the caller's to free.
///
/// isl_map_union would remove each part's redundant rows, to compare them. isl_basic_map_union does
/// not, and marks its result as perhaps overlapping; isl_map_union_disjoint keeps that mark.
template <class Make>
IslOwned<isl_map> write_union(isl_space* space, const Set& set, const Make& make) {
  require_dims(space, set.dims());
  const bridge::FreeOfCharge free_of_charge(linked_isl(), isl_space_get_ctx(space));
  IslOwned<isl_basic_map> first;
  IslOwned<isl_map> all;
  for (const ConstraintMatrix& part : set.parts()) {
    IslOwned<isl_basic_map> next(make(part));
    if (isl_basic_map_plain_is_empty(next.get()) == isl_bool_true) continue;
    if (all != nullptr) {
      all = own(isl_map_union_disjoint(all.release(), isl_map_from_basic_map(next.release())));
    } else if (first != nullptr) {
      all = own(isl_basic_map_union(first.release(), next.release()));
    } else {
      first = std::move(next);
    }
  }
  if (all != nullptr) return all;
  return own(first != nullptr ? isl_map_from_basic_map(first.release())
                              : isl_map_empty(isl_space_copy(space)));
}

}  // namespace

Integer from_isl(isl_val* value) {
  if (isl_val_is_int(required(value)) != isl_bool_true) throw Error("the value is no integer");
  const bridge::FreeOfCharge free_of_charge(linked_isl(), isl_val_get_ctx(value));
  return bridge::read_integer(linked_isl().api, value);
}

ConstraintMatrix from_isl(isl_basic_set* set) { return from_isl(as_map(set)); }

ConstraintMatrix from_isl(isl_basic_map* map) {
  return bridge::read_matrix(linked_isl(), required(map));
}

Set from_isl(isl_set* set) { return from_isl(as_map(set)); }

Set from_isl(isl_map* map) {
  Set all = Set::nothing(count_dims(own(isl_map_get_space(required(map))).get()));
  for_each_part(map, [&all](isl_basic_map* part) { all.add_part(from_isl(part)); });
  return all;
}

Result<bool> is_empty(isl_set* set, const Options& options) {
  return is_empty(as_map(set), options);
}

Result<bool> is_empty(isl_map* map, const Options& options) {
  Result<bool> all = true;
  for_each_part(map, [&](isl_basic_map* part) {
    if (all.ok() && !all.value()) return;
    // One part with a point settles it, even after one that was not decided.
    const Result<bool> one = is_empty(part, options);
    if (all.ok() || (one.ok() && !one.value())) all = one;
  });
  return all;
}

Result<bool> is_empty(isl_basic_set* set, const Options& options) {
  return is_empty(as_map(set), options);
}

Result<bool> is_empty(isl_basic_map* map, const Options& options) {
  if (isl_basic_map_plain_is_empty(integer_map(map)) == isl_bool_true) return true;
  const bridge::IslRows rows(linked_isl(), map);
  if (rows.hold_at_cached_point()) return false;
  return is_empty(rows.view(), options);
}

bool reads_isl_directly() { return linked_isl().reads_directly(); }

std::vector<std::string> dim_names(isl_space* space) {
  std::vector<std::string> names;
  for (const isl_dim_type type : {isl_dim_param, isl_dim_in, isl_dim_out}) {
    for (int k = 0; k < isl_space_dim(required(space), type); ++k) {
      const char* name = isl_space_get_dim_name(space, type, k);
      names.emplace_back(name == nullptr ? "" : name);
    }
  }
  return names;
}

IslOwned<isl_val> to_isl(isl_ctx* context, const Integer& value) {
  const bridge::FreeOfCharge free_of_charge(linked_isl(), required(context));
  if (value >= LONG_MIN && value <= LONG_MAX) {
    return own(isl_val_int_from_si(required(context), value.to_int64()));
  }
  return own(isl_val_read_from_str(required(context), value.to_string().c_str()));
}

IslOwned<isl_basic_set> to_isl_set(isl_ctx* context, const ConstraintMatrix& matrix) {
  const bridge::FreeOfCharge free_of_charge(linked_isl(), required(context));
  return to_isl_set(own(isl_space_set_alloc(required(context), 0, matrix.dims())).get(), matrix);
}

IslOwned<isl_basic_set> to_isl_set(isl_space* space, const ConstraintMatrix& matrix) {
  if (isl_space_is_map(required(space)) != isl_bool_false) throw Error("the space is a map's");
  const bridge::FreeOfCharge free_of_charge(linked_isl(), isl_space_get_ctx(space));
  auto [equalities, inequalities] = write_matrix(space, matrix);
  return own(isl_basic_set_from_constraint_matrices(isl_space_copy(space), equalities.release(),
                                                    inequalities.release(), isl_dim_cst,
                                                    isl_dim_param, isl_dim_set, isl_dim_div));
}

IslOwned<isl_basic_map> to_isl_map(isl_space* space, const ConstraintMatrix& matrix) {
  if (isl_space_is_map(required(space)) != isl_bool_true) throw Error("the space is no map's");
  const bridge::FreeOfCharge free_of_charge(linked_isl(), isl_space_get_ctx(space));
  auto [equalities, inequalities] = write_matrix(space, matrix);
  return own(isl_basic_map_from_constraint_matrices(
      isl_space_copy(space), equalities.release(), inequalities.release(), isl_dim_cst,
      isl_dim_param, isl_dim_in, isl_dim_out, isl_dim_div));
}

IslOwned<isl_set> to_isl_set(isl_ctx* context, const Set& set) {
  const bridge::FreeOfCharge free_of_charge(linked_isl(), required(context));
  return to_isl_set(own(isl_space_set_alloc(context, 0, set.dims())).get(), set);
}

IslOwned<isl_set> to_isl_set(isl_space* space, const Set& set) {
  if (isl_space_is_map(required(space)) != isl_bool_false) throw Error("the space is a map's");
  const auto make = [space](const ConstraintMatrix& part) {
    return as_map(to_isl_set(space, part).release());
  };
  return IslOwned<isl_set>(reinterpret_cast<isl_set*>(write_union(space, set, make).release()));
}

IslOwned<isl_map> to_isl_map(isl_space* space, const Set& set) {
  if (isl_space_is_map(required(space)) != isl_bool_true) throw Error("the space is no map's");
  return write_union(space, set, [space](const ConstraintMatrix& part) {
    return to_isl_map(space, part).release();
  });
}

}  // namespace sdbm
