#pragma once

#include <memory>

#include "backends/backend.h"

namespace sdbm::harness {

/// The algorithms of "Strided Difference Bound Matrices" (Pitchanathan, Cohen, Zinenko and Grosser,
/// CAV 2024), corrected. Of the core it uses the integers and the reading of rows, and no solver.
std::unique_ptr<Backend> make_paper_backend(const BackendOptions& options);

}  // namespace sdbm::harness
