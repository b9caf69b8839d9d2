#include "bench/race.h"

#include <algorithm>

namespace sdbm::harness {
namespace {

/// The core is so quick that a pass sees the machine at one instant, and few would measure noise.
std::size_t core_passes(std::size_t cases) {
  return std::clamp<std::size_t>(24'000 / std::max<std::size_t>(cases, 1), 4, 16);
}

}  // namespace

const Contender* Race::find(const std::string& name) const {
  const auto found = std::ranges::find(contenders, name, &Contender::name);
  return found == contenders.end() ? nullptr : &*found;
}

Contender& Race::enter(const std::string& backend, const BackendOptions& options,
                       std::vector<float> chances) {
  Contender entry = {backend, make_backend(backend, options), std::move(chances)};
  entry.is_core = backend == "sdbm" || backend == "hybrid";
  if (entry.is_core || backend == "mlir-header") {
    entry.passes = core_passes(entry.chances.size());
  } else if (!entry.backend->is_a_program()) {
    BackendOptions other = options;
    other.strides = StrideEncoding::substituted;
    entry.substituted = make_backend(backend, other);
    if (entry.substituted->describe() == entry.backend->describe()) entry.substituted.reset();
  }
  return contenders.emplace_back(std::move(entry));
}

}  // namespace sdbm::harness
