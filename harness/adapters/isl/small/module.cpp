#include "backends/module.h"

#include "backends/bridge_backend.h"
#include "backends/isl_backend.h"

namespace sdbm::harness {

void sdbm_make_small_isl(bool through_bridge, const BackendOptions& options,
                         std::unique_ptr<Backend>& backend) {
  backend = through_bridge ? make_bridge_backend(options) : std::make_unique<IslBackend>(options);
}

}  // namespace sdbm::harness
