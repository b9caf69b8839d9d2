#pragma once

#include <isl/flow.h>
#include <isl/set.h>
#include <isl/vec.h>

#include "accelerator/isl_internals.h"
#include "preload/isl_copy.h"

// The functions of isl that stand-ins call, so that each object changes in isl's own way. Most are
// exported, but declared in its private headers only.
#define SDBM_CALLED_FUNCTIONS(X)                                                           \
  X(isl_basic_map_alloc_div, int(isl_basic_map*))                                          \
  X(isl_basic_map_alloc_equality, int(isl_basic_map*))                                     \
  X(isl_basic_map_alloc_inequality, int(isl_basic_map*))                                   \
  X(isl_basic_map_alloc_space, isl_basic_map*(isl_space*, unsigned, unsigned, unsigned))   \
  X(isl_basic_map_contains, isl_bool(isl_basic_map*, bridge::RawVector*))                  \
  X(isl_basic_map_copy, isl_basic_map*(isl_basic_map*))                                    \
  X(isl_basic_map_drop_inequality, int(isl_basic_map*, unsigned))                          \
  X(isl_basic_map_extend, isl_basic_map*(isl_basic_map*, unsigned, unsigned, unsigned))    \
  X(isl_basic_map_finalize, isl_basic_map*(isl_basic_map*))                                \
  X(isl_basic_map_free, isl_basic_map*(isl_basic_map*))                                    \
  X(isl_basic_map_gauss, isl_basic_map*(isl_basic_map*, int*))                             \
  X(isl_basic_map_inequality_to_equality, void(isl_basic_map*, unsigned))                  \
  X(isl_basic_map_is_equal, isl_bool(isl_basic_map*, isl_basic_map*))                      \
  X(isl_basic_map_set_to_empty, isl_basic_map*(isl_basic_map*))                            \
  X(isl_basic_map_simplify, isl_basic_map*(isl_basic_map*))                                \
  X(isl_basic_map_sort_constraints, isl_basic_map*(isl_basic_map*))                        \
  X(isl_basic_map_underlying_set, isl_basic_map*(isl_basic_map*))                          \
  X(isl_basic_set_alloc,                                                                   \
    isl_basic_map*(isl_ctx*, unsigned, unsigned, unsigned, unsigned, unsigned))            \
  X(isl_basic_set_preimage, isl_basic_map*(isl_basic_map*, isl_mat*))                      \
  X(isl_basic_set_remove_equalities, isl_basic_map*(isl_basic_map*, isl_mat**, isl_mat**)) \
  X(isl_blk_alloc, RawBlock<Cell>(isl_ctx*, std::size_t))                                  \
  X(isl_blk_clear_cache, void(isl_ctx*))                                                   \
  X(isl_blk_free, void(isl_ctx*, RawBlock<Cell>))                                          \
  X(isl_ctx_abort, void(isl_ctx*))                                                         \
  X(isl_ctx_options, void*(isl_ctx*))                                                      \
  X(isl_ctx_set_error, void(isl_ctx*, isl_error))                                          \
  X(isl_dim_map_alloc, RawColumnMap*(isl_ctx*, unsigned))                                  \
  X(isl_dim_map_free, RawColumnMap*(RawColumnMap*))                                        \
  X(isl_dim_map_range, void(RawColumnMap*, unsigned, int, unsigned, int, unsigned, int))   \
  X(isl_malloc_or_die, void*(isl_ctx*, std::size_t))                                       \
  X(isl_map_free, isl_map*(isl_map*))                                                      \
  X(isl_map_from_basic_map, isl_map*(isl_basic_map*))                                      \
  X(isl_map_is_equal, isl_bool(isl_map*, isl_map*))                                        \
  X(isl_seq_combine, void(Cell*, Cell*, Cell*, Cell*, Cell*, unsigned))                    \
  X(isl_seq_cpy, void(Cell*, Cell*, unsigned))                                             \
  X(isl_seq_neg, void(Cell*, Cell*, unsigned))                                             \
  X(isl_seq_normalize, void(isl_ctx*, Cell*, unsigned))                                    \
  X(isl_seq_scale, void(Cell*, Cell*, Cell*, unsigned))                                    \
  X(isl_space_copy, isl_space*(isl_space*))                                                \
  X(isl_space_is_named_or_nested, isl_bool(isl_space*, isl_dim_type))                      \
  X(isl_tab_alloc, RawTableau*(isl_ctx*, unsigned, unsigned, unsigned))                    \
  X(isl_tab_allocate_con, int(RawTableau*))                                                \
  X(isl_tab_dup, RawTableau*(RawTableau*))                                                 \
  X(isl_tab_extend_cons, int(RawTableau*, unsigned))                                       \
  X(isl_tab_free, void(RawTableau*))                                                       \
  X(isl_tab_freeze_constraint, int(RawTableau*, int))                                      \
  X(isl_tab_from_basic_map, RawTableau*(isl_basic_map*, int))                              \
  X(isl_tab_mark_redundant, int(RawTableau*, int))                                         \
  X(isl_vec_alloc, bridge::RawVector*(isl_ctx*, unsigned))                                 \
  X(isl_vec_free, bridge::RawVector*(bridge::RawVector*))

