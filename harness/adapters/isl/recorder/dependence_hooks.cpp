// The function that stands in for isl's dependence analysis. The calls inside it are recorded too.

#include "preload/access_info.h"
#include "recorder/observation.h"
#include "recorder/spool.h"

namespace sdbm::preload {
namespace {

/// None if the library cannot hold one of them.
std::vector<std::string> spell_analysis(const RecordedIsl& isl, const RawAccessInfo& info) {
  try {
    bridge::Converter converter(isl.access(), isl.converter_api(),
                                isl.isl_union_map_get_ctx(info.sinks));
    const Accesses accesses = read_accesses(converter, info);
    const Schedule schedule = read_schedule(converter, info);
    std::vector<std::string> texts = {
        to_isl_notation(accesses.sinks), to_isl_notation(accesses.must_sources),
        to_isl_notation(accesses.may_sources),
        info.tree != nullptr ? to_isl_notation(std::get<ScheduleTree>(schedule)).value()
                             : to_isl_notation(std::get<UnionRelation>(schedule))};
    if (!accesses.kills.members().empty()) texts.push_back(to_isl_notation(accesses.kills));
    return texts;
  } catch (const Error&) {
    return {};
  }
}

isl_union_flow* observe_analysis(const Caller& caller,
                                 isl_union_flow* (*real)(isl_union_access_info*),
                                 isl_union_access_info* info) {
  if (info == nullptr || !may_record()) return real(info);
  std::vector<std::string> arguments;
  unobserved([&] { arguments = spell_analysis(caller.isl, raw(info)); });
  isl_union_flow* flow = real(info);
  if (!arguments.empty() && flow != nullptr)
    unobserved([&] { spool_notation("dependences", arguments); });
  return flow;
}

}  // namespace

std::vector<Redirection> dependence_hooks(std::size_t place) {
  return {
      {"isl_union_access_info_compute_flow",
       Hook<&RecordedIsl::isl_union_access_info_compute_flow, observe_analysis>::address(place)}};
}

}  // namespace sdbm::preload
