#pragma once

#include <vector>

#include "accelerator/trial.h"

namespace sdbm::preload {

/// Where the calls of a replaced function go.
template <class Function>
auto replacement_of() {
  return settings.mode == Mode::accelerate ? Function::stand_in : Function::observe;
}

/// The replaced functions for one kind of integer. Each has a description, derived from Replaces,
/// that also has `static void self_test(Trial<Cell>&)`.
template <class Cell>
class Catalogue {
 public:
  struct Entry {
    const char* name;
    /// The function is GMP's, and only isl's calls of it are replaced.
    bool is_imported;
    void (*set_original)(void* address, Counts& counts);
    void (*self_test)(Trial<Cell>& trial);
    void* replacement;
  };

  template <class... Functions>
  void add() {
    (entries_.push_back(entry_for<Functions>(false)), ...);
  }
  template <class... Functions>
  void add_imported() {
    (entries_.push_back(entry_for<Functions>(true)), ...);
  }
  const std::vector<Entry>& entries() const { return entries_; }

 private:
  template <class Function>
  static Entry entry_for(bool is_imported) {
    const auto set_original = [](void* address, Counts& counts) {
      Function::original = reinterpret_cast<decltype(Function::original)>(address);
      Function::counts = &counts;
    };
    return {Function::kName, is_imported, set_original, Function::self_test,
            reinterpret_cast<void*>(replacement_of<Function>())};
  }

  std::vector<Entry> entries_;
};

// Each file in replaced/ defines the function that adds its descriptions.
#define SDBM_REPLACED_FILES(X) \
  X(blocks)                    \
  X(coefficients)              \
  X(dependences)               \
  X(emptiness)                 \
  X(equalities)                \
  X(gmp)                       \
  X(mapped_rows)               \
  X(redundancies)              \
  X(rows)                      \
  X(simplify)                  \
  X(tableau)

#define SDBM_DECLARE(file) \
  template <class Cell>    \
  void replace_##file(Catalogue<Cell>& catalogue);
SDBM_REPLACED_FILES(SDBM_DECLARE)
#undef SDBM_DECLARE

/// Follows the definition of `replace_FILE`, and compiles it for both kinds of integer.
#define SDBM_FOR_BOTH_CELLS(function)          \
  template void function(Catalogue<GmpCell>&); \
  template void function(Catalogue<SmallCell>&)

}  // namespace sdbm::preload
