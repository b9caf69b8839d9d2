#pragma once

#include <cstdint>

#include "model/scratch.h"
#include "model/size_cap.h"
#include "number/meter.h"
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
inline constexpr Undecided kOutOfMemory = {Status::limit, "the memory limit was reached"};
inline constexpr Undecided kCancelled = {Status::limit, "the query was cancelled"};
inline constexpr Undecided kNeedsSearch = {Status::outside, "the rows do not reduce to an SDBM"};

/// How one query runs, and how far it has had to go. Its limits are in the Meter.
struct Context {
  explicit Context(const Options& options)
      : kernels(kernels_for(options.target)), techniques(options.techniques) {}

  /// Whether one matrix of bounds can hold this many nodes. If not, that is what limit() blames.
  bool admits_dense(std::size_t nodes) {
    met_size_cap |= nodes > kMaxDenseDims + 1;
    return nodes <= kMaxDenseDims + 1;
  }

  Undecided limit() const { return met_size_cap ? kTooLarge : kOutOfBudget; }

  const Kernels& kernels;
  Techniques techniques;
  Route route = Route::as_written;  ///< The furthest that any step has had to go.
  bool met_size_cap = false;
};

/// Whether the verdict is `expected`, which is `empty` or `inhabited`.
inline Result<bool> result_of(Verdict verdict, Verdict expected, const Context& context) {
  if (verdict == Verdict::limit) return context.limit();
  if (verdict == Verdict::outside) return kNeedsSearch;
  return {verdict == expected, context.route};
}

/// Runs `work`, which gives a Verdict and may throw Exhausted, as a turn of at most so many steps.
template <class Work>
Verdict verdict_within(std::uint64_t steps, const Work& work) {
  Verdict verdict = Verdict::limit;
  meter.attempt(steps, [&] { verdict = work(); });
  return verdict;
}

/// A query's limits. When the outermost ends, its thread keeps only so much working memory.
class MeteredQuery {
 public:
  explicit MeteredQuery(const Options& options)
      : query_(options.budget, options.memory, options.cancel) {}
  MeteredQuery(const MeteredQuery&) = delete;
  MeteredQuery& operator=(const MeteredQuery&) = delete;
  ~MeteredQuery() {
    constexpr std::int64_t kKeptBytes = std::int64_t{256} << 20;
    if (query_.is_outermost() && (thread_is_ending || query_.bytes_gained() > kKeptBytes))
      release_scratch_memory();
  }

 private:
  Meter::Query query_;
};

/// The frame of every public query: gives `work` a Context, and turns a limit into a Result.
/// Queries may be nested, and then share the outermost budget.
template <class Work>
std::invoke_result_t<Work, Context&> run_query(const Options& options, const Work& work) {
  Context context(options);
  const MeteredQuery metered(options);
  try {
    return work(context);
  } catch (const Exhausted& exhausted) {
    if (exhausted.cause == Exhausted::Cause::budget) return context.limit();
    return exhausted.cause == Exhausted::Cause::memory ? kOutOfMemory : kCancelled;
  } catch (const std::bad_alloc&) {
    return kOutOfMemory;
  }
}

}  // namespace sdbm::detail
