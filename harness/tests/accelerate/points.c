// Prints what shows the point that isl has cached, though it calls no function that samples: the
// projection and the code of sets that were tested for emptiness first.

#include <isl/ast.h>
#include <isl/ast_build.h>
#include <isl/ctx.h>
#include <isl/map.h>
#include <isl/set.h>
#include <isl/union_map.h>
#include <stdio.h>
#include <stdlib.h>

static void print(char* text) {
  puts(text);
  free(text);
}

static void print_set(isl_set* set) {
  print(isl_set_to_str(set));
  printf("%d parts\n", isl_set_n_basic_set(set));
  isl_set_free(set);
}

static void print_loops(isl_set* set) {
  isl_ast_build* build = isl_ast_build_alloc(isl_set_get_ctx(set));
  isl_map* order = isl_map_reset_tuple_id(isl_set_identity(set), isl_dim_out);
  isl_ast_node* loops = isl_ast_build_node_from_schedule_map(build, isl_union_map_from_map(order));
  print(isl_ast_node_to_C_str(loops));
  isl_ast_node_free(loops);
  isl_ast_build_free(build);
}

static void print_all(isl_ctx* context) {
  isl_set* set = isl_set_read_from_str(context,
                                       "[n] -> { S[i, j, k] : 0 <= i < n and 0 <= j <= 9 and "
                                       "0 <= k <= 9 and 20 <= 3j + 5k <= 21 }");
  printf("empty %d\n", isl_set_is_empty(set));
  print_set(isl_set_project_out(set, isl_dim_set, 1, 2));
  print_loops(isl_set_read_from_str(
      context,
      "{ S[i, j, k] : (0 <= i <= 12 and 0 <= j <= 9 and 0 <= k <= 11 and i + j <= 7 and j >= 1 "
      "and k >= 3) or (0 <= i <= 12 and 0 <= j <= 6 and 0 <= k <= 9 and k > i) }"));
  isl_map* least = isl_map_lexmin(isl_map_read_from_str(
      context, "[n] -> { [i, j] -> [k] : 0 <= i < n and 0 <= j < n and 0 <= k <= 9 and i = 0 }"));
  print_set(isl_map_wrap(least));
}

// In both, equalities that only the simplex finds fix a variable at a fraction.
static void print_fractions(isl_ctx* context) {
  print_set(isl_set_remove_redundancies(
      isl_set_read_from_str(context, "[n] -> { [i, k] : 0 <= i <= n <= 0 and 4k = i + 5 }")));
  print_set(isl_set_from_basic_set(isl_set_simple_hull(isl_set_read_from_str(
      context, "{ [x, y] : (y <= x and 4x <= y + 5 and 2x + y >= 5) or (x = 9 and y = 9) }"))));
}

int main(void) {
  isl_ctx* context = isl_ctx_alloc();
  for (int repeat = 0; repeat < 2; ++repeat) {
    print_all(context);
    print_fractions(context);
  }
  isl_ctx_free(context);
  return 0;
}
