#pragma once

// Schedules, dependences and counts for C. The conventions are those of c.h, and each function is
// the one of its name in the C++ header that its section names.

// NOLINTBEGIN(modernize-*,readability-identifier-naming)
#include "sdbm/c_relations.h"

#ifdef __cplusplus
extern "C" {
#endif

// A schedule tree, or a relation from instances to times (schedule.h).

typedef struct sdbm_schedule sdbm_schedule;

sdbm_status sdbm_schedule_parse(const char* text, const sdbm_options* options,
                                sdbm_schedule** result);
sdbm_status sdbm_schedule_from_relation(const sdbm_relation* times, sdbm_schedule** result);
void sdbm_schedule_free(sdbm_schedule* schedule);

sdbm_status sdbm_schedule_to_text(const sdbm_schedule* schedule, const sdbm_options* options,
                                  char** result);
sdbm_status sdbm_schedule_to_relation(const sdbm_schedule* schedule, const sdbm_options* options,
                                      sdbm_relation** result);
sdbm_status sdbm_schedule_with_tags(const sdbm_schedule* schedule, const sdbm_relation* accesses,
                                    const sdbm_options* options, sdbm_schedule** result);

// Dependences (dependences.h).

/// Each may be NULL.
typedef struct sdbm_accesses {
  const sdbm_relation* sinks;
  const sdbm_relation* must_sources;
  const sdbm_relation* may_sources;
  const sdbm_relation* kills;
} sdbm_accesses;

/// As in isl, each `may` includes its `must`.
typedef struct sdbm_dataflow {
  sdbm_relation* must;
  sdbm_relation* may;
  sdbm_relation* must_no_source;
  sdbm_relation* may_no_source;
  bool has_ties;
} sdbm_dataflow;

enum { SDBM_CELLS_HIDDEN, SDBM_CELLS_SHOWN };
sdbm_status sdbm_dependences(sdbm_accesses accesses, const sdbm_schedule* schedule, int cells,
                             const sdbm_options* options, sdbm_dataflow** result);
/// With its relations.
void sdbm_dataflow_free(sdbm_dataflow* dataflow);

sdbm_status sdbm_distances(const sdbm_relation* dependences, const sdbm_schedule* schedule,
                           const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_parallel_loops(const sdbm_relation* dependences, const sdbm_schedule* schedule,
                                const sdbm_options* options, sdbm_relation** result);
sdbm_status sdbm_violations(const sdbm_relation* dependences, const sdbm_schedule* schedule,
                            const sdbm_options* options, sdbm_relation** result);

// Counts (count.h). A polynomial has a member for each tuple of inputs, and never changes.

typedef struct sdbm_polynomial sdbm_polynomial;

/// One number. Both give NULL if there is no end to the points.
sdbm_status sdbm_set_count(const sdbm_set* set, const sdbm_options* options, sdbm_numbers** result);
sdbm_status sdbm_relation_count(const sdbm_relation* relation, const sdbm_options* options,
                                sdbm_polynomial** result);
sdbm_status sdbm_polynomial_parse(const char* text, const sdbm_options* options,
                                  sdbm_polynomial** result);
void sdbm_polynomial_free(sdbm_polynomial* polynomial);

sdbm_status sdbm_polynomial_to_text(const sdbm_polynomial* polynomial, char** result);
sdbm_status sdbm_polynomial_member_count(const sdbm_polynomial* polynomial, size_t* result);
sdbm_status sdbm_polynomial_member(const sdbm_polynomial* polynomial, size_t index,
                                   sdbm_polynomial** result);

// These take one member.

sdbm_status sdbm_polynomial_space(const sdbm_polynomial* polynomial, sdbm_space** result);
/// A numerator and a denominator.
sdbm_status sdbm_polynomial_evaluate(const sdbm_polynomial* polynomial, sdbm_numbers point,
                                     sdbm_numbers** result);
sdbm_status sdbm_polynomial_add(const sdbm_polynomial* a, const sdbm_polynomial* b,
                                const sdbm_options* options, sdbm_polynomial** result);
sdbm_status sdbm_polynomial_multiply(const sdbm_polynomial* a, const sdbm_polynomial* b,
                                     const sdbm_options* options, sdbm_polynomial** result);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*,readability-identifier-naming)
