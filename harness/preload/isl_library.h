#pragma once

#include <isl/aff.h>
#include <isl/ctx.h>
#include <isl/id.h>
#include <isl/local_space.h>
#include <isl/map.h>
#include <isl/mat.h>
#include <isl/options.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/union_map.h>
#include <isl/union_set.h>
#include <isl/val.h>

#include <memory>
#include <string>

// The functions that the recorder stands in for.
#define SDBM_HOOKED_FUNCTIONS(X) \
  X(isl_malloc_or_die)           \
  X(isl_calloc_or_die)           \
  X(isl_realloc_or_die)          \
  X(isl_basic_set_is_empty)      \
  X(isl_basic_map_is_empty)      \
  X(isl_set_is_empty)            \
  X(isl_map_is_empty)            \
  X(isl_union_set_is_empty)      \
  X(isl_union_map_is_empty)      \
  X(isl_basic_set_is_subset)     \
  X(isl_basic_map_is_subset)     \
  X(isl_set_is_subset)           \
  X(isl_map_is_subset)           \
  X(isl_basic_set_is_equal)      \
  X(isl_basic_map_is_equal)      \
  X(isl_set_is_equal)            \
  X(isl_map_is_equal)

// The functions with which it reads a set. None changes its argument.
#define SDBM_READING_FUNCTIONS(X)      \
  X(isl_aff_dim)                       \
  X(isl_aff_free)                      \
  X(isl_aff_get_coefficient_val)       \
  X(isl_aff_get_constant_val)          \
  X(isl_aff_get_denominator_val)       \
  X(isl_basic_map_dim)                 \
  X(isl_basic_map_equalities_matrix)   \
  X(isl_basic_map_free)                \
  X(isl_basic_map_get_ctx)             \
  X(isl_basic_map_get_local_space)     \
  X(isl_basic_map_get_space)           \
  X(isl_basic_map_inequalities_matrix) \
  X(isl_basic_map_is_rational)         \
  X(isl_basic_map_plain_is_empty)      \
  X(isl_ctx_last_error)                \
  X(isl_ctx_set_error)                 \
  X(isl_id_free)                       \
  X(isl_local_space_free)              \
  X(isl_local_space_get_div)           \
  X(isl_local_space_is_set)            \
  X(isl_local_space_wrap)              \
  X(isl_map_foreach_basic_map)         \
  X(isl_map_get_space)                 \
  X(isl_mat_cols)                      \
  X(isl_mat_free)                      \
  X(isl_mat_get_element_val)           \
  X(isl_mat_rows)                      \
  X(isl_options_get_on_error)          \
  X(isl_options_set_on_error)          \
  X(isl_space_dim)                     \
  X(isl_space_free)                    \
  X(isl_space_get_dim_id)              \
  X(isl_space_has_dim_id)              \
  X(isl_space_has_equal_tuples)        \
  X(isl_val_cmp_si)                    \
  X(isl_val_free)                      \
  X(isl_val_get_num_si)                \
  X(isl_val_mul)                       \
  X(isl_val_sub)                       \
  X(isl_val_sub_ui)                    \
  X(isl_val_to_str)

namespace sdbm::preload {

/// One copy of isl that the program has loaded. The recorder links to none and loads none, so a
/// program without isl stays without, and one with its own version keeps it.
struct IslLibrary {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name being declared
#define SDBM_DECLARE(name) decltype(&::name) name = nullptr;
  SDBM_HOOKED_FUNCTIONS(SDBM_DECLARE)
  SDBM_READING_FUNCTIONS(SDBM_DECLARE)
#undef SDBM_DECLARE

  const void* base = nullptr;  ///< Where it is mapped.
  bool readable = false;       ///< Whether it has every reading function.
};

template <class T, class Free>
std::unique_ptr<T, Free> own(T* object, Free release) {
  return {object, release};
}

/// The digits of an integer, which it frees. Empty if isl fails.
std::string take_digits(const IslLibrary& isl, isl_val* integer);

struct Caller {
  /// The isl that the call would have reached without the recorder. Its functions are null if the
  /// program has none.
  const IslLibrary& isl;
  bool inside_isl;
};

/// Takes no lock once the page of the address has been seen, so it is safe in threads and after
/// fork.
Caller identify_caller(const void* return_address);

}  // namespace sdbm::preload
