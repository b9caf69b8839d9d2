// Dependence analysis as a whole: isl's objects are converted, the library answers, and the result
// is converted back. That keeps the points alone, so it is only for --equivalent.

#include "accelerator/catalogue.h"
#include "preload/access_info.h"
#include "protocol/matrix_json.h"

namespace sdbm::preload {
namespace {

/// What the library may spend on one: about a fifth of a second.
inline constexpr Options kPatiently = {.budget = 20'000'000, .memory = std::size_t{256} << 20};

template <class Cell>
struct FreeUnion {
  void operator()(isl_union_map* all) const { isl<Cell>.converter_api.isl_union_map_free(all); }
};
template <class Cell>
using OwnedUnion = std::unique_ptr<isl_union_map, FreeUnion<Cell>>;

/// Gives `work(converter)`, or null if isl is to stop, or if the library gives up by throwing.
template <class Cell, class Work>
std::invoke_result_t<Work, bridge::Converter&> with_converter(isl_ctx* context, const Work& work) {
  if (raw<Cell>(context).stops_within(0)) return nullptr;
  try {
    const Uncounted<Cell> uncounted(context);
    bridge::Converter converter(isl<Cell>.access, isl<Cell>.converter_api, context);
    return work(converter);
  } catch (const std::exception&) {
    return nullptr;
  }
}

/// A program may count on the order in which isl merges different lists.
inline void require_one_list_of_parameters(std::initializer_list<const Space*> spaces) {
  const Space* first = nullptr;
  for (const Space* space : spaces) {
    if (space->parameters().empty()) continue;
    if (first != nullptr && !first->has_parameters_of(*space)) throw Error("the parameters differ");
    first = space;
  }
}

/// Asks isl, free of charge. True also if isl fails.
template <class Cell>
bool are_equal_unions(isl_union_map* a, isl_union_map* b) {
  const Holding conduct(call_state.conduct, Conduct::originals);
  const Uncounted<Cell> uncounted(isl<Cell>.isl_union_map_get_ctx(a));
  return isl<Cell>.isl_union_map_is_equal(a, b) != isl_bool_false;
}

/// An isl_union_flow, as isl has laid it out since version 0.17: the members of a Dataflow.
using RawFlow = std::array<isl_union_map*, 4>;

const RawFlow& raw_flow(const isl_union_flow* flow) {
  return *reinterpret_cast<const RawFlow*>(flow);
}

template <class Cell>
struct ComputeFlow : Replaces<ComputeFlow<Cell>, isl_union_flow*(isl_union_access_info*)> {
  static constexpr const char* kName = "isl_union_access_info_compute_flow";

  static isl_ctx* context_of(isl_union_access_info* info) {
    return isl<Cell>.isl_union_map_get_ctx(raw(info).sinks);
  }

  /// Null if isl has to do it.
  static isl_union_flow* analyse(bridge::Converter& converter, isl_union_access_info* info) {
    const Accesses accesses = read_accesses(converter, raw(info));
    const Schedule schedule = read_schedule(converter, raw(info));
    const auto* tree = std::get_if<ScheduleTree>(&schedule);
    require_one_list_of_parameters(
        {&accesses.sinks.space(), &accesses.must_sources.space(), &accesses.may_sources.space(),
         &accesses.kills.space(),
         &(tree != nullptr ? tree->points : std::get<UnionRelation>(schedule)).space()});
    const Dataflow flow = dependences(accesses, schedule, Cells::shown, kPatiently).value();
    if (flow.has_ties) return nullptr;
    const auto written = [&](const UnionRelation& all) {
      return OwnedUnion<Cell>(converter.write(all));
    };
    std::array parts = {written(flow.must), written(flow.only_may), written(flow.must_no_source),
                        written(flow.only_may_no_source)};
    auto* result =
        static_cast<RawFlow*>(isl<Cell>.isl_malloc_or_die(context_of(info), sizeof(RawFlow)));
    if (result != nullptr)
      std::ranges::transform(parts, result->begin(), &OwnedUnion<Cell>::release);
    return reinterpret_cast<isl_union_flow*>(result);
  }

