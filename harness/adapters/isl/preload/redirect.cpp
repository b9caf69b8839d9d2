#include "preload/redirect.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <vector>

namespace sdbm::preload {
namespace {

struct Change {
  std::uintptr_t* word;
  std::uintptr_t value;
};

/// Lifts the protection of each page for a moment. Other threads may read the words meanwhile.
void apply(const ElfObject& object, std::vector<Change> changes) {
  const auto page_size = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const auto page_of = [page_size](const Change& change) {
    return reinterpret_cast<void*>(reinterpret_cast<std::uintptr_t>(change.word) & -page_size);
  };
  std::ranges::sort(changes, {}, &Change::word);
  for (auto first = changes.begin(), last = first; first != changes.end(); first = last) {
    void* page = page_of(*first);
    last = std::find_if(first, changes.end(), [&](auto& next) { return page_of(next) != page; });
    const int protection = object.protection_at(first->word);
    const bool is_protected = (protection & PROT_WRITE) == 0;
    if (is_protected && mprotect(page, page_size, protection | PROT_WRITE) != 0) continue;
    for (const Change& change : std::span(first, last))
      std::atomic_ref(*change.word).store(change.value);
    if (is_protected) mprotect(page, page_size, protection);
  }
}

Change new_target(void** link, void* replacement) {
  return {reinterpret_cast<std::uintptr_t*>(link), reinterpret_cast<std::uintptr_t>(replacement)};
}

}  // namespace

void redirect_exports(const ElfObject& isl, std::span<const Redirection> redirections) {
  struct Move {
    void* from;
    Redirection to;
  };
  std::vector<Move> moves;
  std::vector<Change> definitions;
  for (const Redirection& redirection : redirections) {
    ElfObject::Symbol* symbol = isl.definition_of(redirection.name);
    if (symbol == nullptr) continue;
    moves.push_back({isl.address_of(redirection.name), redirection});
    definitions.push_back({&symbol->st_value,
                           reinterpret_cast<std::uintptr_t>(redirection.replacement) - isl.base()});
  }
  if (moves.empty()) return;
  std::ranges::sort(moves, {}, &Move::from);

  for_each_loaded_object([&](const dl_phdr_info& info) {
    // Inside the walk, so that no child is forked with half of the changes.
    apply(isl, std::exchange(definitions, {}));
    const ElfObject object(info);
    if (!is_fully_linked(info) || (object.base() != isl.base() && !object.may_import("isl_")))
      return true;
    std::vector<Change> links;
    object.for_each_link([&](void** link, const ElfObject::Symbol& target) {
      if (*link < moves.front().from || *link > moves.back().from) return;
      // A linker may give two functions one address, so the name must match too.
      auto move = std::ranges::lower_bound(moves, *link, {}, &Move::from);
      for (; move != moves.end() && move->from == *link; ++move) {
        if (std::strcmp(move->to.name, object.name_of(target)) == 0)
          links.push_back(new_target(link, move->to.replacement));
      }
    });
    apply(object, std::move(links));
    return true;
  });
}

void redirect_imports(const ElfObject& isl, std::span<const Redirection> redirections) {
  std::vector<Change> links;
  isl.for_each_link([&](void** link, const ElfObject::Symbol& target) {
    if (target.st_shndx != SHN_UNDEF) return;
    for (const Redirection& redirection : redirections) {
      if (std::strcmp(redirection.name, isl.name_of(target)) == 0)
        links.push_back(new_target(link, redirection.replacement));
    }
  });
  apply(isl, std::move(links));
}

}  // namespace sdbm::preload
