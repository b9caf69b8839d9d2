// The functions that stand in for isl's operations that give a set or an optimum. Only the
// outermost is recorded, since those inside it are how isl does its work.

#include <vector>

#include "protocol/matrix_json.h"
#include "recorder/observation.h"
#include "recorder/snapshot.h"
#include "recorder/spool.h"

namespace sdbm::preload {
namespace {

/// A case in the making. Without arguments it is not recorded.
struct Call {
  std::vector<Snapshot> arguments = {};
  std::string fields = {};
};

Call on_one(std::optional<Snapshot> set) { return set ? Call{{std::move(*set)}} : Call(); }

Call with_given_dims(Call call) {
  if (call.arguments.empty()) return call;
  const Snapshot& map = call.arguments[0];
  call.fields = R"(,"given":)" + std::to_string(map.parameters.size() + map.inputs);
  return call;
}

// One function for each shape of arguments.

Call describe_unary(const RecordedIsl& isl, auto* set) {
  return on_one(take_snapshot(isl, as_map(set)));
}

Call describe_binary(const RecordedIsl& isl, auto* a, auto* b) {
  return b != nullptr ? Call{take_both(isl, as_map(a), as_map(b))} : Call();
}

Call describe_projection(const RecordedIsl& isl, auto* set, isl_dim_type type, unsigned first,
                         unsigned count) {
  Call call = count > 0 ? describe_unary(isl, set) : Call();
  if (call.arguments.empty()) return call;
  const Snapshot& map = call.arguments[0];
  const std::size_t begin = first + (type == isl_dim_param ? 0 : map.parameters.size()) +
                            (type == isl_dim_out ? map.inputs : 0);
  if (begin + count > map.dims) return {};
  call.fields = R"(,"vars":)" +
                harness::json_list(count, [&](std::size_t k) { return std::to_string(begin + k); });
  return call;
}

Call describe_extreme(const RecordedIsl& isl, auto* set) {
  return with_given_dims(describe_unary(isl, set));
}

Call describe_partial_extreme(const RecordedIsl& isl, auto* map, auto* domain,
                              isl_set** /*empty*/) {
  return domain != nullptr ? with_given_dims(on_one(take_within(isl, map, domain))) : Call();
}

Call describe_optimum(const RecordedIsl& isl, auto* set, isl_aff* function) {
  const std::optional<std::string> objective =
      function != nullptr ? take_objective(isl, function, as_map(set)) : std::nullopt;
  if (!objective) return {};
  Call call = describe_unary(isl, set);
  call.fields = R"(,"objective":)" + *objective;
  return call;
}

template <class Result, class Describe, class First, class... Rest>
Result* observe_operation(const char* op, const Describe& describe, const Caller& caller,
                          Result* (*real)(First*, Rest...), First* set, Rest... rest) {
  if (set == nullptr || state.in_operation || state.in_comparison || !may_record())
    return real(set, rest...);
  const RecordedIsl& isl = caller.isl;
  Call call;
  unobserved([&] { call = describe(isl, set, rest...); });
  const Raised inside(state.in_operation);
  const WorkWatch work(isl, context_of(isl, as_map(set)));
  Result* result = real(set, rest...);
  if (!call.arguments.empty() && result != nullptr && !work.saw_none())
    unobserved([&] { spool_query(op, call.arguments, call.fields); });
  return result;
}

#define SDBM_OBSERVER(name, shape, op)                                           \
  constexpr auto observe_##name = [](auto... all) {                              \
    const auto describe = [](auto&... own) { return describe_##shape(own...); }; \
    return observe_operation(op, describe, all...);                              \
  };
SDBM_HOOKED_OPERATIONS(SDBM_OBSERVER)
#undef SDBM_OBSERVER

}  // namespace

std::vector<Redirection> operation_hooks(std::size_t place) {
#define SDBM_HOOK(name, ...) {#name, Hook<&RecordedIsl::name, observe_##name>::address(place)},
  return {SDBM_HOOKED_OPERATIONS(SDBM_HOOK)};
#undef SDBM_HOOK
}

}  // namespace sdbm::preload
