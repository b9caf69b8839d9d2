// Prints the least limit on operations under which each of a few calls succeeds, and then what
// they give in a context that has been aborted.

#include <isl/ctx.h>
#include <isl/options.h>
#include <isl/set.h>
#include <stdio.h>

enum { kCalls = 4 };

// Takes the set.
static int succeeds(int call, isl_set* set) {
  if (call == 0) set = isl_set_params(set);
  if (call == 1) set = isl_set_compute_divs(isl_set_project_out(set, isl_dim_set, 1, 2));
  if (call == 2) set = isl_set_detect_equalities(set);
  const int success = set != NULL && (call != 3 || isl_set_is_empty(set) != isl_bool_error);
  isl_set_free(set);
  return success;
}

static int succeeds_within(int call, unsigned long limit, int is_aborted) {
  isl_ctx* context = isl_ctx_alloc();
  isl_options_set_on_error(context, ISL_ON_ERROR_CONTINUE);
  isl_set* set = isl_set_read_from_str(context,
                                       "[n] -> { S[i, j, k] : 0 <= i < n and 0 <= j <= 9 and "
                                       "0 <= k <= 9 and 20 <= 3j + 5k <= 21 }");
  isl_set_is_empty(set);
  if (call >= 2) set = isl_set_lower_bound_si(set, isl_dim_set, 0, 77);
  isl_ctx_reset_operations(context);
  isl_ctx_set_max_operations(context, limit);
  if (is_aborted) isl_ctx_abort(context);
  const int success = succeeds(call, set);
  isl_ctx_free(context);
  return success;
}

int main(void) {
  for (int call = 0; call < kCalls; ++call) {
    unsigned long limit = 1;
    while (!succeeds_within(call, limit, 0)) limit += 1 + limit / 50;
    printf("%lu ", limit);
  }
  puts("");
  for (int call = 0; call < kCalls; ++call) printf("%d ", succeeds_within(call, 0, 1));
  puts("");
  return 0;
}
