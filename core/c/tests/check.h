#pragma once

#include <sdbm/c_analyses.h>

// What the C tests share. A failed check ends the program.

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == SDBM_OK)
/// The call gives this status, with these words in its message.
#define FAILS(call, status, words) CHECK((call) == (status) && message_has(words))

/// A dense expression, and a condition on one.
#define LINEAR(...) ((sdbm_linear){SDBM_WORDS(__VA_ARGS__), NULL})
#define AT_LEAST_ZERO(...) ((sdbm_condition){.expression = LINEAR(__VA_ARGS__)})
#define TWO_TO_70 "1180591620717411303424"

void check_that(bool holds, const char* text, const char* file, int line);
bool message_has(const char* words);

/// Each compares a result with what is expected, and frees it. Numbers are joined by spaces, a
/// range is "min max stride residue" with "-" for no bound, and a null result is "none".
bool is_text(char* text, const char* expected);
bool is_point(sdbm_numbers* point, const char* expected);
bool is_range(sdbm_range* range, const char* expected);
bool is_extremum(sdbm_extremum* extremum, int kind, const char* expected);

/// A relation that lasts until free_parsed() is called.
const sdbm_relation* parsed(const char* text);
void free_parsed(void);
/// Whether it has the points of the text. Frees the relation.
bool is_relation(sdbm_relation* relation, const char* expected);

void test_rows(void);
void test_sets(void);
void test_forms(void);
void test_relations(void);
void test_functions(void);
void test_dependences(void);
void test_counts(void);
void test_limits(void);
/// Caps the address space, which the sanitizers and emulators do not allow.
void test_out_of_memory(void);
