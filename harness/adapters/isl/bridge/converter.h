#pragma once

#include <isl/aff.h>
#include <isl/id.h>
#include <isl/schedule.h>
#include <isl/schedule_node.h>
#include <isl/union_map.h>

#include <unordered_map>

#include "bridge/isl_access.h"
#include "sdbm/schedule.h"

// The functions of isl with which spaces, unions and schedule trees are read and written.
#define SDBM_CONVERTING_FUNCTIONS(X)              \
  X(isl_id_alloc)                                 \
  X(isl_id_copy)                                  \
  X(isl_id_free)                                  \
  X(isl_id_get_name)                              \
  X(isl_map_foreach_basic_map)                    \
  X(isl_map_free)                                 \
  X(isl_map_get_space)                            \
  X(isl_multi_union_pw_aff_free)                  \
  X(isl_multi_union_pw_aff_get_union_pw_aff)      \
  X(isl_schedule_get_root)                        \
  X(isl_schedule_node_band_get_partial_schedule)  \
  X(isl_schedule_node_band_get_permutable)        \
  X(isl_schedule_node_band_member_get_coincident) \
  X(isl_schedule_node_band_n_member)              \
  X(isl_schedule_node_context_get_context)        \
  X(isl_schedule_node_domain_get_domain)          \
  X(isl_schedule_node_filter_get_filter)          \
  X(isl_schedule_node_free)                       \
  X(isl_schedule_node_get_child)                  \
  X(isl_schedule_node_get_type)                   \
  X(isl_schedule_node_guard_get_guard)            \
  X(isl_schedule_node_mark_get_id)                \
  X(isl_schedule_node_n_children)                 \
  X(isl_space_add_dims)                           \
  X(isl_space_copy)                               \
  X(isl_space_dim)                                \
  X(isl_space_domain)                             \
  X(isl_space_domain_is_wrapping)                 \
  X(isl_space_get_dim_id)                         \
  X(isl_space_get_tuple_id)                       \
  X(isl_space_has_dim_id)                         \
  X(isl_space_has_tuple_id)                       \
  X(isl_space_is_params)                          \
  X(isl_space_is_set)                             \
  X(isl_space_is_wrapping)                        \
  X(isl_space_map_from_domain_and_range)          \
  X(isl_space_params_alloc)                       \
  X(isl_space_range)                              \
  X(isl_space_range_is_wrapping)                  \
  X(isl_space_set_dim_id)                         \
  X(isl_space_set_from_params)                    \
  X(isl_space_set_tuple_id)                       \
  X(isl_space_unwrap)                             \
  X(isl_space_wrap)                               \
  X(isl_union_map_add_map)                        \
  X(isl_union_map_empty)                          \
  X(isl_union_map_foreach_map)                    \
  X(isl_union_map_free)                           \
  X(isl_union_map_from_union_pw_aff)              \
  X(isl_union_map_get_space)

// And those that isl exports, but declares in its private headers only.
#define SDBM_BUILDING_FUNCTIONS(X)                                                       \
  X(isl_basic_map_alloc_div, int(isl_basic_map*))                                        \
  X(isl_basic_map_alloc_equality, int(isl_basic_map*))                                   \
  X(isl_basic_map_alloc_inequality, int(isl_basic_map*))                                 \
  X(isl_basic_map_alloc_space, isl_basic_map*(isl_space*, unsigned, unsigned, unsigned)) \
  X(isl_basic_map_finalize, isl_basic_map*(isl_basic_map*))                              \
  X(isl_basic_map_simplify, isl_basic_map*(isl_basic_map*))                              \
  X(isl_map_add_basic_map, isl_map*(isl_map*, isl_basic_map*))                           \
  X(isl_map_alloc_space, isl_map*(isl_space*, int, unsigned))                            \
  X(isl_seq_cpy, void(void*, void*, unsigned))

namespace sdbm::bridge {

template <class T>
T* succeeded(T* result) {
  if (result == nullptr) throw Error("isl reported a failure");
  return result;
}

struct ConverterApi {
  SDBM_CONVERTING_FUNCTIONS(SDBM_DECLARE_FUNCTION)
#define SDBM_DECLARE(name, ...) std::add_pointer_t<__VA_ARGS__> name = nullptr;
  SDBM_BUILDING_FUNCTIONS(SDBM_DECLARE)
#undef SDBM_DECLARE
  /// For what those cannot build. It keeps the space, and may be null.
  isl_map* (*write_publicly)(isl_space* space, const Set& set) = nullptr;
};

/// Without the space. Throws Error as the Converter does.
Set read_points(const IslAccess& isl, const ConverterApi& api, isl_map* map);

/// Between the spaces, relations and unions of one isl context and the library's. isl's sets are
/// passed as its maps. Each function keeps its argument, and throws Error if isl fails or a set is
/// rational. What it writes is the caller's to free.
///
/// isl tells names apart by a pointer of the user's too. So each isl_id that it reads gets a name
/// of its own, which is written as the same isl_id again.
class Converter {
 public:
  Converter(const IslAccess& isl, const ConverterApi& api, isl_ctx* context)
      : isl_(isl), api_(api), context_(context) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  Space read(isl_space* space);
  Relation read(isl_map* map);
  UnionRelation read(isl_union_map* all);
  std::string read(isl_id* id);
  /// Without the options of its bands. Also throws Error for an extension or an expansion.
  ScheduleTree read(isl_schedule* schedule);

  isl_space* write(const Space& space);
  isl_map* write(const Relation& relation);
  isl_union_map* write(const UnionRelation& all);

 private:
  using OwnedSpace = std::unique_ptr<isl_space, decltype(&isl_space_free)>;

  OwnedSpace owned(isl_space* space) const;
  std::string read_dim(isl_space* space, isl_dim_type type, unsigned index);
  Tuple read_tuple(isl_space* space, isl_dim_type type);
  std::optional<ScheduleTree> read_node(isl_schedule_node* node, std::size_t depth);
  ScheduleTree read_band(isl_schedule_node* node);
  isl_id* id_named(const std::string& name);
  void use_parameters_of(const Space& space);
  isl_space* write_tuple(const Tuple& tuple);
  bool can_build(const Set& set) const;
  template <class Cell>
  isl_basic_map* build(isl_space* space, const ConstraintMatrix& part) const;

  const IslAccess& isl_;
  const ConverterApi& api_;
  isl_ctx* context_;
  std::unordered_map<const isl_id*, std::string> name_of_id_;
  /// It holds a reference to each.
  std::unordered_map<std::string, isl_id*> id_of_name_;
  /// The last that were read, since the next space nearly always has the same.
  Space read_parameters_;
  /// The same for writing, with the sets that have been written over them, by hash.
  Space written_parameters_;
  OwnedSpace isl_parameters_ = {nullptr, nullptr};
  std::unordered_multimap<std::size_t, std::pair<Tuple, OwnedSpace>> written_tuples_;
};

}  // namespace sdbm::bridge
