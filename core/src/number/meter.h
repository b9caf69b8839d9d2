#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <type_traits>
#include <vector>

#include "sdbm/integer.h"

namespace sdbm::detail {

/// Ends a query from any depth. run_query() catches it, so it never leaves the library.
struct Exhausted {
  enum class Cause : std::uint8_t { budget, memory, cancelled };
  Cause cause;
};

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_exhausted(Exhausted::Cause cause) {
  throw Exhausted{cause};
}

/// The one account of a thread's work and memory. Outside a query it has no limits.
///
/// A query has a budget of steps, on which all that it calls draws. A technique that may fail gets
/// a *turn*, and the rest of the budget is held back until that ends:
///
///     // 1,000 steps are left.
///     meter.within(100, [] {
///       meter.spend(60);  // true
///       meter.spend(60);  // false, and the turn is used up
///     });
///     meter.charge(850);  // fine: 50 are left
///     meter.charge(100);  // throws Exhausted
class Meter {
 public:
  /// What is left of the current turn.
  std::uint64_t steps_left() const { return steps_left_; }

  /// Says whether the turn covered so many steps.
  bool spend(std::uint64_t steps) {
    poll();
    const bool is_covered = steps <= steps_left_;
    steps_left_ = is_covered ? steps_left_ - steps : 0;
    return is_covered;
  }
  /// The same for steps on numbers as large as `size`.
  template <class T>
  bool spend(std::uint64_t steps, [[maybe_unused]] const T& size) {
    if constexpr (std::is_same_v<T, Integer>) {
      const std::uint64_t limbs = size.bit_width() / 64;
      steps *= size.bit_width() < 56 ? 4 : 32 + limbs * (1 + limbs / 16);
    }
    return spend(steps);
  }
  /// As spend(), but throws Exhausted.
  template <class... Size>
  void charge(std::uint64_t steps, const Size&... size) {
    if (!spend(steps, size...)) throw_exhausted(Exhausted::Cause::budget);
  }

  /// Runs `work` as a turn of at most so many steps.
  template <class Work>
  auto within(std::uint64_t steps, const Work& work) {
    const Turn turn(*this, steps);
    return work();
  }
  /// The same for work that calls charge(). False if the turn was too short.
  template <class Work>
  bool attempt(std::uint64_t steps, const Work& work) {
    const Turn turn(*this, steps);
    try {
      work();
      return true;
    } catch (const Exhausted& exhausted) {
      if (exhausted.cause != Exhausted::Cause::budget) throw;
      return false;
    }
  }

  /// Arithmetic cannot tell whose turn it is, so it draws on what is held back too. It throws only
  /// once the whole budget is gone.
  void charge_long_arithmetic(std::uint64_t steps) {
    for (std::uint64_t* account : {&free_arithmetic_, &held_back_}) {
      const std::uint64_t share = std::min(steps, *account);
      *account -= share;
      steps -= share;
    }
    charge(steps);
  }

  /// Throws Exhausted unless so many more bytes are allowed.
  void require(std::size_t size) const {
    if (bytes_ + static_cast<std::int64_t>(size) > limits_.most_bytes)
      throw_exhausted(Exhausted::Cause::memory);
  }
  void count(std::size_t size) { bytes_ += static_cast<std::int64_t>(size); }
  /// Both. Call it before allocating.
  void take(std::size_t size) {
    require(size);
    count(size);
  }
  void give_back(std::size_t size) { bytes_ -= static_cast<std::int64_t>(size); }

  void poll() const {
    if (limits_.cancel != nullptr && limits_.cancel->load(std::memory_order_relaxed))
      throw_exhausted(Exhausted::Cause::cancelled);
  }

  class Query;

 private:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  struct Limits {
    std::int64_t most_bytes = std::numeric_limits<std::int64_t>::max();
    const std::atomic<bool>* cancel = nullptr;
  };

  class Turn {
   public:
    Turn(Meter& meter, std::uint64_t steps)
        : meter_(meter), held_(meter.steps_left_ - std::min(meter.steps_left_, steps)) {
      meter.steps_left_ -= held_;
      meter.held_back_ += held_;
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() {
      const std::uint64_t released = std::min(held_, meter_.held_back_);
      meter_.held_back_ -= released;
      meter_.steps_left_ += released;
    }

   private:
    Meter& meter_;
    std::uint64_t held_;
  };

  std::uint64_t steps_left_ = kUnlimited;
  std::uint64_t held_back_ = 0;
  std::uint64_t free_arithmetic_ = 0;
  /// Only its changes mean anything, since another thread may free what this one allocated.
  std::int64_t bytes_ = 0;
  Limits limits_;
  std::uint32_t open_queries_ = 0;
};

inline constinit thread_local Meter meter;

/// Puts the meter under the limits of one query. An inner query is a turn of the outer one, and
/// keeps its other limits too.
class Meter::Query {
 public:
  Query(std::uint64_t budget, std::size_t memory, const std::atomic<bool>* cancel)
      : outer_(meter.limits_), bytes_before_(meter.bytes_), turn_(opened(budget), budget) {
    const auto most = static_cast<std::int64_t>(std::min(memory, std::size_t{1} << 60));
    meter.limits_ = {std::min(outer_.most_bytes, meter.bytes_ + most),
                     cancel != nullptr ? cancel : outer_.cancel};
  }
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query() {
    meter.limits_ = outer_;
    if (--meter.open_queries_ == 0) meter.steps_left_ = kUnlimited;
  }

  bool is_outermost() const { return meter.open_queries_ == 1; }
  std::int64_t bytes_gained() const { return meter.bytes_ - bytes_before_; }

 private:
  static Meter& opened(std::uint64_t budget) {
    // So that a small system with long numbers needs no budget.
    constexpr std::uint64_t kFreeArithmetic = 10'000'000;
    if (meter.open_queries_++ == 0) {
      meter.steps_left_ = budget;
      meter.held_back_ = 0;
      meter.free_arithmetic_ = kFreeArithmetic;
    }
    return meter;
  }

  Limits outer_;
  std::int64_t bytes_before_;
  Turn turn_;
};

/// For containers that can grow far beyond the size of the input.
template <class T>
struct MeteredAllocator {
  using value_type = T;

  MeteredAllocator() = default;
  template <class U>
  MeteredAllocator(const MeteredAllocator<U>&) {}

  T* allocate(std::size_t count) {
    meter.take(count * sizeof(T));
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* memory, std::size_t count) {
    meter.give_back(count * sizeof(T));
    std::allocator<T>().deallocate(memory, count);
  }
  friend bool operator==(MeteredAllocator, MeteredAllocator) { return true; }
};
template <class T>
using MeteredVector = std::vector<T, MeteredAllocator<T>>;

}  // namespace sdbm::detail
