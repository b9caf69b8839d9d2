#pragma once

#include <span>

#include "preload/elf_object.h"

// Sending calls elsewhere. A preloaded library could simply export isl's names, but it could then
// only guess which of several copies of isl a call was meant for. So it edits the tables of one
// copy instead, and the dynamic linker still decides who calls which.

namespace sdbm::preload {

struct Redirection {
  const char* name;
  void* replacement;
};

/// For functions that `isl` exports: the calls that are linked to them already, and all that will
/// be, through dlsym too. A call that the system does not let it reach stays as it is. Call it
/// outside for_each_loaded_object().
void redirect_exports(const ElfObject& isl, std::span<const Redirection> redirections);

/// For functions that `isl` takes from another library, and only for the calls that it makes.
void redirect_imports(const ElfObject& isl, std::span<const Redirection> redirections);

}  // namespace sdbm::preload
