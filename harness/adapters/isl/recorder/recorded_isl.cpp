#include "recorder/recorded_isl.h"

#include "recorder/observation.h"
#include "recorder/spool.h"

// The linker's marks at the two ends of this library's code.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[], __etext[];

namespace sdbm::preload {

bool RecordedIsl::connect(const IslCopy& copy) {
  const std::optional<bridge::IslAccess> access = copy.probe();
  const std::optional<bridge::ConverterApi> converter_api = copy.converter_api();
  if (!access || !converter_api) return false;
  converter_api_ = *converter_api;
  object_ = copy.object();
  access_ = *access;
  // A library that overrides one of these goes on to the copy's own, and so to the hook.
#define SDBM_KEEP(name, ...) name = reinterpret_cast<decltype(name)>(object_.address_of(#name));
  SDBM_HOOKED_FUNCTIONS(SDBM_KEEP)
  SDBM_HOOKED_OPERATIONS(SDBM_KEEP)
  SDBM_HOOKED_RELATIONS(SDBM_KEEP)
  SDBM_KEEP(isl_union_access_info_compute_flow)
#undef SDBM_KEEP
  bool is_complete = true;
#define SDBM_BIND(name) is_complete &= copy.bind(name, #name);
  SDBM_SNAPSHOT_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
  return is_complete;
}

bool Caller::is_inside_isl() const {
  // A call that seems to come from the recorder is a tail call of the function that it called.
  const char* code = static_cast<const char*>(return_address);
  return isl.object().contains(code) ||
         (std::less<>()(+__ehdr_start, code) && std::less<>()(code, +__etext));
}

void take_up(const IslCopy& copy) {
  if (!is_recording() || !recorded_copies[copy.place()].connect(copy)) return;
  redirect_exports(copy.object(), question_hooks(copy.place()));
  redirect_exports(copy.object(), operation_hooks(copy.place()));
  redirect_exports(copy.object(), relation_hooks(copy.place()));
  redirect_exports(copy.object(), dependence_hooks(copy.place()));
}

}  // namespace sdbm::preload
