#pragma once

#include <cstdint>

#include "sdbm/options.h"
#include "sdbm/result.h"
#include "vector/kernels.h"

namespace sdbm::detail {

enum class Verdict : std::uint8_t {
  empty,
  inhabited,
  limit,
  too_wide,  ///< Words could overflow: ask again with Integer.
};

inline constexpr Undecided kOutOfBudget = {Status::limit, "the work budget ran out"};

/// What one query carries through its steps.
struct Context {
  explicit Context(const Options& options)
      : kernels(kernels_for(options.target)),
        techniques(options.techniques),
        budget(options.budget) {}

  /// Charges for steps on numbers as large as `size`, and says whether the budget covered them.
  template <class T>
  bool spend(std::uint64_t steps, [[maybe_unused]] const T& size) {
    if constexpr (!kIsWord<T>) {
      const std::uint64_t limbs = size.bit_width() / 64;
      steps *= size.bit_width() < 56 ? 4 : 32 + limbs * (1 + limbs / 16);
    }
    const bool covered = steps <= budget;
    budget = covered ? budget - steps : 0;
    return covered;
  }

  const Kernels& kernels;
  Techniques techniques;
  std::uint64_t budget;
};

}  // namespace sdbm::detail
