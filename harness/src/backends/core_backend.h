#pragma once

#include "backends/backend.h"

namespace sdbm::harness {

/// The core alone.
std::unique_ptr<Backend> make_sdbm_backend(const BackendOptions& options);
/// The core, then isl for what it leaves.
std::unique_ptr<Backend> make_hybrid_backend(const BackendOptions& options);

}  // namespace sdbm::harness
