#pragma once

#include "operations/isl_answer.h"

namespace sdbm::harness {

/// The places of the arguments of `dependences`.
enum FlowRole : std::uint8_t { kSinks, kMustSources, kMaySources, kSchedule, kKills };

/// Operation::refute for `dependences`. It takes a pair that only one of the two results has, and
/// looks at the accesses to one cell before that one sink. isl's dataflow analysis takes no part.
Objection refute_flow(const Case& item, const Value& answer, const Value& other, isl_ctx* context);

}  // namespace sdbm::harness
