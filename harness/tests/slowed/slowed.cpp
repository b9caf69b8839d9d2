// The linker sends the harness's calls of is_empty here, where each does SDBM_EXTRA_STEPS more
// multiplications. Each needs the one before, so the processor cannot hide them.

#include <cstdlib>

#include "sdbm/decide.h"
#include "support/stopwatch.h"

namespace sdbm::harness {

Result<bool> real_is_empty(const ConstraintMatrix& matrix,
                           const Options& options) asm("__real_" SDBM_WRAPPED);
Result<bool> slowed_is_empty(const ConstraintMatrix& matrix,
                             const Options& options) asm("__wrap_" SDBM_WRAPPED);

namespace {

const unsigned long kExtraSteps = [] {
  const char* text = std::getenv("SDBM_EXTRA_STEPS");
  return text == nullptr ? 0 : std::strtoul(text, nullptr, 10);
}();

}  // namespace

Result<bool> slowed_is_empty(const ConstraintMatrix& matrix, const Options& options) {
  Result<bool> result = real_is_empty(matrix, options);
  std::uint64_t product = matrix.rows() + static_cast<std::uint64_t>(result.status());
  for (unsigned long step = 0; step < kExtraSteps; ++step) product *= product + 1;
  keep_alive(product);
  return result;
}

}  // namespace sdbm::harness
