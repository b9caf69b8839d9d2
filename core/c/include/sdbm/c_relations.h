#pragma once

// Spaces, relations and functions for C. The conventions are those of c.h, and each function is the
// one of its name in the C++ header that its section names.
//
//     sdbm_relation *loop, *reads, *cells;
//     sdbm_relation_parse("[n] -> { S[i] : 0 <= i < n }", NULL, &loop);
//     sdbm_relation_parse("{ S[i] -> A[2i + 1] }", NULL, &reads);
//     sdbm_relation_apply(loop, reads, NULL, &cells);

// NOLINTBEGIN(modernize-*,readability-identifier-naming)
#include "sdbm/c.h"

#ifdef __cplusplus
extern "C" {
#endif

// Spaces (space.h). A point lists the parameters, the inputs and the outputs.

typedef struct sdbm_space sdbm_space;

/// The dims of a set are its outputs.
enum { SDBM_PARAMETER, SDBM_INPUT, SDBM_OUTPUT };
typedef struct sdbm_dim {
  int kind;
  size_t index;
} sdbm_dim;

/// The name may be NULL, and so may the list of the dims' names.
typedef struct sdbm_tuple {
  const char* name;
  size_t count;
  const char* const* dims;
} sdbm_tuple;

/// Each tuple may be NULL, but there are no inputs without outputs. sdbm_relation_wrap() nests
/// them.
sdbm_status sdbm_space_new(const sdbm_tuple* parameters, const sdbm_tuple* inputs,
                           const sdbm_tuple* outputs, sdbm_space** result);
void sdbm_space_free(sdbm_space* space);
sdbm_status sdbm_space_to_text(const sdbm_space* space, char** result);
sdbm_status sdbm_space_is_equal(const sdbm_space* a, const sdbm_space* b, bool* result);
/// 0 for parameters alone, 1 for a set, and 2 for a relation.
sdbm_status sdbm_space_tuple_count(const sdbm_space* space, size_t* result);
sdbm_status sdbm_space_dims(const sdbm_space* space, int kind, size_t* result);
/// Each is empty if there is none.
sdbm_status sdbm_space_dim_name(const sdbm_space* space, sdbm_dim dim, char** result);
sdbm_status sdbm_space_tuple_name(const sdbm_space* space, int kind, char** result);
sdbm_status sdbm_space_with_dim_name(const sdbm_space* space, sdbm_dim dim, const char* name,
                                     sdbm_space** result);
sdbm_status sdbm_space_with_tuple_name(const sdbm_space* space, int kind, const char* name,
                                       sdbm_space** result);

// Sets and relations (relation.h), and their unions over several spaces (union_relation.h). They
// never change. With a union as an argument, the result is a union.

typedef struct sdbm_relation sdbm_relation;

/// From isl notation (parse.h): in one space, and as a union.
sdbm_status sdbm_relation_parse(const char* text, const sdbm_options* options,
                                sdbm_relation** result);
sdbm_status sdbm_relation_parse_union(const char* text, const sdbm_options* options,
                                      sdbm_relation** result);
sdbm_status sdbm_relation_from_set(const sdbm_space* space, const sdbm_set* points,
                                   sdbm_relation** result);
sdbm_status sdbm_relation_to_union(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_copy(const sdbm_relation* relation, sdbm_relation** result);
void sdbm_relation_free(sdbm_relation* relation);

sdbm_status sdbm_relation_to_text(const sdbm_relation* relation, char** result);
/// That of a union has the parameters alone.
sdbm_status sdbm_relation_space(const sdbm_relation* relation, sdbm_space** result);
/// There is a member for each space.
sdbm_status sdbm_relation_member_count(const sdbm_relation* relation, size_t* result);
sdbm_status sdbm_relation_member(const sdbm_relation* relation, size_t index,
                                 sdbm_relation** result);
sdbm_status sdbm_relation_extract(const sdbm_relation* relation, const sdbm_space* space,
                                  sdbm_relation** result);

sdbm_status sdbm_relation_is_empty(const sdbm_relation* relation, const sdbm_options* options,
                                   bool* result);
sdbm_status sdbm_relation_is_single_valued(const sdbm_relation* relation,
                                           const sdbm_options* options, bool* result);
sdbm_status sdbm_relation_is_injective(const sdbm_relation* relation, const sdbm_options* options,
                                       bool* result);
sdbm_status sdbm_relation_is_bijective(const sdbm_relation* relation, const sdbm_options* options,
                                       bool* result);
sdbm_status sdbm_relation_is_bounded(const sdbm_relation* relation, const sdbm_options* options,
                                     bool* result);
sdbm_status sdbm_relation_is_subset(const sdbm_relation* a, const sdbm_relation* b,
                                    const sdbm_options* options, bool* result);
sdbm_status sdbm_relation_is_equal(const sdbm_relation* a, const sdbm_relation* b,
                                   const sdbm_options* options, bool* result);
sdbm_status sdbm_relation_is_disjoint(const sdbm_relation* a, const sdbm_relation* b,
                                      const sdbm_options* options, bool* result);

sdbm_status sdbm_relation_complement(const sdbm_relation* relation, const sdbm_options* options,
                                     sdbm_relation** result);
sdbm_status sdbm_relation_eliminate_locals(const sdbm_relation* relation,
                                           const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_remove_redundant(const sdbm_relation* relation,
                                           const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_coalesce(const sdbm_relation* relation, const sdbm_options* options,
                                   sdbm_relation** result);
sdbm_status sdbm_relation_make_disjoint(const sdbm_relation* relation, const sdbm_options* options,
                                        sdbm_relation** result);
sdbm_status sdbm_relation_affine_hull(const sdbm_relation* relation, const sdbm_options* options,
                                      sdbm_relation** result);
sdbm_status sdbm_relation_simple_hull(const sdbm_relation* relation, const sdbm_options* options,
                                      sdbm_relation** result);
sdbm_status sdbm_relation_domain(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_relation** result);
sdbm_status sdbm_relation_image(const sdbm_relation* relation, const sdbm_options* options,
                                sdbm_relation** result);
sdbm_status sdbm_relation_parameters(const sdbm_relation* relation, const sdbm_options* options,
                                     sdbm_relation** result);
sdbm_status sdbm_relation_deltas(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_relation** result);
/// NULL if the optimum is unbounded.
sdbm_status sdbm_relation_lexmin(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_relation** result);
sdbm_status sdbm_relation_lexmax(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_relation** result);

sdbm_status sdbm_relation_unite(const sdbm_relation* a, const sdbm_relation* b,
                                const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_intersect(const sdbm_relation* a, const sdbm_relation* b,
                                    const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_subtract(const sdbm_relation* a, const sdbm_relation* b,
                                   const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_gist(const sdbm_relation* a, const sdbm_relation* b,
                               const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_intersect_domain(const sdbm_relation* a, const sdbm_relation* b,
                                           const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_intersect_range(const sdbm_relation* a, const sdbm_relation* b,
                                          const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_intersect_parameters(const sdbm_relation* a, const sdbm_relation* b,
                                               const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_subtract_domain(const sdbm_relation* a, const sdbm_relation* b,
                                          const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_subtract_range(const sdbm_relation* a, const sdbm_relation* b,
                                         const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_all_pairs(const sdbm_relation* a, const sdbm_relation* b,
                                    const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_apply(const sdbm_relation* a, const sdbm_relation* b,
                                const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_apply_range(const sdbm_relation* a, const sdbm_relation* b,
                                      const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_apply_domain(const sdbm_relation* a, const sdbm_relation* b,
                                       const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_product(const sdbm_relation* a, const sdbm_relation* b,
                                  const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_domain_product(const sdbm_relation* a, const sdbm_relation* b,
                                         const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_range_product(const sdbm_relation* a, const sdbm_relation* b,
                                        const sdbm_options* options, sdbm_relation** result);

sdbm_status sdbm_relation_identity(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_reverse(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_wrap(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_unwrap(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_flatten(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_curry(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_uncurry(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_zip(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_domain_map(const sdbm_relation* relation, sdbm_relation** result);
sdbm_status sdbm_relation_range_map(const sdbm_relation* relation, sdbm_relation** result);

enum { SDBM_FIRST_HALF, SDBM_SECOND_HALF };
sdbm_status sdbm_relation_factor(const sdbm_relation* relation, int half,
                                 const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_domain_factor(const sdbm_relation* relation, int half,
                                        const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_range_factor(const sdbm_relation* relation, int half,
                                       const sdbm_options* options, sdbm_relation** result);

enum { SDBM_LESS, SDBM_AT_MOST, SDBM_EQUAL, SDBM_NOT_EQUAL, SDBM_AT_LEAST, SDBM_GREATER };
sdbm_status sdbm_relation_lex_order(const sdbm_relation* a, int comparison, const sdbm_relation* b,
                                    const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_project(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                  const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_align_parameters(const sdbm_relation* relation, const sdbm_space* model,
                                           sdbm_relation** result);

// These take one space, or a union of one member.

/// The points without the space, for the rows, samples and optima of c.h.
sdbm_status sdbm_relation_flat(const sdbm_relation* relation, sdbm_set** result);
sdbm_status sdbm_relation_with_space(const sdbm_relation* relation, const sdbm_space* space,
                                     sdbm_relation** result);
/// `names` may be NULL.
sdbm_status sdbm_relation_insert_dims(const sdbm_relation* relation, sdbm_dim before, size_t count,
                                      const char* const* names, sdbm_relation** result);
sdbm_status sdbm_relation_move_dims(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                    sdbm_dim before, sdbm_relation** result);
sdbm_status sdbm_relation_forget(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                 const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_relation_fix(const sdbm_relation* relation, sdbm_dim dim, sdbm_integer value,
                              sdbm_relation** result);
sdbm_status sdbm_relation_equate(const sdbm_relation* relation, sdbm_dim first, sdbm_dim second,
                                 sdbm_relation** result);

// Piecewise quasi-affine functions (function.h), which never change.

typedef struct sdbm_function sdbm_function;

sdbm_status sdbm_function_parse(const char* text, const sdbm_options* options,
                                sdbm_function** result);
sdbm_status sdbm_function_of(const sdbm_space* domain, sdbm_linear value, sdbm_function** result);
/// NULL if the relation is not single-valued, or the optimum is unbounded.
sdbm_status sdbm_function_from_relation(const sdbm_relation* relation, const sdbm_options* options,
                                        sdbm_function** result);
sdbm_status sdbm_function_lexmin(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_function** result);
sdbm_status sdbm_function_lexmax(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_function** result);
sdbm_status sdbm_function_dim_min(const sdbm_relation* relation, size_t output,
                                  const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_dim_max(const sdbm_relation* relation, size_t output,
                                  const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_copy(const sdbm_function* function, sdbm_function** result);
void sdbm_function_free(sdbm_function* function);

sdbm_status sdbm_function_to_text(const sdbm_function* function, char** result);
sdbm_status sdbm_function_space(const sdbm_function* function, sdbm_space** result);
sdbm_status sdbm_function_to_relation(const sdbm_function* function, sdbm_relation** result);
/// It has one part for each piece, in their order.
sdbm_status sdbm_function_domain(const sdbm_function* function, sdbm_relation** result);
sdbm_status sdbm_function_extend_piece(const sdbm_function* function, size_t index,
                                       sdbm_function** result);
sdbm_status sdbm_function_output(const sdbm_function* function, size_t index,
                                 sdbm_function** result);
/// A numerator and a denominator for each output. NULL if there is no value at the point.
sdbm_status sdbm_function_evaluate(const sdbm_function* function, sdbm_numbers point,
                                   sdbm_numbers** result);
sdbm_status sdbm_function_is_equal(const sdbm_function* a, const sdbm_function* b,
                                   const sdbm_options* options, bool* result);
sdbm_status sdbm_function_minimize(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_extremum** result);
sdbm_status sdbm_function_maximize(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_extremum** result);
sdbm_status sdbm_function_compare(const sdbm_function* a, int comparison, const sdbm_function* b,
                                  const sdbm_options* options, sdbm_relation** result);

sdbm_status sdbm_function_add(const sdbm_function* a, const sdbm_function* b,
                              const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_subtract(const sdbm_function* a, const sdbm_function* b,
                                   const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_minimum(const sdbm_function* a, const sdbm_function* b,
                                  const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_maximum(const sdbm_function* a, const sdbm_function* b,
                                  const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_apply_range(const sdbm_function* a, const sdbm_function* b,
                                      const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_range_product(const sdbm_function* a, const sdbm_function* b,
                                        const sdbm_options* options, sdbm_function** result);
enum { SDBM_SUM, SDBM_MINIMUM, SDBM_MAXIMUM };
sdbm_status sdbm_function_unite(const sdbm_function* a, const sdbm_function* b, int overlap,
                                const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_scale(const sdbm_function* function, sdbm_integer numerator,
                                sdbm_integer denominator, sdbm_function** result);
sdbm_status sdbm_function_modulo(const sdbm_function* function, sdbm_integer modulus,
                                 const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_round_down(const sdbm_function* function, const sdbm_options* options,
                                     sdbm_function** result);
sdbm_status sdbm_function_round_up(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_function** result);
sdbm_status sdbm_function_coalesce(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_function** result);
sdbm_status sdbm_function_intersect_domain(const sdbm_function* function, const sdbm_relation* set,
                                           const sdbm_options* options, sdbm_function** result);
sdbm_status sdbm_function_gist(const sdbm_function* function, const sdbm_relation* set,
                               const sdbm_options* options, sdbm_function** result);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*,readability-identifier-naming)
