#include "preload/access_info.h"

namespace sdbm::preload {

std::vector<std::string> spell_analysis(bridge::Converter& converter, const RawAccessInfo& info) {
  try {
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

}  // namespace sdbm::preload
