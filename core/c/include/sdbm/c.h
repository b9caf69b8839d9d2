#pragma once

// The C interface, for C99 or later: `cc main.c $(pkg-config --cflags --libs sdbm-c)`.
//
//     const sdbm_rows rows = {.dims = 1, .locals = 1, .equalities = 1, .rows = 2,
//                             .entries = SDBM_WORDS(-1, 1, -4,    // x == 4·e + 1
//                                                   9, -1, 0)};   // x <= 9
//     bool empty;
//     if (sdbm_rows_is_empty(&rows, NULL, &empty) != SDBM_OK) puts(sdbm_last_message());
//
// A function gives its result through its last argument, and writes it only on SDBM_OK. It keeps
// no pointer that it was given, and frees none. Release a handle with its own `_free`, and any
// other result with sdbm_free(); each takes NULL. Threads may share what none of them changes.
//
// The C++ headers that each section names say how precise and how dear an operation is, and sdbm.h
// defines the terms. c_relations.h adds spaces, relations and functions, and c_analyses.h
// dependences and counts.

// NOLINTBEGIN(modernize-*,readability-identifier-naming)
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Statuses.

typedef enum sdbm_status {
  SDBM_OK = 0,
  /// No answer, and no change: the budget, the memory limit or a size cap was reached, or the call
  /// was cancelled.
  SDBM_LIMIT = 1,
  /// Such as a null pointer, mismatched dimensions or a variable out of range. Nothing has changed.
  SDBM_BAD_ARGUMENT = 2,
  /// The system refused memory. A handle that was being changed can only be freed. GMP cannot
  /// report this, and ends the program: a memory limit keeps a query from getting that far.
  SDBM_OUT_OF_MEMORY = 3,
  /// A fault of the library.
  SDBM_INTERNAL_ERROR = 4
} sdbm_status;

/// Why this thread's latest failed call failed. It lasts until the next one does.
const char* sdbm_last_message(void);
/// Such as "0.2.0".
const char* sdbm_version(void);
void sdbm_free(void* result);
/// Frees the working memory that this thread keeps between queries.
void sdbm_release_scratch_memory(void);

// Integers of any size, and what is made of them.

/// `{.word = -5}` or `{.text = "1180591620717411303424"}`: a sign and decimal digits. The text
/// counts unless it is null. A result has text only if it does not fit the word.
typedef struct sdbm_integer {
  int64_t word;
  const char* text;
} sdbm_integer;

/// `count` integers, in `texts` unless that is null. A result has either `words` or, if some
/// integer does not fit, `texts`; the other is null.
typedef struct sdbm_numbers {
  size_t count;
  const int64_t* words;
  const char* const* texts;
} sdbm_numbers;

/// `SDBM_WORDS(1, -2)` and `SDBM_TEXTS("1", "-2")` last until the end of the enclosing block.
#define SDBM_WORDS(...) \
  ((sdbm_numbers){sizeof((int64_t[]){__VA_ARGS__}) / sizeof(int64_t), (int64_t[]){__VA_ARGS__}, 0})
#define SDBM_TEXTS(...)                                                    \
  ((sdbm_numbers){sizeof((const char*[]){__VA_ARGS__}) / sizeof(char*), 0, \
                  (const char*[]){__VA_ARGS__}})

/// A conjunction. Each row is `[constant, dims..., locals...]`, and says that its product with
/// `(1, x)` is zero, for the first `equalities` rows, or at least zero. Locals are existential.
typedef struct sdbm_rows {
  size_t dims;
  size_t locals;
  size_t equalities;
  size_t rows;
  /// Row by row. Entries past the last row are ignored.
  sdbm_numbers entries;
} sdbm_rows;

/// With this many words after the last row, a query on rows needs no copy at all.
#define SDBM_PADDING 8

/// A constant, and then a factor for each of `variables`, or for x0, x1, ... if that is null.
///
///     {SDBM_WORDS(4, 0, 2), NULL}          // 4 + 2·x1
///     {SDBM_WORDS(4, 2), (size_t[]){90}}   // 4 + 2·x90
typedef struct sdbm_linear {
  sdbm_numbers numbers;
  const size_t* variables;
} sdbm_linear;

