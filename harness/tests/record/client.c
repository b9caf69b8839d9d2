// A user of isl for the recorder's tests. It takes a list of steps, and prints each answer.

#include <isl/ctx.h>
#include <isl/map.h>
#include <isl/options.h>
#include <isl/set.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { kThreads = 4, kCallsPerThread = 25 };

static int ask_empty(const char* text, int times) {
  isl_ctx* context = isl_ctx_alloc();
  isl_map* map = isl_map_read_from_str(context, text);
  int answer = -1;
  for (int k = 0; k < times; ++k) answer = isl_map_is_empty(map);
  const int failed = isl_ctx_last_error(context) != isl_error_none;
  isl_map_free(map);
  isl_ctx_free(context);
  return failed ? -1 : answer;
}

static void* ask_in_thread(void* text) {
  ask_empty(text, kCallsPerThread);
  return NULL;
}

static void ask_in_threads(char* text) {
  pthread_t threads[kThreads];
  for (int k = 0; k < kThreads; ++k) pthread_create(&threads[k], NULL, ask_in_thread, text);
  for (int k = 0; k < kThreads; ++k) pthread_join(threads[k], NULL);
}

static int compare(isl_bool (*query)(isl_set*, isl_set*), const char* left, const char* right) {
  isl_ctx* context = isl_ctx_alloc();
  isl_set* a = isl_set_read_from_str(context, left);
  isl_set* b = isl_set_read_from_str(context, right);
  const int answer = query(a, b);
  isl_set_free(a);
  isl_set_free(b);
  isl_ctx_free(context);
  return answer;
}

// The least limit on operations under which isl can read the set and test it against itself.
static int operations_needed(const char* text) {
  for (int limit = 50;; limit += 50) {
    isl_ctx* context = isl_ctx_alloc();
    isl_options_set_on_error(context, ISL_ON_ERROR_CONTINUE);
    isl_set* set = isl_set_read_from_str(context, text);
    isl_ctx_reset_operations(context);
    isl_ctx_set_max_operations(context, limit);
    const int answer = isl_set_is_subset(set, set);
    isl_set_free(set);
    isl_ctx_free(context);
    if (answer == isl_bool_true) return limit;
  }
}

// The tests also load this file as a plug-in, and call this.
int run_steps(char** word) {
  while (*word != NULL) {
    const char* step = *word++;
    if (strcmp(step, "empty") == 0) printf("%d\n", ask_empty(*word++, 1));
    if (strcmp(step, "threads") == 0) ask_in_threads(*word++);
    if (strcmp(step, "operations") == 0) printf("%d\n", operations_needed(*word++));
    if (strcmp(step, "subset") == 0 || strcmp(step, "equal") == 0) {
      printf("%d\n",
             compare(*step == 's' ? isl_set_is_subset : isl_set_is_equal, word[0], word[1]));
      word += 2;
    }
    fflush(stdout);
    if (strcmp(step, "fork") == 0 && fork() > 0) wait(NULL);
    if (strcmp(step, "_exit") == 0) _exit(0);
    if (strcmp(step, "abort") == 0) abort();
  }
  return 0;
}

int main(int argc, char** argv) { return argc > 0 ? run_steps(argv + 1) : 1; }
