#pragma once

#include "accelerate/session_format.h"
#include "isl_internals.h"
#include "isl_library.h"

// What the stand-ins call, so that each object changes in isl's own way.
#define SDBM_EDITING_FUNCTIONS(X)         \
  X(isl_basic_map_alloc_div)              \
  X(isl_basic_map_alloc_equality)         \
  X(isl_basic_map_alloc_inequality)       \
  X(isl_basic_map_copy)                   \
  X(isl_basic_map_drop_inequality)        \
  X(isl_basic_map_dup)                    \
  X(isl_basic_map_extend)                 \
  X(isl_basic_map_finalize)               \
  X(isl_basic_map_gauss)                  \
  X(isl_basic_map_inequality_to_equality) \
  X(isl_basic_map_set_to_empty)           \
  X(isl_basic_map_simplify)               \
  X(isl_basic_map_sort_constraints)       \
  X(isl_basic_map_underlying_set)         \
  X(isl_basic_set_alloc)                  \
  X(isl_basic_set_preimage)               \
  X(isl_basic_set_remove_equalities)      \
  X(isl_ctx_next_operation)               \
  X(isl_dim_map_alloc)                    \
  X(isl_dim_map_free)                     \
  X(isl_dim_map_range)                    \
  X(isl_seq_neg)                          \
  X(isl_space_is_named_or_nested)         \
  X(isl_tab_alloc)                        \
  X(isl_tab_allocate_con)                 \
  X(isl_tab_extend_cons)                  \
  X(isl_tab_free)                         \
  X(isl_tab_freeze_constraint)            \
  X(isl_tab_from_basic_map)               \
  X(isl_tab_mark_redundant)               \
  X(isl_tab_row_is_redundant)             \
  X(isl_vec_alloc)                        \
  X(isl_vec_free)                         \
  X(isl_version)

namespace sdbm::preload {

/// A copy of isl with the functions that the accelerator needs. It is ready only if its layout is
/// as expected, and each stand-in has matched it on a few sets.
class AcceleratedIsl final : public IslLibrary {
 public:
  AcceleratedIsl(void* handle, const void* base);

  /// Whether the program can see which point isl has cached for a set, so that only isl may pick
  /// it.
  bool points_matter() const { return points_matter_.load(std::memory_order_relaxed); }
  bool is_inside_emptiness_test(const void* code) const {
    return reinterpret_cast<std::uintptr_t>(code) -
               reinterpret_cast<std::uintptr_t>(isl_basic_map_is_empty) <
           emptiness_test_size_;
  }
  /// Looks at the program again, which may have loaded a plug-in.
  void review_program();

  SDBM_REPLACED_FUNCTIONS(SDBM_DECLARE_FUNCTION)
  SDBM_EDITING_FUNCTIONS(SDBM_DECLARE_FUNCTION)
  SDBM_DECLARE_FUNCTION(isl_ctx_alloc)
  /// That of isl's own GMP, if it has one.
  void (*set_gmp_integer)(mpz_ptr, long) = nullptr;

 private:
  bool prepare(bool can_read) override;
  /// Null if there is none.
  const char* find_obstacle(bool can_read);

  bool has_every_function_ = true;
  std::size_t emptiness_test_size_ = 0;
  std::atomic<std::uint64_t> loads_reviewed_ = 0;
  std::atomic<bool> points_matter_ = false;
};

}  // namespace sdbm::preload
