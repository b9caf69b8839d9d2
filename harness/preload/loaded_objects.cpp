#include "loaded_objects.h"

#include <dlfcn.h>
#include <pthread.h>

#include <mutex>

namespace sdbm::preload {
namespace {

constinit std::mutex walking;

/// dl_iterate_phdr holds a lock that glibc does not reset in a child, so a fork waits for the walk.
[[gnu::constructor]] void keep_forks_out_of_walks() {
  constexpr auto kRelease = [] { walking.unlock(); };
  pthread_atfork([] { walking.lock(); }, kRelease, kRelease);
}

}  // namespace

LoadedObject object_at(const void* address) {
#ifdef DLFO_STRUCT_HAS_EH_DBASE
  // dladdr would also search the object's symbols, which is 4% of a run of GCC.
  dl_find_object found = {};
  if (_dl_find_object(const_cast<void*>(address), &found) == 0)
    return {found.dlfo_link_map->l_name, found.dlfo_map_start};
#endif
  Dl_info object = {};
  dladdr(address, &object);
  return {object.dli_fname, object.dli_fbase};
}

void for_each_loaded_object(std::function<bool(const dl_phdr_info&)> visit) {
  const std::scoped_lock lock(walking);
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* state) {
        return (*static_cast<decltype(visit)*>(state))(*object) ? 0 : 1;
      },
      &visit);
}

}  // namespace sdbm::preload