// And the public ones that the replacements of whole operations call.
#define SDBM_CALLED_PUBLIC_FUNCTIONS(X)     \
  X(isl_basic_set_list_intersect)           \
  X(isl_basic_set_list_map)                 \
  X(isl_set_free)                           \
  X(isl_set_get_basic_set_list)             \
  X(isl_set_n_basic_set)                    \
  X(isl_set_read_from_str)                  \
  X(isl_space_is_equal)                     \
  X(isl_union_access_info_copy)             \
  X(isl_union_access_info_free)             \
  X(isl_union_access_info_from_sink)        \
  X(isl_union_access_info_set_kill)         \
  X(isl_union_access_info_set_may_source)   \
  X(isl_union_access_info_set_must_source)  \
  X(isl_union_access_info_set_schedule_map) \
  X(isl_union_flow_free)                    \
  X(isl_union_map_copy)                     \
  X(isl_union_map_get_ctx)                  \
  X(isl_union_map_is_equal)                 \
  X(isl_union_map_read_from_str)            \
  X(isl_union_map_union)

namespace sdbm::preload {

using bridge::GmpCell;
using bridge::kNoWord;
using bridge::raw;
using bridge::RawBasicMap;
using bridge::RawVector;
using bridge::SmallCell;

template <class Cell>
inline constexpr bool kIsGmp = std::is_same_v<Cell, GmpCell>;

/// A copy of isl whose integers are of this type, with the functions that it had before any was
/// replaced.
template <class Cell>
struct AcceleratedIsl {
#define SDBM_DECLARE(name, ...) std::add_pointer_t<__VA_ARGS__> name = nullptr;
  SDBM_CALLED_FUNCTIONS(SDBM_DECLARE)
#undef SDBM_DECLARE
  SDBM_CALLED_PUBLIC_FUNCTIONS(SDBM_DECLARE_FUNCTION)
  bridge::ConverterApi converter_api;
  /// That of isl's own GMP.
  void (*set_gmp_integer)(mpz_ptr, long) = nullptr;

  /// That of its IslCopy.
  std::uint64_t serial = 0;
  bridge::IslAccess access{{}};
  /// The options that steer isl's algorithms are in so many leading bytes of its options.
  std::size_t option_bytes = 0;
};

/// One copy of each kind is accelerated at a time, so that a stand-in need not ask which is meant.
template <class Cell>
inline constinit AcceleratedIsl<Cell> isl;

template <class Cell>
RawContext<Cell>& raw(isl_ctx* context) {
  return *reinterpret_cast<RawContext<Cell>*>(context);
}

/// As bridge::FreeOfCharge, without a call.
template <class Cell>
class Uncounted {
 public:
  explicit Uncounted(isl_ctx* context)
      : context_(raw<Cell>(context)),
        count_(context_.operations),
        limit_(std::exchange(context_.most_operations, 0)) {}
  Uncounted(const Uncounted&) = delete;
  Uncounted& operator=(const Uncounted&) = delete;
  ~Uncounted() {
    context_.operations = count_;
    context_.most_operations = limit_;
  }

 private:
  RawContext<Cell>& context_;
  unsigned long count_;
  unsigned long limit_;
};

}  // namespace sdbm::preload
