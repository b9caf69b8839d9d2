// A C program written for version 0.2.0, which every later 0.x must build and run. Do not
// modernize it.

#include <sdbm/c.h>
#include <stdio.h>
#include <stdlib.h>

static void expect(bool holds, int line) {
  if (holds) return;
  fprintf(stderr, "use_release_2.c:%d: this no longer holds: %s\n", line, sdbm_last_message());
  exit(1);
}
#define EXPECT(condition) expect(condition, __LINE__)
#define CALL(call) EXPECT((call) == SDBM_OK)

int main(void) {
  // x = 4e + 1 and 0 <= x <= y <= 11
  const sdbm_rows rows = {2, 1, 1, 4,
                          SDBM_WORDS(-1, 1, 0, -4, 0, 1, 0, 0, 0, -1, 1, 0, 11, 0, -1, 0)};
  const sdbm_linear x = {SDBM_WORDS(0, 1), NULL};
  sdbm_set *set, *shadow, *outside;
  sdbm_extremum* highest;
  bool answer;
  CALL(sdbm_rows_is_empty(&rows, NULL, &answer));
  EXPECT(!answer);
  CALL(sdbm_set_from_rows(&rows, &set));
  CALL(sdbm_set_project_out(set, (size_t[]){1}, 1, NULL, &shadow));
  CALL(sdbm_set_maximize(shadow, x, NULL, &highest));
  EXPECT(highest->kind == SDBM_ATTAINED && highest->numbers.words[0] == 9);
  CALL(sdbm_set_complement(shadow, NULL, &outside));
  CALL(sdbm_set_contains(outside, SDBM_TEXTS("1180591620717411303425"), NULL, &answer));
  EXPECT(answer);
  EXPECT(sdbm_set_is_subset(set, shadow, NULL, &answer) == SDBM_BAD_ARGUMENT);

  sdbm_form *form, *head;
  sdbm_widening* chain;
  sdbm_range* values;
  CALL(sdbm_form_hull(shadow, NULL, &form));
  CALL(sdbm_widening_new(form, (sdbm_numbers){0}, &chain));
  CALL(sdbm_form_assign(form, 0, (sdbm_linear){SDBM_WORDS(4, 1), NULL}, NULL));
  CALL(sdbm_widening_widen(chain, form, &answer));
  CALL(sdbm_widening_form(chain, NULL, &head));
  CALL(sdbm_form_range(head, x, NULL, &values));
  EXPECT(answer && values->min.word == 1 && !values->has_max && values->stride.word == 4);
  return 0;
}
