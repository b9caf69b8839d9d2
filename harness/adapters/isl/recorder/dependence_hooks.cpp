// The function that stands in for isl's dependence analysis. The calls inside it are recorded too.

#include "preload/access_info.h"
#include "recorder/observation.h"
#include "recorder/spool.h"

namespace sdbm::preload {
namespace {

isl_union_flow* observe_analysis(const Caller& caller,
                                 isl_union_flow* (*real)(isl_union_access_info*),
                                 isl_union_access_info* info) {
  if (info == nullptr || !may_record()) return real(info);
  std::vector<std::string> arguments;
  unobserved([&] {
    const RecordedIsl& isl = caller.isl;
    bridge::Converter converter(isl.access(), isl.converter_api(),
                                isl.isl_union_map_get_ctx(raw(info).sinks));
    arguments = spell_analysis(converter, raw(info));
  });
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
