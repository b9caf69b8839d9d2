#pragma once

#include <link.h>

#include <functional>

// The program and the shared libraries that it has loaded.

namespace sdbm::preload {

/// Both are null for an address in no object.
struct LoadedObject {
  const char* path = nullptr;
  const void* base = nullptr;
};

LoadedObject object_at(const void* address);

/// Stops when `visit` returns false. It must not load an object or fork.
void for_each_loaded_object(std::function<bool(const dl_phdr_info&)> visit);

}  // namespace sdbm::preload
