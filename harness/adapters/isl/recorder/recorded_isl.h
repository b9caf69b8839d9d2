#pragma once

#include <isl/aff.h>
#include <isl/id.h>
#include <isl/ilp.h>
#include <isl/set.h>
#include <isl/union_map.h>
#include <isl/union_set.h>

#include <array>

#include "preload/isl_copy.h"
#include "recorder/relation_functions.h"

// The questions that the recorder stands in for, and how each is observed.
#define SDBM_HOOKED_FUNCTIONS(X)             \
  X(isl_basic_set_is_empty, kEmptiness)      \
  X(isl_basic_map_is_empty, kEmptiness)      \
  X(isl_set_is_empty, kEmptiness)            \
  X(isl_map_is_empty, kEmptiness)            \
  X(isl_union_set_is_empty, kUnionEmptiness) \
  X(isl_union_map_is_empty, kUnionEmptiness) \
  X(isl_basic_set_is_subset, kSubset)        \
  X(isl_basic_map_is_subset, kSubset)        \
  X(isl_set_is_subset, kSubset)              \
  X(isl_map_is_subset, kSubset)              \
  X(isl_basic_set_is_equal, kEqual)          \
  X(isl_basic_map_is_equal, kEqual)          \
  X(isl_set_is_equal, kEqual)                \
  X(isl_map_is_equal, kEqual)

// And the operations: isl's function, the shape of its arguments, and the case's `op`.
#define SDBM_HOOKED_OPERATIONS(X)                                 \
  X(isl_set_coalesce, unary, "coalesce")                          \
  X(isl_map_coalesce, unary, "coalesce")                          \
  X(isl_set_complement, unary, "complement")                      \
  X(isl_map_complement, unary, "complement")                      \
  X(isl_set_gist, binary, "gist")                                 \
  X(isl_map_gist, binary, "gist")                                 \
  X(isl_basic_set_gist, binary, "gist")                           \
  X(isl_basic_map_gist, binary, "gist")                           \
  X(isl_set_gist_basic_set, binary, "gist")                       \
  X(isl_map_gist_basic_map, binary, "gist")                       \
  X(isl_set_lexmax, extreme, "lexmax")                            \
  X(isl_set_lexmax_pw_multi_aff, extreme, "lexmax")               \
  X(isl_map_lexmax, extreme, "lexmax")                            \
  X(isl_map_lexmax_pw_multi_aff, extreme, "lexmax")               \
  X(isl_basic_set_lexmax, extreme, "lexmax")                      \
  X(isl_basic_map_lexmax, extreme, "lexmax")                      \
  X(isl_map_partial_lexmax, partial_extreme, "lexmax")            \
  X(isl_basic_map_partial_lexmax, partial_extreme, "lexmax")      \
  X(isl_set_lexmin, extreme, "lexmin")                            \
  X(isl_set_lexmin_pw_multi_aff, extreme, "lexmin")               \
  X(isl_map_lexmin, extreme, "lexmin")                            \
  X(isl_map_lexmin_pw_multi_aff, extreme, "lexmin")               \
  X(isl_basic_set_lexmin, extreme, "lexmin")                      \
  X(isl_basic_map_lexmin, extreme, "lexmin")                      \
  X(isl_basic_map_lexmin_pw_multi_aff, extreme, "lexmin")         \
  X(isl_map_partial_lexmin, partial_extreme, "lexmin")            \
  X(isl_basic_map_partial_lexmin, partial_extreme, "lexmin")      \
  X(isl_set_max_val, optimum, "maximize")                         \
  X(isl_basic_set_max_val, optimum, "maximize")                   \
  X(isl_set_min_val, optimum, "minimize")                         \
  X(isl_set_project_out, projection, "project")                   \
  X(isl_map_project_out, projection, "project")                   \
  X(isl_basic_set_project_out, projection, "project")             \
  X(isl_basic_map_project_out, projection, "project")             \
  X(isl_set_remove_redundancies, unary, "remove_redundant")       \
  X(isl_map_remove_redundancies, unary, "remove_redundant")       \
  X(isl_basic_set_remove_redundancies, unary, "remove_redundant") \
  X(isl_basic_map_remove_redundancies, unary, "remove_redundant") \
  X(isl_set_subtract, binary, "subtract")                         \
  X(isl_map_subtract, binary, "subtract")

// Those with which it reads its arguments, or copies of them.
#define SDBM_SNAPSHOT_FUNCTIONS(X)  \
  X(isl_aff_dim)                    \
  X(isl_aff_get_coefficient_val)    \
  X(isl_aff_get_constant_val)       \
  X(isl_aff_get_domain_space)       \
  X(isl_basic_map_copy)             \
  X(isl_basic_map_intersect_domain) \
  X(isl_basic_set_copy)             \
  X(isl_map_copy)                   \
  X(isl_map_free)                   \
  X(isl_set_copy)                   \
  X(isl_space_has_equal_params)     \
  X(isl_id_free)                    \
  X(isl_map_foreach_basic_map)      \
  X(isl_map_get_ctx)                \
  X(isl_map_get_space)              \
  X(isl_space_dim)                  \
  X(isl_space_get_dim_id)           \
  X(isl_space_has_dim_id)           \
  X(isl_space_has_equal_tuples)     \
  X(isl_union_map_get_ctx)

namespace sdbm::preload {

/// One copy of isl, with the functions that it had before the recorder stood in for them.
class RecordedIsl {
 public:
  constexpr RecordedIsl() = default;
  /// False if the copy lacks a function that it takes to read an argument.
  bool connect(const IslCopy& copy);

  const bridge::IslAccess& access() const { return access_; }
  const bridge::ConverterApi& converter_api() const { return converter_api_; }
  const ElfObject& object() const { return object_; }

  SDBM_HOOKED_FUNCTIONS(SDBM_DECLARE_FUNCTION)
  SDBM_HOOKED_OPERATIONS(SDBM_DECLARE_FUNCTION)
  SDBM_HOOKED_RELATIONS(SDBM_DECLARE_FUNCTION)
  SDBM_DECLARE_FUNCTION(isl_union_access_info_compute_flow)
  SDBM_SNAPSHOT_FUNCTIONS(SDBM_DECLARE_FUNCTION)

 private:
  ElfObject object_;
  bridge::IslAccess access_{{}};
  bridge::ConverterApi converter_api_;
};

/// By IslCopy::place().
inline constinit std::array<RecordedIsl, kMostCopies> recorded_copies;

}  // namespace sdbm::preload
