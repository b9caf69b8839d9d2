#include "sdbm/dependences.h"

#include <memory>

#include "arguments.h"
#include "handles.h"
#include "results.h"

using namespace sdbm::c;

namespace {

sdbm::UnionRelation union_or_none(const sdbm_relation* relation) {
  return relation != nullptr ? relation->value.all() : sdbm::UnionRelation();
}

}  // namespace

sdbm_status sdbm_schedule_parse(const char* text, const sdbm_options* options,
                                sdbm_schedule** result) {
  return make(result,
              [&] { return decided(sdbm::parse_schedule(&required(text), limits(options))); });
}

sdbm_status sdbm_schedule_from_relation(const sdbm_relation* times, sdbm_schedule** result) {
  return make(result, [&] { return held(times).all(); });
}

void sdbm_schedule_free(sdbm_schedule* schedule) { delete schedule; }

sdbm_status sdbm_schedule_to_text(const sdbm_schedule* schedule, const sdbm_options* options,
                                  char** result) {
  return answer(
      result, [&] { return exported(decided(to_isl_notation(held(schedule), limits(options)))); });
}

sdbm_status sdbm_schedule_to_relation(const sdbm_schedule* schedule, const sdbm_options* options,
                                      sdbm_relation** result) {
  return make(result, [&] { return decided(to_relation(held(schedule), limits(options))); });
}

sdbm_status sdbm_schedule_with_tags(const sdbm_schedule* schedule, const sdbm_relation* accesses,
                                    const sdbm_options* options, sdbm_schedule** result) {
  return make(result, [&] {
    return decided(with_tags(held(schedule), held(accesses).all(), limits(options)));
  });
}

sdbm_status sdbm_dependences(sdbm_accesses accesses, const sdbm_schedule* schedule, int cells,
                             const sdbm_options* options, sdbm_dataflow** result) {
  return answer(result, [&] {
    const sdbm::Accesses all = {union_or_none(accesses.sinks), union_or_none(accesses.must_sources),
                                union_or_none(accesses.may_sources), union_or_none(accesses.kills)};
    const sdbm::Dataflow found = decided(
        dependences(all, held(schedule), choice_of<sdbm::Cells::shown>(cells), limits(options)));
    std::unique_ptr<sdbm_dataflow, decltype(&sdbm_dataflow_free)> flow(new sdbm_dataflow(),
                                                                       sdbm_dataflow_free);
    flow->must = new sdbm_relation{found.must};
    flow->may = new sdbm_relation{found.may()};
    flow->must_no_source = new sdbm_relation{found.must_no_source};
    flow->may_no_source = new sdbm_relation{found.may_no_source()};
    flow->has_ties = found.has_ties;
    return flow.release();
  });
}

void sdbm_dataflow_free(sdbm_dataflow* dataflow) {
  if (dataflow == nullptr) return;
  delete dataflow->must;
  delete dataflow->may;
  delete dataflow->must_no_source;
  delete dataflow->may_no_source;
  delete dataflow;
}

#define SDBM_DEFINE(name)                                                                  \
  sdbm_status sdbm_##name(const sdbm_relation* dependences, const sdbm_schedule* schedule, \
                          const sdbm_options* options, sdbm_relation** result) {           \
    return make(result, [&] {                                                              \
      return decided(name(held(dependences).all(), held(schedule), limits(options)));      \
    });                                                                                    \
  }
SDBM_DEFINE(distances)
SDBM_DEFINE(parallel_loops)
SDBM_DEFINE(violations)
#undef SDBM_DEFINE
