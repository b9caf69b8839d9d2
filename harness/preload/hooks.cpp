// The functions that stand in for isl's. Each passes the call on and returns isl's answer.

#include <cerrno>
#include <cstdlib>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

#include "isl_library.h"
#include "snapshot.h"
#include "spool.h"

// The linker's marks at the two ends of this library's code.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[], __etext[];

namespace sdbm::preload {
namespace {

struct ThreadState {
  const IslLibrary* last_isl;  ///< Where the latest call went.
  bool reading;                ///< The recorder itself is calling isl.
  bool in_emptiness;           ///< Inside a query, whose parts are no queries of their own.
  bool in_comparison;          ///< Likewise.
  bool in_union;               ///< Inside the program's own query on a union of spaces.
  bool allocated;              ///< isl has allocated since this was cleared.
};
[[gnu::tls_model("initial-exec")]] thread_local ThreadState state;

/// A call that seems to come from the recorder is a tail call of the isl function that it called.
Caller caller_at(const void* return_address) {
  const char* code = static_cast<const char*>(return_address);
  if (std::less<>()(+__ehdr_start, code) && std::less<>()(code, +__etext))
    return {*state.last_isl, true};
  const Caller caller = identify_caller(return_address);
  state.last_isl = &caller.isl;
  return caller;
}

class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = before_; }

 private:
  bool& flag_;
  bool before_;
};

/// Runs the recorder's own work, which must leave no trace in the program.
template <class Work>
void unobserved(Work work) {
  const int saved_errno = errno;
  const Raised reading(state.reading);
  work();
  errno = saved_errno;
}

// isl passes its sets to its functions on maps in the same way.
isl_basic_map* as_map(isl_basic_set* set) { return reinterpret_cast<isl_basic_map*>(set); }
isl_basic_map* as_map(isl_basic_map* map) { return map; }
isl_map* as_map(isl_set* set) { return reinterpret_cast<isl_map*>(set); }
isl_map* as_map(isl_map* map) { return map; }

bool may_record(const Caller& caller) {
  return !state.reading && !state.in_emptiness && caller.isl.readable && is_recording();
}

/// isl's internal queries are taken one disjunct at a time, where it solves them.
template <class T>
bool is_internal_query(const IslLibrary& isl, T* set) {
  if constexpr (std::is_same_v<T, isl_basic_map>) {
    return isl.isl_basic_map_plain_is_empty(set) == isl_bool_false;
  }
  return false;
}

template <class T>
isl_bool observe_emptiness(const Caller& caller, isl_bool (*real)(T*), T* set) {
  if (real == nullptr) return isl_bool_error;
  if (set == nullptr || !may_record(caller)) return real(set);
  const bool asked = !caller.inside_isl || state.in_union;
  if (!asked && !is_internal_query(caller.isl, set)) return real(set);

  std::optional<Snapshot> argument;
  unobserved([&] { argument = take_snapshot(caller.isl, as_map(set)); });
  const Raised inside(state.in_emptiness);
  state.allocated = false;
  const isl_bool answer = real(set);
  // Without allocating, isl can only have looked at a point that it had cached. Counting those
  // calls would charge it in a benchmark for work that it never did.
  if (argument && answer != isl_bool_error && (asked || state.allocated)) {
    unobserved([&] { spool_query("is_empty", {&*argument, 1}, answer == isl_bool_true); });
  }
  return answer;
}

template <class T>
isl_bool observe_union(const Caller& caller, isl_bool (*real)(T*), T* sets) {
  if (real == nullptr) return isl_bool_error;
  if (caller.inside_isl) return real(sets);
  const Raised inside(state.in_union);
  return real(sets);
}

/// Empty unless the two can be compared.
template <class Map>
std::vector<Snapshot> take_both(const IslLibrary& isl, Map* a, Map* b) {
  if (!same_tuples(isl, a, b)) return {};
  std::optional<Snapshot> first = take_snapshot(isl, a);
  std::optional<Snapshot> second = take_snapshot(isl, b);
  if (!first || !second) return {};
  align_parameters(*first, *second);
  return {std::move(*first), std::move(*second)};
}

