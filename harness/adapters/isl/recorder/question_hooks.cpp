// The functions that stand in for isl's questions. Each passes the call on and returns its answer.

#include <type_traits>
#include <vector>

#include "recorder/observation.h"
#include "recorder/snapshot.h"
#include "recorder/spool.h"

namespace sdbm::preload {
namespace {

const char* expect_field(isl_bool answer) {
  return answer == isl_bool_true ? R"(,"expect":true)" : R"(,"expect":false)";
}

/// isl's internal queries are taken one disjunct at a time, where it solves them.
template <class T>
bool is_internal_query(const RecordedIsl& isl, T* set) {
  if constexpr (std::is_same_v<T, isl_basic_map>) {
    return isl.access().api.isl_basic_map_plain_is_empty(set) == isl_bool_false;
  }
  return false;
}

template <class T>
isl_bool observe_emptiness(const Caller& caller, isl_bool (*real)(T*), T* set) {
  if (set == nullptr || !may_record()) return real(set);
  const bool asked = !caller.is_inside_isl() || state.in_union;
  if (!asked && !is_internal_query(caller.isl, set)) return real(set);

  std::optional<Snapshot> argument;
  unobserved([&] { argument = take_snapshot(caller.isl, as_map(set)); });
  const Raised inside(state.in_emptiness);
  const WorkWatch work(caller.isl, context_of(caller.isl, as_map(set)));
  const isl_bool answer = real(set);
  if (argument && answer != isl_bool_error && (asked || !work.saw_none())) {
    unobserved([&] { spool_query("is_empty", {&*argument, 1}, expect_field(answer)); });
  }
  return answer;
}

template <class T>
isl_bool observe_union(const Caller& caller, isl_bool (*real)(T*), T* sets) {
  if (caller.is_inside_isl()) return real(sets);
  const Raised inside(state.in_union);
  return real(sets);
}

template <class T>
isl_bool observe_comparison(const char* op, const Caller& caller, isl_bool (*real)(T*, T*), T* a,
                            T* b) {
  if (a == nullptr || b == nullptr || state.in_comparison || !may_record()) return real(a, b);

  std::vector<Snapshot> arguments;
  unobserved([&] { arguments = take_both(caller.isl, as_map(a), as_map(b)); });
  const Raised inside(state.in_comparison);
  const isl_bool answer = real(a, b);
  if (!arguments.empty() && answer != isl_bool_error) {
    unobserved([&] { spool_query(op, arguments, expect_field(answer)); });
  }
  return answer;
}

constexpr auto kEmptiness = [](auto... all) { return observe_emptiness(all...); };
constexpr auto kUnionEmptiness = [](auto... all) { return observe_union(all...); };
constexpr auto kSubset = [](auto... all) { return observe_comparison("is_subset", all...); };
constexpr auto kEqual = [](auto... all) { return observe_comparison("is_equal", all...); };

}  // namespace

std::vector<Redirection> question_hooks(std::size_t place) {
#define SDBM_HOOK(name, observe) {#name, Hook<&RecordedIsl::name, observe>::address(place)},
  return {SDBM_HOOKED_FUNCTIONS(SDBM_HOOK)};
#undef SDBM_HOOK
}

}  // namespace sdbm::preload
