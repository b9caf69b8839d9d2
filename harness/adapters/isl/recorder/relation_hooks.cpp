// The functions that stand in for isl's calls on relations. Only the outermost is recorded, and
// none inside another operation.

#include "recorder/observation.h"
#include "recorder/spool.h"

namespace sdbm::preload {
namespace {

isl_union_map* as_map(isl_union_set* all) { return reinterpret_cast<isl_union_map*>(all); }
isl_union_map* as_map(isl_union_map* all) { return all; }
using preload::as_map;

isl_ctx* context_of(const RecordedIsl& isl, isl_union_map* all) {
  return isl.isl_union_map_get_ctx(all);
}
using preload::context_of;

/// Inside, isl passes sets to its functions on maps. Those are no calls on relations.
template <class Argument>
std::string spell_one(bridge::Converter& converter, Argument* argument) {
  constexpr bool kIsMap = std::is_same_v<Argument*, decltype(as_map(argument))>;
  const auto read = converter.read(as_map(argument));
  const UnionRelation all = UnionRelation(read);
  for (const Relation& member : all.members()) {
    if (member.space().is_relation() != kIsMap) throw Error("a set stands for a map");
  }
  return to_isl_notation(read);
}

/// In isl notation. None if one is rational or of another kind, or if isl fails.
template <class... Arguments>
std::vector<std::string> spell(const RecordedIsl& isl, isl_ctx* context, Arguments*... arguments) {
  try {
    bridge::Converter converter(isl.access(), isl.converter_api(), context);
    return {spell_one(converter, arguments)...};
  } catch (const Error&) {
    return {};
  }
}

bool has_failed(const void* result) { return result == nullptr; }
bool has_failed(isl_bool answer) { return answer == isl_bool_error; }

template <class Result, class First, class... Rest>
Result observe_relations(const char* op, const Caller& caller, Result (*real)(First*, Rest*...),
                         First* first, Rest*... rest) {
  const bool is_inside = state.in_relation || state.in_operation || state.in_comparison;
  if (first == nullptr || is_inside || !may_record()) return real(first, rest...);
  isl_ctx* context = context_of(caller.isl, as_map(first));
  std::vector<std::string> arguments;
  unobserved([&] { arguments = spell(caller.isl, context, first, rest...); });
  const Raised inside(state.in_relation);
  const WorkWatch work(caller.isl, context);
  const Result result = real(first, rest...);
  if (!arguments.empty() && !has_failed(result) && !work.saw_none())
    unobserved([&] { spool_notation(op, arguments); });
  return result;
}

#define SDBM_OBSERVER(name, op) \
  constexpr auto observe_##name = [](auto... all) { return observe_relations(op, all...); };
SDBM_HOOKED_RELATIONS(SDBM_OBSERVER)
#undef SDBM_OBSERVER

}  // namespace

std::vector<Redirection> relation_hooks(std::size_t place) {
#define SDBM_HOOK(name, ...) {#name, Hook<&RecordedIsl::name, observe_##name>::address(place)},
  return {SDBM_HOOKED_RELATIONS(SDBM_HOOK)};
#undef SDBM_HOOK
}

}  // namespace sdbm::preload
