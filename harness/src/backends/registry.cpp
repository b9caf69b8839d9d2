#include "backends/backend.h"
#include "backends/bridge_backend.h"
#include "backends/core_backend.h"
#include "backends/isl_backend.h"
#include "backends/module.h"
#include "backends/paper/paper_backend.h"
#include "backends/peer/peer_backend.h"
#include "backends/solver_backend.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct BackendEntry {
  const char* name;
  std::unique_ptr<Backend> (*make)(const BackendOptions&);
  /// For a backend that a build may lack: its module, and the Debian package that it needs.
  const char* module = nullptr;
  const char* package = nullptr;

  bool is_present() const { return module == nullptr || has_module(module); }
};

std::unique_ptr<Backend> make_isl_backend(const BackendOptions& options) {
  return std::make_unique<IslBackend>(options);
}

template <bool kThroughBridge>
std::unique_ptr<Backend> make_small_isl_backend(const BackendOptions& options) {
  std::unique_ptr<Backend> backend;
  enter_module("isl-small", "sdbm_make_small_isl", [&](void* entry) {
    reinterpret_cast<decltype(&sdbm_make_small_isl)>(entry)(kThroughBridge, options, backend);
  });
  return backend;
}

const BackendEntry kBackendTable[] = {
    {"sdbm", make_sdbm_backend},
    {"isl", make_isl_backend},
    {"hybrid", make_hybrid_backend},
    {"bridge", make_bridge_backend},
    {"isl-small", make_small_isl_backend<false>, "isl-small", "libpolly-19-dev"},
    {"bridge-small", make_small_isl_backend<true>, "isl-small", "libpolly-19-dev"},
    {"paper", make_paper_backend},
    {"mlir", [](const auto& options) { return make_peer_backend("mlir", options); }, "mlir",
     "libmlir-19-dev"},
    {"mlir-isempty", [](const auto& options) { return make_peer_backend("mlir-isempty", options); },
     "mlir-isempty", "libmlir-19-dev"},
    {"mlir-header", [](const auto& options) { return make_peer_backend("mlir-header", options); },
     "mlir-header", "libmlir-19-dev"},
    {"z3", [](const auto& options) { return make_peer_backend("z3", options); }, "z3", "libz3-dev"},
    {"ppl", [](const auto& options) { return make_peer_backend("ppl", options); }, "ppl",
     "libppl-dev"},
};

}  // namespace

std::vector<std::string> backend_names() {
  std::vector<std::string> names;
  for (const BackendEntry& entry : kBackendTable) {
    if (entry.is_present()) names.emplace_back(entry.name);
  }
  return names;
}

bool is_built_in_backend(const std::string& name) {
  return std::ranges::any_of(kBackendTable, [&](const auto& entry) { return entry.name == name; });
}

std::unique_ptr<Backend> make_backend(const std::string& name, const BackendOptions& options) {
  if (options.solvers.contains(name)) return make_solver_backend(name, options);
  const std::string missing = "this build has no backend " + excerpt(name) + "; ";
  for (const BackendEntry& entry : kBackendTable) {
    if (entry.name != lower_case(name)) continue;
    if (entry.is_present()) return entry.make(options);
    throw InputError(missing + "install " + entry.package + " and build again");
  }
  throw InputError(missing + suggestion(name, backend_names()));
}

}  // namespace sdbm::harness
