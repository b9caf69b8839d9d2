#include "check.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { kLineSize = 512 };

void check_that(bool holds, const char* text, const char* file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: failed: %s\nlast message: %s\n", file, line, text, sdbm_last_message());
  exit(1);
}

bool message_has(const char* words) { return strstr(sdbm_last_message(), words) != NULL; }

static void append(char* line, sdbm_integer value) {
  const size_t used = strlen(line);
  const char* space = used > 0 ? " " : "";
  if (value.text != NULL) {
    snprintf(line + used, kLineSize - used, "%s%s", space, value.text);
  } else {
    snprintf(line + used, kLineSize - used, "%s%" PRId64, space, value.word);
  }
}

static void append_all(char* line, sdbm_numbers numbers) {
  CHECK((numbers.words == NULL) != (numbers.texts == NULL));
  for (size_t k = 0; k < numbers.count; ++k) {
    append(line, numbers.words != NULL ? (sdbm_integer){.word = numbers.words[k]}
                                       : (sdbm_integer){.text = numbers.texts[k]});
  }
}

static bool compare_and_free(void* result, const char* line, const char* expected) {
  const char* found = result != NULL ? line : "none";
  const bool same = strcmp(found, expected) == 0;
  if (!same) fprintf(stderr, "found: %s\n", found);
  sdbm_free(result);
  return same;
}

bool is_text(char* text, const char* expected) { return compare_and_free(text, text, expected); }

bool is_point(sdbm_numbers* point, const char* expected) {
  char line[kLineSize] = "";
  if (point != NULL) append_all(line, *point);
  return compare_and_free(point, line, expected);
}

bool is_range(sdbm_range* range, const char* expected) {
  const sdbm_integer no_bound = {.text = "-"};
  char line[kLineSize] = "";
  if (range != NULL) {
    append(line, range->has_min ? range->min : no_bound);
    append(line, range->has_max ? range->max : no_bound);
    append(line, range->stride);
    append(line, range->residue);
  }
  return compare_and_free(range, line, expected);
}

bool is_extremum(sdbm_extremum* extremum, int kind, const char* expected) {
  char line[kLineSize] = "";
  append_all(line, extremum->numbers);
  return extremum->kind == kind && compare_and_free(extremum, line, expected);
}

enum { kMostParsed = 256 };
static sdbm_relation* all_parsed[kMostParsed];
static size_t parsed_count;

const sdbm_relation* parsed(const char* text) {
  CHECK(parsed_count < kMostParsed);
  sdbm_relation** place = &all_parsed[parsed_count++];
  OK((strchr(text, ';') ? sdbm_relation_parse_union : sdbm_relation_parse)(text, NULL, place));
  return *place;
}

void free_parsed(void) {
  while (parsed_count > 0) sdbm_relation_free(all_parsed[--parsed_count]);
}

bool is_relation(sdbm_relation* relation, const char* expected) {
  bool equal;
  OK(sdbm_relation_is_equal(relation, parsed(expected), NULL, &equal));
  sdbm_relation_free(relation);
  return equal;
}
