#include "isl_library.h"

#include <dlfcn.h>
#include <link.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace sdbm::preload {
namespace {

// Every isl has this function, and the recorder does not define it.
constexpr const char* kLandmark = "isl_ctx_alloc";
constexpr std::size_t kMaxLibraries = 64;
constexpr std::size_t kPageBits = 12;
constexpr IslLibrary kNoLibrary = {};

// Filled from the front and never freed: isl may be called until the process ends.
std::array<std::atomic<const IslLibrary*>, kMaxLibraries> libraries;
// Each entry is (page * kMaxLibraries + library) * 2 + inside_isl.
std::array<std::atomic<std::uint64_t>, 4096> known_pages;

Dl_info object_at(const void* address) {
  Dl_info object = {};
  dladdr(address, &object);
  return object;
}

/// Searches an object that is loaded already, and those that it depends on.
const void* landmark_in(const char* path) {
  void* handle = path == nullptr ? nullptr : dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) return nullptr;
  const void* landmark = dlsym(handle, kLandmark);
  dlclose(handle);
  return landmark;
}

std::vector<std::string> loaded_objects() {
  std::vector<std::string> paths;
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t, void* list) {
        static_cast<std::vector<std::string>*>(list)->emplace_back(object->dlpi_name);
        return 0;
      },
      &paths);
  return paths;
}

/// Follows the dynamic linker: the global scope, then the caller's own dependencies. A call through
/// a pointer, as from Python's ctypes, has neither.
const void* find_landmark(const Dl_info& caller) {
  if (const void* landmark = dlsym(RTLD_NEXT, kLandmark)) return landmark;
  if (const void* landmark = landmark_in(caller.dli_fname)) return landmark;
  for (const std::string& path : loaded_objects()) {
    if (const void* landmark = landmark_in(path.c_str())) return landmark;
  }
  return nullptr;
}

std::unique_ptr<IslLibrary> bind_library(const Dl_info& object) {
  // Never closed, so that the functions outlive the program's own dlclose.
  void* handle = dlopen(object.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) handle = RTLD_NEXT;
  auto isl = std::make_unique<IslLibrary>();
  isl->base = object.dli_fbase;
#define SDBM_BIND(name) isl->name = reinterpret_cast<decltype(isl->name)>(dlsym(handle, #name));
  SDBM_HOOKED_FUNCTIONS(SDBM_BIND)
  SDBM_READING_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_PRESENT(name) &&isl->name != nullptr
  isl->readable = isl->base != nullptr SDBM_READING_FUNCTIONS(SDBM_PRESENT);
#undef SDBM_PRESENT
  return isl;
}

/// The place of the object in `libraries`, or kMaxLibraries if they are full.
std::size_t enrol(const Dl_info& object) {
  for (std::size_t index = 0; index < kMaxLibraries; ++index) {
    const IslLibrary* known = libraries[index].load();
    if (known == nullptr) {
      auto fresh = bind_library(object);
      if (libraries[index].compare_exchange_strong(known, fresh.get())) known = fresh.release();
    }
    if (known->base == object.dli_fbase) return index;
  }
  return kMaxLibraries;
}

/// An entry for known_pages, or 0.
std::uint64_t look_up(const void* address, std::uint64_t page) {
  const int saved_errno = errno;
  const Dl_info caller = object_at(address);
  const void* landmark = find_landmark(caller);
  const std::size_t index = landmark == nullptr ? kMaxLibraries : enrol(object_at(landmark));
  dlerror();  // The program must not find our failed searches.
  errno = saved_errno;
  if (index == kMaxLibraries) return 0;
  const bool inside_isl = libraries[index].load()->base == caller.dli_fbase;
  return (page * kMaxLibraries + index) * 2 + (inside_isl ? 1 : 0);
}

}  // namespace

std::string take_digits(const IslLibrary& isl, isl_val* integer) {
  const auto value = own(integer, isl.isl_val_free);
  if (!value) return {};
  if (isl.isl_val_cmp_si(integer, LONG_MAX) <= 0 && isl.isl_val_cmp_si(integer, -LONG_MAX) >= 0) {
    return std::to_string(isl.isl_val_get_num_si(integer));
  }
  const auto text = own(isl.isl_val_to_str(integer), &std::free);
  return text ? text.get() : "";
}

Caller identify_caller(const void* return_address) {
  const std::uint64_t page = reinterpret_cast<std::uintptr_t>(return_address) >> kPageBits;
  std::atomic<std::uint64_t>& slot = known_pages[page % known_pages.size()];
  std::uint64_t entry = slot.load();
  if (entry / 2 / kMaxLibraries != page) {
    entry = look_up(return_address, page);
    if (entry == 0) return {kNoLibrary, false};
    slot.store(entry);
  }
  return {*libraries[entry / 2 % kMaxLibraries].load(), entry % 2 == 1};
}

}  // namespace sdbm::preload
