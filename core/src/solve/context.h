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
  outside,   ///< The technique that would decide is switched off.
  too_wide,  ///< Words could overflow: ask again with Integer.
};

inline constexpr Undecided kOutOfBudget = {Status::limit, "the work budget ran out"};
inline constexpr Undecided kNeedsSearch = {Status::outside, "the rows do not reduce to an SDBM"};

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

  /// Runs `work` with at most `steps` of the budget.
  template <class Work>
  auto within(std::uint64_t steps, const Work& work) {
    struct Reserve {
      ~Reserve() { budget += held_back; }
      std::uint64_t& budget;
      std::uint64_t held_back;
    } const reserve{budget, budget - std::min(budget, steps)};
    budget -= reserve.held_back;
    return work();
  }

  const Kernels& kernels;
  Techniques techniques;
  std::uint64_t budget;
  Route route = Route::as_written;  ///< The furthest that any step has had to go.
};

/// Whether the verdict is `expected`, which is `empty` or `inhabited`.
inline Result<bool> result_of(Verdict verdict, Verdict expected, const Context& context) {
  if (verdict == Verdict::limit) return kOutOfBudget;
  if (verdict == Verdict::outside) return kNeedsSearch;
  return {verdict == expected, context.route};
}

}  // namespace sdbm::detail
