#pragma once

// What the recorder's hooks share.

#include <cerrno>

#include "preload/redirect.h"
#include "recorder/recorded_isl.h"
#include "session/raised.h"

namespace sdbm::preload {

struct ThreadState {
  bool reading;        ///< The recorder itself is calling isl.
  bool in_emptiness;   ///< Inside a query, whose parts are no queries of their own.
  bool in_comparison;  ///< Likewise.
  bool in_operation;   ///< Likewise, for one that gives a set or an optimum.
  bool in_relation;    ///< Likewise, for a call on relations.
  bool in_union;       ///< Inside the program's own query on a union of spaces.
};

[[gnu::tls_model("initial-exec")]] inline constinit thread_local ThreadState state = {};

struct Caller {
  const RecordedIsl& isl;
  const void* return_address;

  bool is_inside_isl() const;
};

/// What stands in for one of isl's functions in each copy. `kObserve(caller, real, arguments...)`
/// does the work.
template <auto kReal, auto kObserve>
struct Hook;
template <class Result, class... Parameters, Result (*RecordedIsl::*kReal)(Parameters...),
          auto kObserve>
struct Hook<kReal, kObserve> {
  template <std::size_t kPlace>
  static Result enter(Parameters... arguments) {
    return observe({recorded_copies[kPlace], __builtin_return_address(0)}, arguments...);
  }
  [[gnu::noinline]] static Result observe(const Caller& caller, Parameters... arguments) {
    return kObserve(caller, caller.isl.*kReal, arguments...);
  }
  template <std::size_t... kPlaces>
  static void* address(std::size_t place, std::index_sequence<kPlaces...>) {
    constexpr std::array kEntries = {enter<kPlaces>...};
    return reinterpret_cast<void*>(kEntries[place]);
  }
  static void* address(std::size_t place) {
    return address(place, std::make_index_sequence<kMostCopies>());
  }
};

/// The hooks for the copy at this place.
std::vector<Redirection> question_hooks(std::size_t place);
std::vector<Redirection> operation_hooks(std::size_t place);
std::vector<Redirection> relation_hooks(std::size_t place);
std::vector<Redirection> dependence_hooks(std::size_t place);

/// Runs the recorder's own work, which must leave no trace in the program.
template <class Work>
void unobserved(Work work) {
  const int saved_errno = errno;
  const Raised reading(state.reading);
  work();
  errno = saved_errno;
}

inline bool may_record() { return !state.reading && !state.in_emptiness; }

/// Watches isl's count of operations. A call that spends none has only looked at a flag or a point
/// that isl had cached. Recording it would charge isl, in a benchmark, for work that it never did.
class WorkWatch {
 public:
  WorkWatch(const RecordedIsl& isl, isl_ctx* context)
      : count_(isl.access().operations_of(context)), before_(count_ != nullptr ? *count_ : 0) {}

  bool saw_none() const { return count_ != nullptr && *count_ == before_; }

 private:
  const unsigned long* count_;
  unsigned long before_;
};

}  // namespace sdbm::preload