/// What a condition says of its expression. Only the last two read the modulus.
enum { SDBM_AT_LEAST_ZERO, SDBM_ZERO, SDBM_NOT_ZERO, SDBM_MULTIPLE, SDBM_NOT_MULTIPLE };
typedef struct sdbm_condition {
  sdbm_linear expression;
  int relation;
  sdbm_integer modulus;
} sdbm_condition;

/// The values of an expression: `min` and `max` are attained, and all are `residue` modulo
/// `stride`. A single value has stride 0 and is the residue.
typedef struct sdbm_range {
  bool has_min;
  bool has_max;
  sdbm_integer min;
  sdbm_integer max;
  sdbm_integer stride;
  sdbm_integer residue;
} sdbm_range;

/// An extreme point, an extreme value as one number, or why there is none.
enum { SDBM_ATTAINED, SDBM_EMPTY, SDBM_UNBOUNDED };
typedef struct sdbm_extremum {
  int kind;
  sdbm_numbers numbers;
} sdbm_extremum;

// What one call may spend (options.h). Wherever options are taken, NULL means the defaults.

typedef struct sdbm_options sdbm_options;

sdbm_status sdbm_options_new(sdbm_options** result);
void sdbm_options_free(sdbm_options* options);
/// The default, 100 million steps, runs out in about a second.
sdbm_status sdbm_options_set_budget(sdbm_options* options, uint64_t steps);
/// The default is 2 GiB.
sdbm_status sdbm_options_set_memory(sdbm_options* options, size_t bytes);
/// While this is set, calls with these options end soon. Another thread or a signal handler may
/// set it while they run.
sdbm_status sdbm_options_set_cancelled(sdbm_options* options, bool cancelled);

// Questions on borrowed rows (decide.h), which read words where they are.

sdbm_status sdbm_rows_is_empty(const sdbm_rows* rows, const sdbm_options* options, bool* result);
/// One value for each dim, or NULL if there is no point.
sdbm_status sdbm_rows_sample(const sdbm_rows* rows, const sdbm_options* options,
                             sdbm_numbers** result);

// Sets (set.h): unions of parts, each of which is a copy of some rows. Every operation is exact.

typedef struct sdbm_set sdbm_set;

sdbm_status sdbm_set_nothing(size_t dims, sdbm_set** result);
sdbm_status sdbm_set_universe(size_t dims, sdbm_set** result);
sdbm_status sdbm_set_from_rows(const sdbm_rows* rows, sdbm_set** result);
/// The points that meet every condition.
sdbm_status sdbm_set_where(size_t dims, const sdbm_condition* conditions, size_t count,
                           sdbm_set** result);
sdbm_status sdbm_set_copy(const sdbm_set* set, sdbm_set** result);
void sdbm_set_free(sdbm_set* set);
sdbm_status sdbm_set_add_part(sdbm_set* set, const sdbm_rows* part);

sdbm_status sdbm_set_dims(const sdbm_set* set, size_t* result);
sdbm_status sdbm_set_part_count(const sdbm_set* set, size_t* result);
sdbm_status sdbm_set_part(const sdbm_set* set, size_t index, sdbm_rows** result);
/// In isl notation. `names` has one for each dim, or is NULL for x0, x1, ...
sdbm_status sdbm_set_to_text(const sdbm_set* set, const char* const* names, char** result);

sdbm_status sdbm_set_is_empty(const sdbm_set* set, const sdbm_options* options, bool* result);
sdbm_status sdbm_set_contains(const sdbm_set* set, sdbm_numbers point, const sdbm_options* options,
                              bool* result);
sdbm_status sdbm_set_is_subset(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                               bool* result);
sdbm_status sdbm_set_is_equal(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                              bool* result);
/// A point of the set, and one of `a` that is not in `b`. Each is NULL if there is none.
sdbm_status sdbm_set_sample(const sdbm_set* set, const sdbm_options* options,
                            sdbm_numbers** result);
