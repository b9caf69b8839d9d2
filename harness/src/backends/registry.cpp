#include "backends/backend.h"
#include "backends/core_backend.h"
#include "backends/isl_backend.h"
#include "backends/paper/paper_backend.h"
#include "backends/peer/peer_backend.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct BackendEntry {
  const char* name;
  std::unique_ptr<Backend> (*make)(const BackendOptions&);
  /// For an optional backend: whether this build or installation has it.
  bool (*is_present)() = [] { return true; };
};

std::unique_ptr<Backend> make_isl_backend(const BackendOptions& options) {
  return std::make_unique<IslBackend>(options);
}

const BackendEntry kBackendTable[] = {
    {"sdbm", make_sdbm_backend},
    {"isl", make_isl_backend},
    {"hybrid", make_hybrid_backend},
    {"paper", make_paper_backend},
    {"mlir", [](const BackendOptions& options) { return make_peer_backend("mlir", options); },
     [] { return has_peer("mlir"); }},
    {"z3", [](const BackendOptions& options) { return make_peer_backend("z3", options); },
     [] { return has_peer("z3"); }},
    {"ppl", [](const BackendOptions& options) { return make_peer_backend("ppl", options); },
     [] { return has_peer("ppl"); }},
};

}  // namespace

std::vector<std::string> backend_names() {
  std::vector<std::string> names;
  for (const BackendEntry& entry : kBackendTable) {
    if (entry.is_present()) names.emplace_back(entry.name);
  }
  return names;
}

std::unique_ptr<Backend> make_backend(const std::string& name, const BackendOptions& options) {
  for (const BackendEntry& entry : kBackendTable) {
    if (entry.name == lower_case(name) && entry.is_present()) return entry.make(options);
  }
  throw InputError("this build has no backend " + excerpt(name) + "; it has " +
                   joined(backend_names(), ", "));
}

}  // namespace sdbm::harness
