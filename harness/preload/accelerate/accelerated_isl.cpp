#include "accelerated_isl.h"

#include <dlfcn.h>
#include <link.h>

#include <cstdio>
#include <cstring>

#include "program_scan.h"
#include "self_test.h"
#include "session.h"

namespace sdbm::preload {
namespace {

/// Earlier versions remove redundant rows in another order.
bool is_recent(const char* version) {
  int major = 0;
  int minor = 0;
  return version != nullptr && std::sscanf(version, "isl-%d.%d", &major, &minor) == 2 &&
         (major > 0 || minor >= 25);
}

}  // namespace

AcceleratedIsl::AcceleratedIsl(void* handle, const void* base) : IslLibrary(handle, base) {
#define SDBM_BIND(name) has_every_function_ &= bind(name, #name);
  SDBM_REPLACED_FUNCTIONS(SDBM_BIND)
  SDBM_EDITING_FUNCTIONS(SDBM_BIND)
  SDBM_BIND(isl_ctx_alloc)
#undef SDBM_BIND
  bind(set_gmp_integer, "__gmpz_set_si");
  Dl_info object = {};
  void* symbol = nullptr;
  if (dladdr1(reinterpret_cast<void*>(isl_basic_map_is_empty), &object, &symbol, RTLD_DL_SYMENT) !=
          0 &&
      symbol != nullptr) {
    emptiness_test_size_ = static_cast<const ElfW(Sym)*>(symbol)->st_size;
  }
}

const char* AcceleratedIsl::find_obstacle(bool can_read) {
  if (!can_read || !has_every_function_) return "it lacks a function that is needed";
  if (!is_recent(isl_version())) return "it is not version 0.25 or later";
  if (!access().reads_directly() ||
      (access().encoding == bridge::Encoding::gmp && set_gmp_integer == nullptr)) {
    return "its objects are laid out in another way";
  }
  return passes_self_test(*this) ? nullptr : "it simplifies sets in another way";
}

bool AcceleratedIsl::prepare(bool can_read) {
  if (const char* obstacle = find_obstacle(can_read)) {
    if (!tally().said_unrecognized.exchange(true)) {
      std::fprintf(stderr,
                   "sdbm accelerate: this isl is not recognized, so nothing is changed: %s\n",
                   obstacle);
    }
    return false;
  }
  review_program();
  const std::string_view version = isl_version();
  version.substr(0, version.find('\n'))
      .copy(tally().isl_version.data(), tally().isl_version.size() - 1);
  return true;
}

void AcceleratedIsl::review_program() {
  // Under --verify the program gets isl's own results, and so its own points.
  if (accepts_any_point || mode == Mode::verify || points_matter()) return;
  const std::uint64_t loads = count_loads();
  if (loads == loads_reviewed_) return;
  if (program_may_sample(base())) {
    points_matter_ = true;
    tally().points_mattered = true;
  }
  loads_reviewed_ = loads;
}

std::unique_ptr<IslLibrary> make_library(void* handle, const void* base) {
  return std::make_unique<AcceleratedIsl>(handle, base);
}

}  // namespace sdbm::preload