sdbm_status sdbm_set_counterexample(const sdbm_set* a, const sdbm_set* b,
                                    const sdbm_options* options, sdbm_numbers** result);

/// All points in lexicographic order, as one row `[1, dims...]` each. NULL if there is no end to
/// them.
sdbm_status sdbm_set_points(const sdbm_set* set, const sdbm_options* options, sdbm_rows** result);

sdbm_status sdbm_set_unite(const sdbm_set* a, const sdbm_set* b, sdbm_set** result);
sdbm_status sdbm_set_intersect(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                               sdbm_set** result);
sdbm_status sdbm_set_subtract(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                              sdbm_set** result);
sdbm_status sdbm_set_complement(const sdbm_set* set, const sdbm_options* options,
                                sdbm_set** result);
/// The values that the other dims take. The second is another name for the first.
sdbm_status sdbm_set_project(const sdbm_set* set, const size_t* variables, size_t count,
                             const sdbm_options* options, sdbm_set** result);
sdbm_status sdbm_set_project_out(const sdbm_set* set, const size_t* variables, size_t count,
                                 const sdbm_options* options, sdbm_set** result);
/// The same, but the dims stay, and are free.
sdbm_status sdbm_set_forget(const sdbm_set* set, const size_t* variables, size_t count,
                            const sdbm_options* options, sdbm_set** result);
sdbm_status sdbm_set_affine_hull(const sdbm_set* set, const sdbm_options* options,
                                 sdbm_set** result);

/// The same points: with each local a quotient, without needless rows, and in no more parts.
sdbm_status sdbm_set_eliminate_locals(const sdbm_set* set, const sdbm_options* options,
                                      sdbm_set** result);
sdbm_status sdbm_set_remove_redundant(const sdbm_set* set, const sdbm_options* options,
                                      sdbm_set** result);
sdbm_status sdbm_set_coalesce(const sdbm_set* set, const sdbm_options* options, sdbm_set** result);
/// A simpler set that has the same points inside the context.
sdbm_status sdbm_set_gist(const sdbm_set* set, const sdbm_set* context, const sdbm_options* options,
                          sdbm_set** result);

/// NULL if the set is empty.
sdbm_status sdbm_set_range(const sdbm_set* set, sdbm_linear expression, const sdbm_options* options,
                           sdbm_range** result);
sdbm_status sdbm_set_minimize(const sdbm_set* set, sdbm_linear objective,
                              const sdbm_options* options, sdbm_extremum** result);
sdbm_status sdbm_set_maximize(const sdbm_set* set, sdbm_linear objective,
                              const sdbm_options* options, sdbm_extremum** result);
sdbm_status sdbm_set_lexmin(const sdbm_set* set, const sdbm_options* options,
                            sdbm_extremum** result);
sdbm_status sdbm_set_lexmax(const sdbm_set* set, const sdbm_options* options,
                            sdbm_extremum** result);
/// For each value of the first `given` dims, the extreme point of the rest. NULL if some value has
/// points but no extreme one.
sdbm_status sdbm_set_lexmin_given(const sdbm_set* set, size_t given, const sdbm_options* options,
                                  sdbm_set** result);
sdbm_status sdbm_set_lexmax_given(const sdbm_set* set, size_t given, const sdbm_options* options,
                                  sdbm_set** result);

// Normal forms (normal_form.h, transfer.h, inspect.h): the states of a static analyser. A function
// that takes one without `const` changes it in place.

typedef struct sdbm_form sdbm_form;

sdbm_status sdbm_form_nothing(size_t dims, sdbm_form** result);
sdbm_status sdbm_form_universe(size_t dims, sdbm_form** result);
/// The least form that holds the set. Each part has a budget of its own.
sdbm_status sdbm_form_hull(const sdbm_set* set, const sdbm_options* options, sdbm_form** result);
sdbm_status sdbm_form_copy(const sdbm_form* form, sdbm_form** result);
void sdbm_form_free(sdbm_form* form);

