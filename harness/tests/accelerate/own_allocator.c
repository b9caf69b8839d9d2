// Changes GMP's allocator between contexts, as GMP allows when no number is alive. Each block must
// go back to the allocator that it came from, with its size.

#include <gmp.h>
#include <isl/ctx.h>
#include <isl/set.h>
#include <stdio.h>
#include <stdlib.h>

struct Header {
  size_t mark;
  size_t size;
};
static const size_t kMark = 0x5db3;
static long live_blocks;

static void* allocate(size_t size) {
  struct Header* header = malloc(sizeof *header + size);
  *header = (struct Header){kMark, size};
  ++live_blocks;
  return header + 1;
}

static struct Header* header_of(void* block, size_t size) {
  struct Header* header = (struct Header*)block - 1;
  if (header->mark != kMark || header->size != size) abort();
  return header;
}

static void* reallocate(void* block, size_t old_size, size_t size) {
  struct Header* header = realloc(header_of(block, old_size), sizeof *header + size);
  header->size = size;
  return header + 1;
}

static void release(void* block, size_t size) {
  free(header_of(block, size));
  --live_blocks;
}

static void work_on_long_numbers(int shift) {
  char text[400];
  snprintf(text, sizeof text,
           "[n] -> { [i, j, k] : 0 <= 36893488147419103233i + 5j - 7k <= n + 2^66 + %d and "
           "0 <= j <= 3k <= 2^65 + 1 and i + j + k >= 2^64 + 13 and i <= 2j }",
           shift);
  isl_ctx* context = isl_ctx_alloc();
  isl_set* set = isl_set_read_from_str(context, text);
  printf("%d ", isl_set_is_empty(set));
  isl_set_free(isl_set_detect_equalities(isl_set_remove_redundancies(set)));
  isl_ctx_free(context);
}

int main(int argc, char** argv) {
  if (argc > 1 && argv[1][0] == 'l') work_on_long_numbers(1);
  mp_set_memory_functions(allocate, reallocate, release);
  work_on_long_numbers(2);
  printf("%ld blocks are left ", live_blocks);
  mp_set_memory_functions(NULL, NULL, NULL);
  work_on_long_numbers(3);
  return 0;
}
