#include "isl_library.h"

#include <dlfcn.h>

#include <cerrno>
#include <string>
#include <thread>
#include <vector>

#include "lazy_gmp.h"
#include "loaded_objects.h"

// The linker's marks at the two ends of this library's code.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[], __etext[];

namespace sdbm::preload {
namespace {

// Every isl has this function, and no preloaded library defines it.
constexpr const char* kLandmark = "isl_ctx_free";

[[gnu::tls_model("initial-exec")]] constinit thread_local bool is_preparing = false;

/// Searches an object that is loaded already, and those that it depends on.
const void* landmark_in(const char* path) {
  void* handle = path == nullptr ? nullptr : dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) return nullptr;
  const void* landmark = dlsym(handle, kLandmark);
  dlclose(handle);
  return landmark;
}

std::vector<std::string> loaded_paths() {
  std::vector<std::string> paths;
  for_each_loaded_object([&](const dl_phdr_info& object) {
    paths.emplace_back(object.dlpi_name);
    return true;
  });
  return paths;
}

/// Follows the dynamic linker: the global scope, then the caller's own dependencies. A call through
/// a pointer, as from Python's ctypes, has neither.
const void* find_landmark(const LoadedObject& caller) {
  if (const void* landmark = dlsym(RTLD_NEXT, kLandmark)) return landmark;
  if (const void* landmark = landmark_in(caller.path)) return landmark;
  for (const std::string& path : loaded_paths()) {
    if (const void* landmark = landmark_in(path.c_str())) return landmark;
  }
  return nullptr;
}

/// The place of the object in `libraries`, or kMaxLibraries if they are full.
std::size_t enrol(const LoadedObject& object) {
  for (std::size_t index = 0; index < kMaxLibraries; ++index) {
    IslLibrary* known = libraries[index].load();
    if (known == nullptr) {
      // Never closed, so that the functions outlive the program's own dlclose.
      void* handle = dlopen(object.path, RTLD_LAZY | RTLD_NOLOAD);
      auto fresh = make_library(handle != nullptr ? handle : RTLD_NEXT, object.base);
      if (libraries[index].compare_exchange_strong(known, fresh.get())) known = fresh.release();
    }
    if (known->base() == object.base) return index;
  }
  return kMaxLibraries;
}

/// An entry for known_pages, or 0.
std::uint64_t look_up(const void* address, std::uint64_t page) {
  const int saved_errno = errno;
  const LoadedObject caller = object_at(address);
  const void* landmark = find_landmark(caller);
  const std::size_t index = landmark == nullptr ? kMaxLibraries : enrol(object_at(landmark));
  dlerror();  // The program must not find our failed searches.
  errno = saved_errno;
  if (index == kMaxLibraries) return 0;
  const bool inside_isl = libraries[index].load()->base() == caller.base;
  return (page * kMaxLibraries + index) * 2 + (inside_isl ? 1 : 0);
}

}  // namespace

IslLibrary::IslLibrary(void* handle, const void* base) : handle_(handle), base_(base) {}

void* IslLibrary::find(const char* name) const {
  return base_ != nullptr ? dlsym(handle_, name) : nullptr;
}

bool IslLibrary::become_ready() {
  if (is_preparing || base_ == nullptr || state_ == State::unusable) return false;
  State expected = State::fresh;
  if (!state_.compare_exchange_strong(expected, State::preparing)) {
    // The other thread may need a lock that this one holds, or may have been lost in a fork.
    for (; state_ == State::preparing && patience_ > 0; --patience_) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return state_ == State::ready;
  }
  const Raised preparing(is_preparing);
  const int saved_errno = errno;
  bridge::IslApi api;
  bool can_read = load_gmp();
#define SDBM_BIND(name) can_read &= bind(api.name, #name);
  SDBM_READING_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
  if (can_read) access_ = bridge::IslAccess::probe(api);
  const bool ready = prepare(can_read);
  dlerror();
  errno = saved_errno;
  state_.store(ready ? State::ready : State::unusable);
  return ready;
}

Caller identify_new_caller(const void* return_address) {
  // A call that seems to come from here is a tail call of the isl function that was called from
  // here.
  const char* code = static_cast<const char*>(return_address);
  if (std::less<>()(+__ehdr_start, code) && std::less<>()(code, +__etext) &&
      latest_isl != nullptr) {
    return {*latest_isl, true};
  }
  const std::uint64_t page = reinterpret_cast<std::uintptr_t>(return_address) >> kPageBits;
  const std::uint64_t entry = look_up(return_address, page);
  if (entry == 0) {
    static IslLibrary* const none = make_library(nullptr, nullptr).release();
    return {*none, false};
  }
  known_pages[page % known_pages.size()].store(entry);
  latest_isl = libraries[entry / 2 % kMaxLibraries].load();
  return {*latest_isl, entry % 2 == 1};
}

}  // namespace sdbm::preload