template <class T>
isl_bool observe_comparison(const char* op, const Caller& caller, isl_bool (*real)(T*, T*), T* a,
                            T* b) {
  if (real == nullptr) return isl_bool_error;
  if (a == nullptr || b == nullptr || state.in_comparison || !may_record(caller)) return real(a, b);

  std::vector<Snapshot> arguments;
  unobserved([&] { arguments = take_both(caller.isl, as_map(a), as_map(b)); });
  const Raised inside(state.in_comparison);
  const isl_bool answer = real(a, b);
  if (!arguments.empty() && answer != isl_bool_error) {
    unobserved([&] { spool_query(op, arguments, answer == isl_bool_true); });
  }
  return answer;
}

/// isl counts each allocation against the program's limit on operations, and a compiler that
/// reaches its limit emits other code. So the recorder's allocations go around isl.
template <class Function, class Plain, class... Arguments>
void* allocate(Function real, Plain plain, isl_ctx* ctx, Arguments... arguments) {
  if (state.reading || real == nullptr) return plain(arguments...);
  state.allocated = true;
  return real(ctx, arguments...);
}

}  // namespace
}  // namespace sdbm::preload

#define SDBM_CALLER sdbm::preload::caller_at(__builtin_return_address(0))

// NOLINTBEGIN(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
#define SDBM_EMPTINESS_HOOK(type, observe)                                  \
  isl_bool type##_is_empty(type* set) {                                     \
    const auto caller = SDBM_CALLER;                                        \
    return sdbm::preload::observe(caller, caller.isl.type##_is_empty, set); \
  }

#define SDBM_COMPARISON_HOOK(type, op)                                                   \
  isl_bool type##_##op(type* a, type* b) {                                               \
    const auto caller = SDBM_CALLER;                                                     \
    return sdbm::preload::observe_comparison(#op, caller, caller.isl.type##_##op, a, b); \
  }

extern "C" {

SDBM_EMPTINESS_HOOK(isl_basic_set, observe_emptiness)
SDBM_EMPTINESS_HOOK(isl_basic_map, observe_emptiness)
SDBM_EMPTINESS_HOOK(isl_set, observe_emptiness)
SDBM_EMPTINESS_HOOK(isl_map, observe_emptiness)
SDBM_EMPTINESS_HOOK(isl_union_set, observe_union)
SDBM_EMPTINESS_HOOK(isl_union_map, observe_union)

SDBM_COMPARISON_HOOK(isl_basic_set, is_subset)
SDBM_COMPARISON_HOOK(isl_basic_map, is_subset)
SDBM_COMPARISON_HOOK(isl_set, is_subset)
SDBM_COMPARISON_HOOK(isl_map, is_subset)
SDBM_COMPARISON_HOOK(isl_basic_set, is_equal)
SDBM_COMPARISON_HOOK(isl_basic_map, is_equal)
SDBM_COMPARISON_HOOK(isl_set, is_equal)
SDBM_COMPARISON_HOOK(isl_map, is_equal)

void* isl_malloc_or_die(isl_ctx* ctx, size_t size) {
  return sdbm::preload::allocate(SDBM_CALLER.isl.isl_malloc_or_die, std::malloc, ctx, size);
}

void* isl_calloc_or_die(isl_ctx* ctx, size_t count, size_t size) {
  return sdbm::preload::allocate(SDBM_CALLER.isl.isl_calloc_or_die, std::calloc, ctx, count, size);
}

void* isl_realloc_or_die(isl_ctx* ctx, void* block, size_t size) {
  return sdbm::preload::allocate(SDBM_CALLER.isl.isl_realloc_or_die, std::realloc, ctx, block,
                                 size);
}

}  // extern "C"
// NOLINTEND(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
