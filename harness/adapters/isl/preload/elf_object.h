#pragma once

#include <link.h>

#include <cstdint>
#include <functional>
#include <span>

// The program and the shared libraries that it has loaded, read without the dynamic linker's help.
// dlopen would keep a library from being unloaded, and can run its constructors too early.

namespace sdbm::preload {

/// Valid for as long as the object stays loaded.
class ElfObject {
 public:
  using Symbol = ElfW(Sym);

  constexpr ElfObject() = default;
  explicit ElfObject(const dl_phdr_info& info);

  std::uintptr_t base() const { return base_; }
  /// What mprotect would restore at this address; none if it is not the object's.
  int protection_at(const void* address) const;
  bool contains(const void* address) const {
    return reinterpret_cast<std::uintptr_t>(address) - begin_ < end_ - begin_;
  }

  /// The entry by which the object exports a name, or null.
  Symbol* definition_of(const char* name) const;
  /// Null unless the object exports the name.
  void* address_of(const char* name) const;
  /// False only if the object surely takes no name with this prefix from another.
  bool may_import(const char* prefix) const;

  /// Calls `visit(link, target)` for each pointer that the dynamic linker fills with the address of
  /// a symbol.
  template <class Visit>
  void for_each_link(const Visit& visit) const {
    for (const Relocations relocations : {call_relocations_, data_relocations_}) {
      for (const ElfW(Rela) & relocation : relocations) {
        const std::size_t index = ELF64_R_SYM(relocation.r_info);
        if (index != 0 && relocation.r_addend == 0 && relocation.r_offset % sizeof(void*) == 0)
          visit(reinterpret_cast<void**>(base_ + relocation.r_offset), symbols_[index]);
      }
    }
  }
  const char* name_of(const Symbol& symbol) const { return names_ + symbol.st_name; }
  /// Where the object's calls of `name` go, or null if it has no link for them. A link that has not
  /// been used yet may point into the object itself.
  void* linked_address(const char* name) const;

 private:
  using Relocations = std::span<const ElfW(Rela)>;

  void read_dynamic_section(const ElfW(Dyn) * entries);
  Symbol* find_by_gnu_hash(const char* name) const;
  Symbol* find_by_old_hash(const char* name) const;

  std::uintptr_t base_ = 0;
  std::uintptr_t begin_ = 0;
  std::uintptr_t end_ = 0;
  bool is_program_ = false;
  std::span<const ElfW(Phdr)> segments_;
  Symbol* symbols_ = nullptr;
  const char* names_ = nullptr;
  const std::uint32_t* gnu_hash_ = nullptr;
  const std::uint32_t* old_hash_ = nullptr;
  Relocations call_relocations_;
  Relocations data_relocations_;
};

/// Visits the objects in the order in which they were loaded, until `visit` returns false.
/// Meanwhile none is unloaded, and no thread forks. `visit` must not call the dynamic linker.
void for_each_loaded_object(std::function<bool(const dl_phdr_info&)> visit);

/// False while another thread's dlopen still writes to the object.
bool is_fully_linked(const dl_phdr_info& info);

}  // namespace sdbm::preload
