#include <algorithm>

#include "bench/experiments/station.h"

namespace sdbm::harness {
namespace {

struct Technique {
  const char* name;
  bool Techniques::*enabled;
};

constexpr Technique kProbeTechnique = {"probe", &Techniques::probe};
constexpr Technique kSparseTechnique = {"sparse elimination", &Techniques::sparse};
constexpr Technique kLanesTechnique = {"narrow lanes", &Techniques::narrow_lanes};
constexpr Technique kReduceTechnique = {"reduction", &Techniques::reduce};
constexpr Technique kSearchTechnique = {"search", &Techniques::search};

CoreVariants with_and_without(const Options& options, const std::vector<Technique>& techniques) {
  CoreVariants variants = {{"with all", options}};
  for (const auto& [name, enabled] : techniques) {
    variants.emplace_back(std::string("without ") + name, options);
    variants.back().second.techniques.*enabled = false;
  }
  return variants;
}

const Workload* largest_emptiness_workload(const std::vector<Workload>& workloads) {
  const Workload* largest = nullptr;
  for (const Workload& workload : workloads) {
    if (workload.op != Op::is_empty || workload.numbers.empty()) continue;
    if (largest == nullptr || workload.numbers.size() > largest->numbers.size())
      largest = &workload;
  }
  return largest;
}

}  // namespace

Experiment techniques_experiment(const ExperimentInputs& inputs) {
  Experiment experiment{
      "What each technique contributes",
      "Emptiness with one technique switched off at a time. On matrices the backend is `hybrid`, "
      "so what the library then leaves costs isl's time.",
      "variables"};
  const BenchSettings& settings = inputs.settings;
  const Options& core = settings.backends.core;
  const auto on_matrices = [&](const std::string& label, double n, std::vector<Case> cases,
                               const std::vector<Technique>& techniques) {
    experiment.stations.push_back(matrix_station(
        label, n, std::move(cases), with_and_without(core, techniques), settings, "hybrid"));
  };
  if (const Workload* workload = largest_emptiness_workload(inputs.workloads)) {
    const std::vector<Case>& cases = workload->race.cases;
    on_matrices(workload->title, 0,
                {cases.begin(), cases.begin() + std::min<std::ptrdiff_t>(4000, std::ssize(cases))},
                {kProbeTechnique, kReduceTechnique, kSearchTechnique});
  }
  on_matrices("tiled loops", 0, generated_cases({"tiled", {}, settings.seed}, 256),
              {kReduceTechnique, kSearchTechnique});
  on_matrices("hsdbm 16", 16, generated_cases({"hsdbm", {.variables = 16}, settings.seed}, 512),
              {kProbeTechnique});
  experiment.stations.push_back(system_station("chain 256", 256,
                                               {"chain", {.variables = 256}, settings.seed}, 32,
                                               with_and_without(core, {kSparseTechnique})));
  experiment.stations.push_back(
      system_station("dense 128, probe off", 128, {"dense", {.variables = 128}, settings.seed}, 16,
                     with_and_without(without_probe(core), {kLanesTechnique})));
  return experiment;
}

}  // namespace sdbm::harness