sdbm_status sdbm_form_dims(const sdbm_form* form, size_t* result);
sdbm_status sdbm_form_to_set(const sdbm_form* form, sdbm_set** result);
/// As sdbm_set_to_text(), without redundant constraints.
sdbm_status sdbm_form_to_text(const sdbm_form* form, const char* const* names, char** result);
sdbm_status sdbm_form_is_empty(const sdbm_form* form, bool* result);
sdbm_status sdbm_form_contains(const sdbm_form* form, sdbm_numbers point, bool* result);
sdbm_status sdbm_form_is_subset(const sdbm_form* a, const sdbm_form* b, bool* result);
sdbm_status sdbm_form_is_equal(const sdbm_form* a, const sdbm_form* b, bool* result);
/// Equal for equal forms.
sdbm_status sdbm_form_hash(const sdbm_form* form, size_t* result);
/// NULL if the form is empty.
sdbm_status sdbm_form_range(const sdbm_form* form, sdbm_linear expression,
                            const sdbm_options* options, sdbm_range** result);

sdbm_status sdbm_form_guard(sdbm_form* form, const sdbm_condition* condition,
                            const sdbm_options* options);
sdbm_status sdbm_form_assign(sdbm_form* form, size_t target, sdbm_linear value,
                             const sdbm_options* options);
/// Reads every value before it writes any target.
sdbm_status sdbm_form_assign_all(sdbm_form* form, const size_t* targets, const sdbm_linear* values,
                                 size_t count, const sdbm_options* options);
/// The first two round down, the next two are `/` and `%` as C has them, and the last is `&`.
enum {
  SDBM_QUOTIENT,
  SDBM_REMAINDER,
  SDBM_TRUNCATED_QUOTIENT,
  SDBM_TRUNCATED_REMAINDER,
  SDBM_MASK
};
/// `target = operand OPERATION constant`.
sdbm_status sdbm_form_assign_nonlinear(sdbm_form* form, size_t target, sdbm_linear operand,
                                       int operation, sdbm_integer constant,
                                       const sdbm_options* options);
sdbm_status sdbm_form_forget(sdbm_form* form, const size_t* variables, size_t count);
sdbm_status sdbm_form_meet(sdbm_form* form, const sdbm_form* other, const sdbm_options* options);
/// Infers only strides that divide the cap, so any if it is 0. `grew` may be NULL.
sdbm_status sdbm_form_join(sdbm_form* form, const sdbm_form* other, uint64_t stride_cap,
                           bool* grew);

sdbm_status sdbm_form_add_variables(sdbm_form* form, size_t count);
sdbm_status sdbm_form_remove_variables(sdbm_form* form, const size_t* variables, size_t count);
/// Variable k becomes what variable `order[k]` was.
sdbm_status sdbm_form_permute(sdbm_form* form, const size_t* order, size_t count);

// Chains of forms that are sure to end (widening.h), for the head of a loop.

typedef struct sdbm_widening sdbm_widening;
typedef struct sdbm_narrowing sdbm_narrowing;

/// A bound that grows stops at the next threshold. `(sdbm_numbers){0}` is none.
sdbm_status sdbm_widening_new(const sdbm_form* start, sdbm_numbers thresholds,
                              sdbm_widening** result);
void sdbm_widening_free(sdbm_widening* chain);
sdbm_status sdbm_widening_widen(sdbm_widening* chain, const sdbm_form* next, bool* changed);
sdbm_status sdbm_widening_form(const sdbm_widening* chain, const sdbm_options* options,
                               sdbm_form** result);

sdbm_status sdbm_narrowing_new(const sdbm_widening* widened, sdbm_narrowing** result);
void sdbm_narrowing_free(sdbm_narrowing* chain);
sdbm_status sdbm_narrowing_narrow(sdbm_narrowing* chain, const sdbm_form* next, bool* changed);
sdbm_status sdbm_narrowing_form(const sdbm_narrowing* chain, const sdbm_options* options,
                                sdbm_form** result);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*,readability-identifier-naming)
