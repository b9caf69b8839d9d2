#include "sdbm/dependences.h"

#include "operations/flow_witness.h"

namespace sdbm::harness {
namespace {

Answer core_dependences(const Case& item, const Options& options) {
  const std::vector<RelationArgument>& args = item.relations;
  const Accesses accesses = {args[kSinks].all, args[kMustSources].all, args[kMaySources].all,
                             args.size() > kKills ? args[kKills].all : UnionRelation()};
  const Result<Dataflow> found = args[kSchedule].as_schedule([&](const Schedule& schedule) {
    return dependences(accesses, schedule, Cells::hidden, options);
  });
  return answer_with(found, [](const Dataflow& flow) {
    return Answer{
        .value = FlowValue{{{{flow.must}, {flow.may()}, {flow.may_no_source()}}}, flow.has_ties}};
  });
}

IslAnswer isl_answer_dependences(const Case&, std::span<IslOperand> args) {
  const auto take = [&](std::size_t k) { return args[k].relations.all.release(); };
  isl_union_access_info* accesses = isl_union_access_info_from_sink(take(kSinks));
  accesses = isl_union_access_info_set_must_source(accesses, take(kMustSources));
  accesses = isl_union_access_info_set_may_source(accesses, take(kMaySources));
  if (args.size() > kKills) accesses = isl_union_access_info_set_kill(accesses, take(kKills));
  accesses = args[kSchedule].tree != nullptr
                 ? isl_union_access_info_set_schedule(accesses, args[kSchedule].tree.release())
                 : isl_union_access_info_set_schedule_map(accesses, take(kSchedule));
  const auto flow = own(isl_union_access_info_compute_flow(accesses));
  return IslFlow{own_relations(isl_union_flow_get_must_dependence(flow.get())),
                 own_relations(isl_union_flow_get_may_dependence(flow.get())),
                 own_relations(isl_union_flow_get_may_no_source(flow.get()))};
}

/// Of sources at one time, isl may keep any. It then has more certain dependences, and other
/// possible ones.
Objection compare_flows(const Case& item, const Value& given, const Value& right,
                        isl_ctx* context) {
  const auto& first = std::get<FlowValue>(given).parts;
  const auto& second = std::get<FlowValue>(right).parts;
  const auto has_ties = [&] {
    const Answer own_answer = core_dependences(item, {});
    return own_answer.outcome == Outcome::ok && std::get<FlowValue>(own_answer.value).has_ties;
  };
  for (const std::size_t k : {2, 0, 1}) {
    const Objection objection = object_unless_equal(first[k], second[k], context);
    if (!objection) continue;
    if (k == 2 || !has_ties()) return std::string("in ") + FlowValue::kNames[k] + ", " + *objection;
    const bool is_cautious = truth(isl_union_map_is_subset(to_isl(context, *first[0].all).get(),
                                                           to_isl(context, *second[0].all).get()));
    return is_cautious ? Objection() : "in must, the first has more points";
  }
  return std::nullopt;
}

}  // namespace

extern const Operation operation_dependences = {
    .summary = "of sinks, must sources and may sources in a schedule; kills may follow",
    .arity = 4,
    .optional_arguments = 1,
    .result = ResultKind::flow,
    .shapes = "S[] -> A[], S[] -> A[], S[] -> A[], S[] -> Time[], S[] -> A[]",
    .takes_unions_only = true,
    .core = core_dependences,
    .isl = isl_answer_dependences,
    .compare = compare_flows,
    .refute = refute_flow,
};

}  // namespace sdbm::harness
