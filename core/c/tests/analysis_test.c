#include "check.h"

static bool has_points(const sdbm_relation* relation, const char* expected) {
  sdbm_relation* copy;
  OK(sdbm_relation_copy(relation, &copy));
  return is_relation(copy, expected);
}

void test_dependences(void) {
  sdbm_schedule *order, *reversed;
  sdbm_dataflow* flow;
  sdbm_relation* result;
  char* text;
  const sdbm_accesses accesses = {.sinks = parsed("{ S[i, j] -> A[i - 1, j] }"),
                                  .must_sources = parsed("{ S[i, j] -> A[i, j] }")};
  OK(
      sdbm_schedule_parse("{ domain: \"{ S[0:9, 0:9] }\", child: { schedule: "
                          "\"[{ S[i, j] -> [i] }, { S[i, j] -> [j] }]\" } }",
                          NULL, &order));
  OK(sdbm_dependences(accesses, order, SDBM_CELLS_HIDDEN, NULL, &flow));
  CHECK(has_points(flow->must, "{ S[i = 0:8, j = 0:9] -> S[i + 1, j] }"));
  CHECK(has_points(flow->may_no_source, "{ S[0, j = 0:9] -> A[-1, j] }"));
  OK(sdbm_distances(flow->may, order, NULL, &result));
  CHECK(is_relation(result, "{ [1, 0] }"));
  OK(sdbm_parallel_loops(flow->may, order, NULL, &result));
  CHECK(is_relation(result, "{ S[i, j] -> [1] }"));

  OK(sdbm_schedule_from_relation(parsed("{ S[i, j] -> [-i] }"), &reversed));
  OK(sdbm_violations(flow->must, reversed, NULL, &result));
  CHECK(is_relation(result, "{ S[i = 0:8, j = 0:9] -> S[i + 1, j] }"));
  FAILS(sdbm_violations(parsed("{ T[] -> T[] }"), reversed, NULL, &result), SDBM_BAD_ARGUMENT,
        "time");
  FAILS(sdbm_dependences(accesses, order, 2, NULL, &flow), SDBM_BAD_ARGUMENT, "");
  sdbm_dataflow_free(flow);
  sdbm_schedule_free(reversed);

  OK(sdbm_schedule_to_text(order, NULL, &text));
  OK(sdbm_schedule_parse(text, NULL, &reversed));
  OK(sdbm_schedule_to_relation(reversed, NULL, &result));
  CHECK(is_relation(result, "{ S[i = 0:9, j = 0:9] -> [i, j] }"));
  sdbm_free(text);
  sdbm_schedule_free(reversed);
  sdbm_schedule_free(order);
}

void test_counts(void) {
  sdbm_polynomial *size, *factor, *product;
  sdbm_numbers* value;
  sdbm_set* flat;
  char* text;
  OK(sdbm_relation_count(parsed("[n] -> { [i, j] : 0 <= j <= i < n }"), NULL, &size));
  OK(sdbm_polynomial_evaluate(size, SDBM_WORDS(1000000000000), &value));
  CHECK(is_point(value, "500000000000500000000000 1"));
  OK(sdbm_polynomial_parse("{ 2 }", NULL, &factor));
  OK(sdbm_polynomial_multiply(size, factor, NULL, &product));
  OK(sdbm_polynomial_to_text(product, &text));
  CHECK(is_text(text, "[n] -> { (n^2 + n) : n >= 1 }"));
  FAILS(sdbm_polynomial_member(size, 1, &factor), SDBM_BAD_ARGUMENT, "no member");
  sdbm_polynomial_free(size);
  sdbm_polynomial_free(factor);
  sdbm_polynomial_free(product);

  OK(sdbm_relation_count(parsed("{ [i] : i >= 0 }"), NULL, &size));
  CHECK(size == NULL);
  OK(sdbm_relation_flat(parsed("{ [i] : 0 <= i < 100 and i mod 7 = 0 }"), &flat));
  OK(sdbm_set_count(flat, NULL, &value));
  CHECK(is_point(value, "15"));
  sdbm_set_free(flat);
}
