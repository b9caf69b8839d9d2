#include "program_scan.h"

#include <cstring>
#include <span>
#include <string_view>

#include "loaded_objects.h"

namespace sdbm::preload {
namespace {

/// The names of the symbols that an object imports and exports, each ended by a zero.
std::string_view symbol_names(const dl_phdr_info& object) {
  for (const ElfW(Phdr) & segment : std::span(object.dlpi_phdr, object.dlpi_phnum)) {
    if (segment.p_type != PT_DYNAMIC) continue;
    ElfW(Addr) names = 0;
    std::size_t size = 0;
    for (const auto* entry = reinterpret_cast<const ElfW(Dyn)*>(object.dlpi_addr + segment.p_vaddr);
         entry->d_tag != DT_NULL; ++entry) {
      if (entry->d_tag == DT_STRTAB) names = entry->d_un.d_ptr;
      if (entry->d_tag == DT_STRSZ) size = entry->d_un.d_val;
    }
    // The loader makes the address absolute only where it may write.
    return {
        reinterpret_cast<const char*>(names < object.dlpi_addr ? object.dlpi_addr + names : names),
        size};
  }
  return {};
}

struct Scan {
  bool names_isl = false;
  bool names_sampling = false;

  void add(std::string_view names) {
    constexpr std::string_view kStart("\0isl_", 5);
    for (const char* next = names.data();
         (next = static_cast<const char*>(
              memmem(next, names.end() - next, kStart.data(), kStart.size()))) != nullptr;) {
      names_isl = true;
      names_sampling |= std::string_view(++next).find("_sample") != std::string_view::npos;
    }
  }
};

}  // namespace

bool program_may_sample(const void* isl_base) {
  const void* own_base = object_at(reinterpret_cast<const void*>(&program_may_sample)).base;
  Scan scan;
  for_each_loaded_object([&](const dl_phdr_info& object) {
    const auto* base = reinterpret_cast<const void*>(object.dlpi_addr);
    if (base != isl_base && base != own_base) scan.add(symbol_names(object));
    return true;
  });
  return scan.names_sampling || !scan.names_isl;
}

std::uint64_t count_loads() {
  std::uint64_t loads = 0;
  for_each_loaded_object([&](const dl_phdr_info& object) {
    loads = object.dlpi_adds;
    return false;
  });
  return loads;
}

}  // namespace sdbm::preload
