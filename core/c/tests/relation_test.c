#include "check.h"

/// The function gives the points of the last text.
#define GIVES(function, expected, ...)                \
  do {                                                \
    sdbm_relation* made;                              \
    OK(sdbm_relation_##function(__VA_ARGS__, &made)); \
    CHECK(is_relation(made, expected));               \
  } while (0)

static void test_spaces(void) {
  const char* const names[] = {"n", "α"};
  sdbm_space *space, *renamed;
  size_t count;
  char* text;
  bool equal;
  OK(sdbm_space_new(&(sdbm_tuple){NULL, 2, names}, &(sdbm_tuple){"S", 1, NULL},
                    &(sdbm_tuple){"A", 2, NULL}, &space));
  OK(sdbm_space_dims(space, SDBM_OUTPUT, &count));
  CHECK(count == 2);
  OK(sdbm_space_tuple_count(space, &count));
  CHECK(count == 2);
  OK(sdbm_space_dim_name(space, (sdbm_dim){SDBM_PARAMETER, 1}, &text));
  CHECK(is_text(text, "α"));
  OK(sdbm_space_with_tuple_name(space, SDBM_INPUT, "T", &renamed));
  OK(sdbm_space_tuple_name(renamed, SDBM_INPUT, &text));
  CHECK(is_text(text, "T"));
  OK(sdbm_space_is_equal(space, renamed, &equal));
  CHECK(!equal);
  sdbm_space_free(renamed);
  OK(sdbm_space_with_dim_name(space, (sdbm_dim){SDBM_PARAMETER, 1}, "m", &renamed));
  OK(sdbm_space_to_text(renamed, &text));
  CHECK(is_text(text, "[n, m] -> { S[x2] -> A[x3, x4] }"));
  sdbm_space_free(renamed);
  FAILS(sdbm_space_dim_name(space, (sdbm_dim){SDBM_INPUT, 1}, &text), SDBM_BAD_ARGUMENT, "range");
  FAILS(sdbm_space_dims(space, 3, &count), SDBM_BAD_ARGUMENT, "no choice 3");
  sdbm_space_free(space);
}

static void test_composition(void) {
  const sdbm_relation* loop = parsed("[n] -> { S[i] : 0 <= i < n }");
  const sdbm_relation* reads = parsed("{ S[i] -> A[2i] }");
  const sdbm_relation* order = parsed("{ S[i] -> [i, 0]; T[i] -> [i, 1] }");
  sdbm_relation* result;
  bool holds;
  GIVES(apply, "[n] -> { A[a] : a mod 2 = 0 and 0 <= a < 2n }", loop, reads, NULL);
  GIVES(reverse, "{ A[a] -> S[i] : a = 2i }", reads);
  GIVES(apply_domain, "{ [i, 0] -> A[2i]; }", reads, order, NULL);
  GIVES(lex_order, "{ S[i] -> S[j] : i < j; T[i] -> S[j] : i < j }", order, SDBM_LESS,
        parsed("{ S[i] -> [i, 0] }"), NULL);
  GIVES(range_factor, "{ [i] -> B[i + 1] }", parsed("{ [i] -> [A[i] -> B[i + 1]] }"),
        SDBM_SECOND_HALF, NULL);
  GIVES(lexmax, "[n] -> { S[n - 1] : n > 0 }", loop, NULL);
  GIVES(intersect_parameters, "[n] -> { S[0] : n = 1 }", loop, parsed("[n] -> { : n = 1 }"), NULL);
  OK(sdbm_relation_lexmax(parsed("{ [i] }"), NULL, &result));
  CHECK(result == NULL);
  OK(sdbm_relation_is_injective(order, NULL, &holds));
  CHECK(holds);
  FAILS(sdbm_relation_apply_range(reads, reads, NULL, &result), SDBM_BAD_ARGUMENT, "S[i] -> A[");
  FAILS(sdbm_relation_parse("{ [i] :\n i < }", NULL, &result), SDBM_BAD_ARGUMENT,
        "line 2, column 6");
  FAILS(sdbm_relation_parse(NULL, NULL, &result), SDBM_BAD_ARGUMENT, "null");
}

static void test_dims(void) {
  const sdbm_relation* box = parsed("{ S[i, j] : 0 <= i <= 1 and j = 5 }");
  const sdbm_dim i = {SDBM_OUTPUT, 0}, j = {SDBM_OUTPUT, 1};
  GIVES(project, "{ [5] }", box, i, 1, NULL);
  GIVES(forget, "{ S[0:1, j] }", box, j, 1, NULL);
  GIVES(insert_dims, "{ [0:1, k, 5] }", box, j, 1, NULL);
  GIVES(move_dims, "[i] -> { [5] : 0 <= i <= 1 }", box, i, 1, (sdbm_dim){SDBM_PARAMETER, 0});
  GIVES(fix, "{ S[1, 5] }", box, i, (sdbm_integer){.word = 1});
  GIVES(equate, "{ S[i, i] }", parsed("{ S[i, j] }"), i, j);
}

static void test_members_and_points(void) {
  const sdbm_relation* all = parsed("{ S[3:4]; T[] }");
  sdbm_relation* member;
  sdbm_space* space;
  sdbm_set* flat;
  sdbm_rows* points;
  size_t count;
  OK(sdbm_relation_member_count(all, &count));
  CHECK(count == 2);
  FAILS(sdbm_relation_flat(all, &flat), SDBM_BAD_ARGUMENT, "a union of 2");
  FAILS(sdbm_relation_member(all, 2, &member), SDBM_BAD_ARGUMENT, "no member 2");
  OK(sdbm_relation_member(all, 0, &member));
  OK(sdbm_relation_space(member, &space));
  OK(sdbm_relation_flat(member, &flat));
  OK(sdbm_set_points(flat, NULL, &points));
  CHECK(points->rows == 2 && points->entries.words[1] == 3 && points->entries.words[3] == 4);
  GIVES(from_set, "{ S[3:4] }", space, flat);
  GIVES(extract, "{ S[3:4] }", all, space);
  sdbm_free(points);
  sdbm_set_free(flat);
  sdbm_space_free(space);
  sdbm_relation_free(member);
}

void test_relations(void) {
  test_spaces();
  test_composition();
  test_dims();
  test_members_and_points();
}