  static isl_union_flow* stand_in(isl_union_access_info* info) {
    if (info == nullptr) return ComputeFlow::ask_original(info);
    isl_union_flow* flow = with_converter<Cell>(
        context_of(info), [&](bridge::Converter& converter) { return analyse(converter, info); });
    if (flow == nullptr) return ComputeFlow::ask_original(info);
    isl<Cell>.isl_union_access_info_free(info);
    return flow;
  }

  /// Of what isl's functions give: the certain ones, and those together with the possible.
  static bool agree(const RawFlow& ours, const RawFlow& theirs) {
    const auto both = [](const RawFlow& flow, std::size_t first) {
      const auto copy = isl<Cell>.isl_union_map_copy;
      return OwnedUnion<Cell>(
          isl<Cell>.isl_union_map_union(copy(flow[first]), copy(flow[first + 1])));
    };
    return std::ranges::all_of(std::array{0, 2}, [&](std::size_t first) {
      const OwnedUnion<Cell> all = both(ours, first);
      return all == nullptr || (are_equal_unions<Cell>(ours[first], theirs[first]) &&
                                are_equal_unions<Cell>(all.get(), both(theirs, first).get()));
    });
  }

  static isl_union_flow* compare(Finding& finding, isl_union_access_info* info) {
    if (info == nullptr) return ComputeFlow::original(info);
    isl_union_flow* ours = nullptr;
    {
      const Holding conduct(call_state.conduct, Conduct::stand_ins);
      ours = with_converter<Cell>(
          context_of(info), [&](bridge::Converter& converter) { return analyse(converter, info); });
    }
    if (ours == nullptr) return ComputeFlow::original(info);
    finding.answered = true;
    const auto kept = bridge::own(info, isl<Cell>.isl_union_access_info_free);
    const Holding conduct(call_state.conduct, Conduct::originals);
    const Uncounted<Cell> uncounted(context_of(info));
    auto theirs = bridge::own(ComputeFlow::original(isl<Cell>.isl_union_access_info_copy(info)),
                              isl<Cell>.isl_union_flow_free);
    if (theirs == nullptr || agree(raw_flow(ours), raw_flow(theirs.get()))) return ours;
    bridge::Converter converter(isl<Cell>.access, isl<Cell>.converter_api, context_of(info));
    finding.disagreement =
        harness::notation_case("dependences", spell_analysis(converter, raw(info)));
    isl<Cell>.isl_union_flow_free(ours);
    return theirs.release();
  }

  static void self_test(Trial<Cell>& trial) {
    const auto read = [&](const char* text) {
      return isl<Cell>.isl_union_map_read_from_str(trial.context(), text);
    };
    const RawAccessInfo given = {read("{ R[] -> A[0:3] }"),
                                 read("{ W[] -> A[0:1] }"),
                                 read("{ M[] -> A[1:2] }"),
                                 read("{ }"),
                                 nullptr,
                                 read("{ W[] -> [0]; M[] -> [1]; R[] -> [2] }")};
    isl_union_access_info* info = isl<Cell>.isl_union_access_info_from_sink(given.sinks);
    info = isl<Cell>.isl_union_access_info_set_must_source(info, given.must_sources);
    info = isl<Cell>.isl_union_access_info_set_may_source(info, given.may_sources);
    info = isl<Cell>.isl_union_access_info_set_kill(info, given.kills);
    info = isl<Cell>.isl_union_access_info_set_schedule_map(info, given.times);
    if (trial.expect(info != nullptr && raw(info) == given)) {
      isl<Cell>.isl_union_flow_free(trial.template run<ComputeFlow>(info));
    } else {
      isl<Cell>.isl_union_access_info_free(info);
    }
  }
};

}  // namespace

template <class Cell>
void replace_dependences(Catalogue<Cell>& catalogue) {
  if (settings.is_equivalent) catalogue.template add<ComputeFlow<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_dependences);

}  // namespace sdbm::preload
