#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bridge/converter.h"
#include "preload/elf_object.h"

// What the recorder and the accelerator share: noticing each copy of isl that a program loads, and
// taking it up when it makes its first context. A preloaded library links to no isl and loads none,
// so a program without isl stays without, and one with its own version keeps it.

namespace sdbm::preload {

/// So many can be loaded at once. Any more are left alone.
inline constexpr std::size_t kMostCopies = 8;

inline bool is_isl(const ElfObject& object) {
  return object.definition_of("isl_ctx_alloc_with_options") != nullptr &&
         object.definition_of("isl_basic_map_alloc_space") != nullptr;
}

/// One copy of isl, while it is being taken up.
class IslCopy {
 public:
  /// The first `permanent` objects were loaded with the program, and so come first in every search.
  IslCopy(const ElfObject& object, std::size_t place, std::uint64_t serial, std::size_t permanent);

  const ElfObject& object() const { return object_; }
  /// Below kMostCopies, and unlike that of any other copy that is loaded.
  std::size_t place() const { return place_; }
  /// Above 0, and unlike that of any other copy that was ever loaded.
  std::uint64_t serial() const { return serial_; }

  /// Whether another library has put a function of its own in the place of this one.
  bool is_overridden(const char* name) const { return find_override(name) != nullptr; }
  /// Sets a pointer to what the program gets under this name, and says whether there is such a
  /// thing.
  template <class Pointer>
  bool bind(Pointer& pointer, const char* name) const {
    void* other = find_override(name);
    pointer = reinterpret_cast<Pointer>(other != nullptr ? other : object_.address_of(name));
    return pointer != nullptr;
  }
  /// None if the copy lacks a function that it takes to read a set.
  std::optional<bridge::IslAccess> probe() const;
  /// None if it lacks one that it takes to read a space or a union.
  std::optional<bridge::ConverterApi> converter_api() const;

 private:
  void* find_override(const char* name) const;

  ElfObject object_;
  std::size_t place_;
  std::uint64_t serial_;
  /// The permanent objects that come before the copy, and are no isl themselves.
  std::vector<ElfObject> earlier_;
};

/// Each preloaded library defines this. It runs once for a copy, and other threads that make a
/// context wait for it.
void take_up(const IslCopy& copy);

bool is_still_loaded(std::uint64_t serial);

// isl passes its sets to its functions on maps in the same way.
inline isl_basic_map* as_map(isl_basic_set* set) { return reinterpret_cast<isl_basic_map*>(set); }
inline isl_basic_map* as_map(isl_basic_map* map) { return map; }
inline isl_map* as_map(isl_set* set) { return reinterpret_cast<isl_map*>(set); }
inline isl_map* as_map(isl_map* map) { return map; }

}  // namespace sdbm::preload
