// Forks children that use isl, while a second thread keeps making contexts.

#include <isl/ctx.h>
#include <isl/set.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { kChildren = 20, kSecondsPerChild = 20 };

static void* make_contexts(void* unused) {
  for (;;) isl_ctx_free(isl_ctx_alloc());
  return unused;
}

static int is_empty(const char* text) {
  isl_ctx* context = isl_ctx_alloc();
  isl_set* set = isl_set_read_from_str(context, text);
  const int answer = isl_set_is_empty(set);
  isl_set_free(set);
  isl_ctx_free(context);
  return answer;
}

int main(void) {
  const char* text = "{ [x] : 0 < x < 5 }";
  int status = is_empty(text);
  pthread_t thread;
  pthread_create(&thread, NULL, make_contexts, NULL);
  int finished = 0;
  while (status == 0 && finished < kChildren) {
    if (fork() == 0) {
      alarm(kSecondsPerChild);
      _exit(is_empty(text));
    }
    wait(&status);
    finished += status == 0;
  }
  printf("%d children finished\n", finished);
  fflush(stdout);
  _exit(0);
}
