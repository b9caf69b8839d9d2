#include "model/scratch.h"

#include "sdbm/options.h"

namespace sdbm {
namespace {

constinit thread_local detail::ScratchPool* scratch_pools = nullptr;

struct ScratchOwner {
  ~ScratchOwner() {
    detail::thread_is_ending = true;
    release_scratch_memory();
  }
};

}  // namespace

void detail::enlist(ScratchPool& pool, void (*empty)()) {
  if (!thread_is_ending) {
    thread_local const ScratchOwner owner;
  }
  pool = {empty, std::exchange(scratch_pools, &pool)};
}

void release_scratch_memory() {
  for (const detail::ScratchPool* pool = scratch_pools; pool != nullptr; pool = pool->next)
    pool->empty();
}

}  // namespace sdbm
