#include "check.h"

/// Frees the function.
static bool has_graph(sdbm_function* function, const char* expected) {
  sdbm_relation* graph;
  OK(sdbm_function_to_relation(function, &graph));
  sdbm_function_free(function);
  return is_relation(graph, expected);
}

void test_functions(void) {
  sdbm_function *half, *last, *result;
  sdbm_relation* set;
  sdbm_numbers* values;
  sdbm_extremum* extreme;
  OK(sdbm_function_parse("{ [i] -> [(i / 2)] : i <= 9 }", NULL, &half));
  OK(sdbm_function_evaluate(half, SDBM_WORDS(3), &values));
  CHECK(is_point(values, "3 2"));
  OK(sdbm_function_evaluate(half, SDBM_WORDS(10), &values));
  CHECK(values == NULL);
  OK(sdbm_function_round_up(half, NULL, &result));
  OK(sdbm_function_maximize(result, NULL, &extreme));
  CHECK(is_extremum(extreme, SDBM_ATTAINED, "5"));
  CHECK(has_graph(result, "{ [i] -> [ceil(i / 2)] : i <= 9 }"));
  OK(sdbm_function_extend_piece(half, 0, &result));
  CHECK(has_graph(result, "{ [i] -> [j] : i = 2j }"));

  OK(sdbm_function_dim_max(parsed("{ [i] -> [j] : j <= i and j <= 3 }"), 0, NULL, &last));
  OK(sdbm_function_compare(last, SDBM_LESS, half, NULL, &set));
  CHECK(is_relation(set, "{ [i] : i < 0 or 7 <= i <= 9 }"));
  OK(sdbm_function_apply_range(last, last, NULL, &result));
  CHECK(has_graph(result, "{ [i] -> [min(i, 3)] }"));
  OK(sdbm_function_unite(last, last, SDBM_SUM, NULL, &result));
  CHECK(has_graph(result, "{ [i] -> [min(2i, 6)] }"));
  FAILS(sdbm_function_modulo(last, (sdbm_integer){.word = 0}, NULL, &result), SDBM_BAD_ARGUMENT,
        "modulus");
  OK(sdbm_function_from_relation(parsed("{ [i] -> [0:1] }"), NULL, &result));
  CHECK(result == NULL);
  sdbm_function_free(half);
  sdbm_function_free(last);
}
