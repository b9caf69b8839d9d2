// A plug-in with an isl of its own. Compiled with -O2, `make_context` is a tail call, so isl cannot
// tell from its return address who called.

#include <isl/ctx.h>
#include <isl/set.h>
#include <isl/version.h>
#include <stdio.h>

isl_ctx* make_context(void) { return isl_ctx_alloc(); }

void use_context(isl_ctx* context) {
  isl_set* set = isl_set_read_from_str(context, "[n] -> { [i] : 0 <= i < n and i mod 2 = 0 }");
  printf("%d with %s", isl_set_is_empty(set), isl_version());
  fflush(stdout);
  isl_set_free(set);
  isl_ctx_free(context);
}
