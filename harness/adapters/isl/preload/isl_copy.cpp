#include "preload/isl_copy.h"

#include "preload/lazy_gmp.h"

namespace sdbm::preload {

IslCopy::IslCopy(const ElfObject& object, std::size_t place, std::uint64_t serial,
                 std::size_t permanent)
    : object_(object), place_(place), serial_(serial) {
  for_each_loaded_object([&](const dl_phdr_info& info) {
    const ElfObject other(info);
    if (permanent-- == 0 || other.base() == object_.base()) return false;
    if (!is_isl(other)) earlier_.push_back(other);
    return true;
  });
}

void* IslCopy::find_override(const char* name) const {
  for (const ElfObject& other : earlier_) {
    if (void* address = other.address_of(name)) return address;
  }
  return nullptr;
}

std::optional<bridge::IslAccess> IslCopy::probe() const {
  bridge::IslApi api;
  bool is_complete = load_gmp();
#define SDBM_BIND(name) is_complete &= bind(api.name, #name);
  SDBM_READING_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
  if (!is_complete) return std::nullopt;
  return bridge::IslAccess::probe(api);
}

std::optional<bridge::ConverterApi> IslCopy::converter_api() const {
  bridge::ConverterApi api;
  bool is_complete = true;
#define SDBM_BIND(name) is_complete &= bind(api.name, #name);
  SDBM_CONVERTING_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_BIND(name, ...) bind(api.name, #name);
  SDBM_BUILDING_FUNCTIONS(SDBM_BIND)
#undef SDBM_BIND
  return is_complete ? std::optional(api) : std::nullopt;
}

}  // namespace sdbm::preload
