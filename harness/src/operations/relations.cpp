// The operations on relations that isl has under one name.

#include "operations/on_relations.h"

// The library's function on Relations or on UnionRelations, whichever it is given.
#define SDBM_CALL(function) [](const auto&... all) { return function(all...); }
#define SDBM_RESHAPE(function) [](const auto& one, const Options&) { return Result(function(one)); }
#define SDBM_FACTOR(function, half) \
  [](const auto& one, const Options& options) { return function(one, Half::half, options); }
#define SDBM_ORDER(comparison)                               \
  [](const auto& a, const auto& b, const Options& options) { \
    return lex_order(a, Comparison::comparison, b, options); \
  }

#define SDBM_ON_RELATIONS(name, ask, on_one, on_all, shapes, summary) \
  constexpr auto ask_##name = ask;                                    \
  extern const Operation operation_##name =                           \
      operation_on_relations<ask_##name, on_one, on_all>(shapes, summary)

namespace sdbm::harness {

SDBM_ON_RELATIONS(apply, SDBM_CALL(apply), isl_set_apply, isl_union_set_apply, "A[], A[] -> B[]",
                  "the outputs of a set's points");
SDBM_ON_RELATIONS(apply_range, SDBM_CALL(apply_range), isl_map_apply_range,
                  isl_union_map_apply_range, "A[] -> B[], B[] -> C[]",
                  "the first relation, and then the second");
SDBM_ON_RELATIONS(apply_domain, SDBM_CALL(apply_domain), isl_map_apply_domain,
                  isl_union_map_apply_domain, "A[] -> B[], A[] -> C[]",
                  "the first relation, with its inputs sent through the second");
SDBM_ON_RELATIONS(reverse, SDBM_RESHAPE(reverse), isl_map_reverse, isl_union_map_reverse,
                  "A[] -> B[]", "the relation with inputs and outputs exchanged");
SDBM_ON_RELATIONS(domain, SDBM_CALL(domain), isl_map_domain, isl_union_map_domain, "A[] -> B[]",
                  "the inputs that have an output");
SDBM_ON_RELATIONS(image, SDBM_CALL(image), isl_map_range, isl_union_map_range, "A[] -> B[]",
                  "the outputs that have an input");
SDBM_ON_RELATIONS(deltas, SDBM_CALL(deltas), isl_map_deltas, isl_union_map_deltas, "A[] -> A[]",
                  "each output less its input");
SDBM_ON_RELATIONS(is_injective, SDBM_CALL(is_injective), isl_map_is_injective,
                  isl_union_map_is_injective, "A[] -> B[]",
                  "whether each output has at most one input");
SDBM_ON_RELATIONS(is_single_valued, SDBM_CALL(is_single_valued), isl_map_is_single_valued,
                  isl_union_map_is_single_valued, "A[] -> B[]",
                  "whether each input has at most one output");
SDBM_ON_RELATIONS(is_bijective, SDBM_CALL(is_bijective), isl_map_is_bijective,
                  isl_union_map_is_bijective, "A[] -> B[]", "whether both hold");
SDBM_ON_RELATIONS(intersect_domain, SDBM_CALL(intersect_domain), isl_map_intersect_domain,
                  isl_union_map_intersect_domain, "A[] -> B[], A[]",
                  "the pairs whose input is in the set");
SDBM_ON_RELATIONS(intersect_range, SDBM_CALL(intersect_range), isl_map_intersect_range,
                  isl_union_map_intersect_range, "A[] -> B[], B[]",
                  "the pairs whose output is in the set");
SDBM_ON_RELATIONS(subtract_domain, SDBM_CALL(subtract_domain), isl_map_subtract_domain,
                  isl_union_map_subtract_domain, "A[] -> B[], A[]",
                  "the pairs whose input is not in the set");
SDBM_ON_RELATIONS(subtract_range, SDBM_CALL(subtract_range), isl_map_subtract_range,
                  isl_union_map_subtract_range, "A[] -> B[], B[]",
                  "the pairs whose output is not in the set");
SDBM_ON_RELATIONS(identity, SDBM_RESHAPE(identity), isl_set_identity, isl_union_set_identity, "A[]",
                  "each point of the set, related to itself");
SDBM_ON_RELATIONS(wrap, SDBM_RESHAPE(wrap), isl_map_wrap, isl_union_map_wrap, "A[] -> B[]",
                  "the relation as a set of pairs");
SDBM_ON_RELATIONS(unwrap, SDBM_RESHAPE(unwrap), isl_set_unwrap, isl_union_set_unwrap,
                  "[A[] -> B[]]", "a set of pairs as a relation");
SDBM_ON_RELATIONS(curry, SDBM_RESHAPE(curry), isl_map_curry, isl_union_map_curry,
                  "[A[] -> B[]] -> C[]", "A -> [B -> C] from [A -> B] -> C");
SDBM_ON_RELATIONS(uncurry, SDBM_RESHAPE(uncurry), isl_map_uncurry, isl_union_map_uncurry,
                  "A[] -> [B[] -> C[]]", "[A -> B] -> C from A -> [B -> C]");
SDBM_ON_RELATIONS(zip, SDBM_RESHAPE(zip), isl_map_zip, isl_union_map_zip,
                  "[A[] -> B[]] -> [C[] -> D[]]", "[A -> C] -> [B -> D] from [A -> B] -> [C -> D]");
SDBM_ON_RELATIONS(domain_map, SDBM_RESHAPE(domain_map), isl_map_domain_map,
                  isl_union_map_domain_map, "A[] -> B[]", "[A -> B] -> A from A -> B");
SDBM_ON_RELATIONS(range_map, SDBM_RESHAPE(range_map), isl_map_range_map, isl_union_map_range_map,
                  "A[] -> B[]", "[A -> B] -> B from A -> B");
SDBM_ON_RELATIONS(product, SDBM_CALL(product), isl_map_product, isl_union_map_product,
                  "A[] -> B[], C[] -> D[]", "[A -> C] -> [B -> D] from A -> B and C -> D");
SDBM_ON_RELATIONS(domain_product, SDBM_CALL(domain_product), isl_map_domain_product,
                  isl_union_map_domain_product, "A[] -> C[], B[] -> C[]",
                  "[A -> B] -> C from A -> C and B -> C");
SDBM_ON_RELATIONS(range_product, SDBM_CALL(range_product), isl_map_range_product,
                  isl_union_map_range_product, "A[] -> B[], A[] -> C[]",
                  "A -> [B -> C] from A -> B and A -> C");
SDBM_ON_RELATIONS(factor_domain, SDBM_FACTOR(factor, first), isl_map_factor_domain,
                  isl_union_map_factor_domain, "[A[] -> B[]] -> [C[] -> D[]]",
                  "A -> C from [A -> B] -> [C -> D]");
SDBM_ON_RELATIONS(domain_factor_range, SDBM_FACTOR(domain_factor, second),
                  isl_map_domain_factor_range, isl_union_map_domain_factor_range,
                  "[A[] -> B[]] -> C[]", "B -> C from [A -> B] -> C");
SDBM_ON_RELATIONS(range_factor_domain, SDBM_FACTOR(range_factor, first),
                  isl_map_range_factor_domain, isl_union_map_range_factor_domain,
                  "A[] -> [B[] -> C[]]", "A -> B from A -> [B -> C]");
SDBM_ON_RELATIONS(lex_less, SDBM_ORDER(less), isl_map_lex_lt_map, isl_union_map_lex_lt_union_map,
                  "A[] -> C[], B[] -> C[]",
                  "the pairs of inputs whose outputs are in lexicographic order");
SDBM_ON_RELATIONS(lex_at_least, SDBM_ORDER(at_least), isl_set_lex_ge_set,
                  isl_union_set_lex_ge_union_set, "A[], A[]",
                  "the pairs of points of which the first is not the earlier");

}  // namespace sdbm::harness
