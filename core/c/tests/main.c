// Usage: sdbm_c_tests [VERSION]
//
// With the version that an installation claims, it checks that too, and runs out of memory.

#include <stdio.h>
#include <string.h>

#include "check.h"

int main(int argc, char** argv) {
  test_rows();
  test_sets();
  test_forms();
  test_relations();
  test_functions();
  test_dependences();
  test_counts();
  free_parsed();
  test_limits();
  if (argc > 1) {
    CHECK(strcmp(sdbm_version(), argv[1]) == 0);
    test_out_of_memory();
  }
  puts("The C interface passed its tests.");
  return 0;
}
