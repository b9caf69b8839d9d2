#pragma once

#include <isl/flow.h>

// isl's functions on relations that the recorder stands in for, and each one's `op`. Those that
// only rename, such as `wrap`, are left out.
#define SDBM_HOOKED_RELATIONS(X)                              \
  X(isl_set_apply, "apply")                                   \
  X(isl_union_set_apply, "apply")                             \
  X(isl_map_apply_range, "apply_range")                       \
  X(isl_union_map_apply_range, "apply_range")                 \
  X(isl_map_apply_domain, "apply_domain")                     \
  X(isl_union_map_apply_domain, "apply_domain")               \
  X(isl_map_reverse, "reverse")                               \
  X(isl_union_map_reverse, "reverse")                         \
  X(isl_map_domain, "domain")                                 \
  X(isl_union_map_domain, "domain")                           \
  X(isl_map_range, "image")                                   \
  X(isl_union_map_range, "image")                             \
  X(isl_map_deltas, "deltas")                                 \
  X(isl_union_map_deltas, "deltas")                           \
  X(isl_map_is_injective, "is_injective")                     \
  X(isl_union_map_is_injective, "is_injective")               \
  X(isl_map_is_single_valued, "is_single_valued")             \
  X(isl_union_map_is_single_valued, "is_single_valued")       \
  X(isl_map_is_bijective, "is_bijective")                     \
  X(isl_union_map_is_bijective, "is_bijective")               \
  X(isl_map_intersect_domain, "intersect_domain")             \
  X(isl_union_map_intersect_domain, "intersect_domain")       \
  X(isl_map_intersect_range, "intersect_range")               \
  X(isl_union_map_intersect_range, "intersect_range")         \
  X(isl_map_subtract_domain, "subtract_domain")               \
  X(isl_union_map_subtract_domain, "subtract_domain")         \
  X(isl_map_subtract_range, "subtract_range")                 \
  X(isl_union_map_subtract_range, "subtract_range")           \
  X(isl_map_product, "product")                               \
  X(isl_union_map_product, "product")                         \
  X(isl_map_domain_product, "domain_product")                 \
  X(isl_union_map_domain_product, "domain_product")           \
  X(isl_map_range_product, "range_product")                   \
  X(isl_union_map_range_product, "range_product")             \
  X(isl_map_factor_domain, "factor_domain")                   \
  X(isl_union_map_factor_domain, "factor_domain")             \
  X(isl_map_domain_factor_range, "domain_factor_range")       \
  X(isl_union_map_domain_factor_range, "domain_factor_range") \
  X(isl_map_range_factor_domain, "range_factor_domain")       \
  X(isl_union_map_range_factor_domain, "range_factor_domain") \
  X(isl_map_lex_lt_map, "lex_less")                           \
  X(isl_union_map_lex_lt_union_map, "lex_less")
