#include "preload/elf_object.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <string_view>

namespace sdbm::preload {
namespace {

constinit std::mutex walking;

/// dl_iterate_phdr holds a lock that glibc does not reset in a child, so a fork waits for the walk.
[[gnu::constructor]] void keep_forks_out_of_walks() {
  constexpr auto kRelease = [] { walking.unlock(); };
  pthread_atfork([] { walking.lock(); }, kRelease, kRelease);
}

std::uint32_t gnu_hash_of(std::string_view name) {
  std::uint32_t hash = 5381;
  for (const char letter : name) hash = hash * 33 + static_cast<unsigned char>(letter);
  return hash;
}

int protection_of(const ElfW(Phdr) & segment) {
  return ((segment.p_flags & PF_R) != 0 ? PROT_READ : 0) |
         ((segment.p_flags & PF_W) != 0 ? PROT_WRITE : 0) |
         ((segment.p_flags & PF_X) != 0 ? PROT_EXEC : 0);
}

}  // namespace

ElfObject::ElfObject(const dl_phdr_info& info)
    : base_(info.dlpi_addr),
      begin_(UINTPTR_MAX),
      is_program_(info.dlpi_name[0] == '\0'),
      segments_(info.dlpi_phdr, info.dlpi_phnum) {
  const ElfW(Dyn)* dynamic = nullptr;
  for (const ElfW(Phdr) & segment : segments_) {
    const std::uintptr_t start = base_ + segment.p_vaddr;
    if (segment.p_type == PT_DYNAMIC) dynamic = reinterpret_cast<const ElfW(Dyn)*>(start);
    if (segment.p_type != PT_LOAD) continue;
    begin_ = std::min(begin_, start);
    end_ = std::max(end_, start + segment.p_memsz);
  }
  if (dynamic != nullptr) read_dynamic_section(dynamic);
}

void ElfObject::read_dynamic_section(const ElfW(Dyn) * entries) {
  const auto number = [entries](ElfW(Sxword) tag) -> std::uintptr_t {
    for (const ElfW(Dyn)* entry = entries; entry->d_tag != DT_NULL; ++entry) {
      if (entry->d_tag == tag) return entry->d_un.d_val;
    }
    return 0;
  };
  // The dynamic linker adds the base to these itself, unless the section is read-only.
  const auto address = [&](ElfW(Sxword) tag) {
    const std::uintptr_t value = number(tag);
    return reinterpret_cast<void*>(value == 0 || value >= begin_ ? value : base_ + value);
  };
  const auto relocations = [&](ElfW(Sxword) start, ElfW(Sxword) bytes) {
    return Relocations(static_cast<const ElfW(Rela)*>(address(start)),
                       number(bytes) / sizeof(ElfW(Rela)));
  };
  symbols_ = static_cast<Symbol*>(address(DT_SYMTAB));
  names_ = static_cast<const char*>(address(DT_STRTAB));
  gnu_hash_ = static_cast<const std::uint32_t*>(address(DT_GNU_HASH));
  old_hash_ = static_cast<const std::uint32_t*>(address(DT_HASH));
  if (number(DT_PLTREL) == DT_RELA) call_relocations_ = relocations(DT_JMPREL, DT_PLTRELSZ);
  data_relocations_ = relocations(DT_RELA, DT_RELASZ).subspan(number(DT_RELACOUNT));
}

int ElfObject::protection_at(const void* address) const {
  const auto page_size = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const auto place = reinterpret_cast<std::uintptr_t>(address);
  int protection = PROT_NONE;
  for (const ElfW(Phdr) & segment : segments_) {
    const std::uintptr_t start = base_ + segment.p_vaddr;
    const std::uintptr_t end = start + segment.p_memsz;
    if (segment.p_type == PT_LOAD && start <= place && place < end)
      protection = protection_of(segment);
    if (segment.p_type == PT_GNU_RELRO && start / page_size <= place / page_size &&
        place / page_size < end / page_size) {
      return PROT_READ;
    }
  }
  return protection;
}

ElfObject::Symbol* ElfObject::find_by_gnu_hash(const char* name) const {
  const std::uint32_t bucket_count = gnu_hash_[0];
  const std::uint32_t first_hashed = gnu_hash_[1];
  const std::uint32_t* buckets = gnu_hash_ + 4 + gnu_hash_[2] * (sizeof(ElfW(Addr)) / 4);
  const std::uint32_t* hashes = buckets + bucket_count;
  const std::uint32_t hash = gnu_hash_of(name);
  std::uint32_t index = bucket_count == 0 ? 0 : buckets[hash % bucket_count];
  if (index == 0 || index < first_hashed) return nullptr;
  for (;; ++index) {
    // The lowest bit marks the end of the bucket.
    const std::uint32_t stored = hashes[index - first_hashed];
    if ((stored | 1) == (hash | 1) && std::strcmp(name_of(symbols_[index]), name) == 0)
      return &symbols_[index];
    if ((stored & 1) != 0) return nullptr;
  }
}

/// So few objects have only the old table that it serves just to count their symbols.
ElfObject::Symbol* ElfObject::find_by_old_hash(const char* name) const {
  for (Symbol& symbol : std::span(symbols_, old_hash_[1])) {
    if (std::strcmp(name_of(symbol), name) == 0) return &symbol;
  }
  return nullptr;
}

ElfObject::Symbol* ElfObject::definition_of(const char* name) const {
  Symbol* symbol = nullptr;
  if (gnu_hash_ != nullptr) {
    symbol = find_by_gnu_hash(name);
  } else if (old_hash_ != nullptr) {
    symbol = find_by_old_hash(name);
  }
  return symbol != nullptr && symbol->st_shndx != SHN_UNDEF ? symbol : nullptr;
}

void* ElfObject::address_of(const char* name) const {
  const Symbol* symbol = definition_of(name);
  return symbol != nullptr ? reinterpret_cast<void*>(base_ + symbol->st_value) : nullptr;
}

bool ElfObject::may_import(const char* prefix) const {
  // A library's imports are the symbols before the hashed ones. A program's may be anywhere.
  if (gnu_hash_ == nullptr || is_program_) return true;
  return std::ranges::any_of(std::span(symbols_, gnu_hash_[1]), [&](const Symbol& symbol) {
    return std::strncmp(name_of(symbol), prefix, std::strlen(prefix)) == 0;
  });
}

void* ElfObject::linked_address(const char* name) const {
  void* address = nullptr;
  const Symbol* own = definition_of(name);
  for_each_link([&](void** link, const Symbol& target) {
    const bool matches =
        own != nullptr ? &target == own
                       : target.st_shndx == SHN_UNDEF && std::strcmp(name_of(target), name) == 0;
    if (matches && address == nullptr) address = *link;
  });
  return address;
}

void for_each_loaded_object(std::function<bool(const dl_phdr_info&)> visit) {
  const std::scoped_lock lock(walking);
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* state) {
        return (*static_cast<decltype(visit)*>(state))(*object) ? 0 : 1;
      },
      &visit);
}

bool is_fully_linked([[maybe_unused]] const dl_phdr_info& info) {
#ifdef DLFO_STRUCT_HAS_EH_DBASE
  // glibc enters an object in this index once it has relocated it.
  const auto* first = std::find_if(info.dlpi_phdr, info.dlpi_phdr + info.dlpi_phnum,
                                   [](const ElfW(Phdr) & part) { return part.p_type == PT_LOAD; });
  dl_find_object found = {};
  return _dl_find_object(reinterpret_cast<void*>(info.dlpi_addr + first->p_vaddr), &found) == 0;
#else
  return true;
#endif
}

}  // namespace sdbm::preload
