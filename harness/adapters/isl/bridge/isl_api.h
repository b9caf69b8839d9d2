#pragma once

#include <isl/ctx.h>
#include <isl/map.h>
#include <isl/mat.h>
#include <isl/space.h>
#include <isl/val.h>

#include <memory>

// The functions of isl with which its objects are read.
#define SDBM_READING_FUNCTIONS(X)      \
  X(isl_basic_map_dim)                 \
  X(isl_basic_map_equalities_matrix)   \
  X(isl_basic_map_free)                \
  X(isl_basic_map_get_ctx)             \
  X(isl_basic_map_get_space)           \
  X(isl_basic_map_inequalities_matrix) \
  X(isl_basic_map_is_rational)         \
  X(isl_basic_map_plain_is_empty)      \
  X(isl_basic_map_read_from_str)       \
  X(isl_basic_map_sample)              \
  X(isl_ctx_alloc)                     \
  X(isl_ctx_free)                      \
  X(isl_ctx_get_max_operations)        \
  X(isl_ctx_reset_operations)          \
  X(isl_ctx_set_max_operations)        \
  X(isl_mat_cols)                      \
  X(isl_mat_free)                      \
  X(isl_mat_get_element_val)           \
  X(isl_mat_rows)                      \
  X(isl_space_free)                    \
  X(isl_val_cmp_si)                    \
  X(isl_val_free)                      \
  X(isl_val_get_num_si)                \
  X(isl_val_one)                       \
  X(isl_val_to_str)

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name being declared
#define SDBM_DECLARE_FUNCTION(name, ...) decltype(&::name) name = nullptr;

namespace sdbm::bridge {

/// One copy of isl. The bridge fills this by linking, and a preloaded library by looking up.
struct IslApi {
  SDBM_READING_FUNCTIONS(SDBM_DECLARE_FUNCTION)
};

template <class T, class Free>
std::unique_ptr<T, Free> own(T* object, Free release) {
  return {object, release};
}

}  // namespace sdbm::bridge
