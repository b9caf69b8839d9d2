#include "bench/experiment.h"

#include <malloc.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "bench/experiment_results.h"

namespace sdbm::harness {
namespace {

/// The choice of cases matters far more than the noise between rounds, so the time goes into cases.
constexpr std::size_t kExperimentRounds = 3;

struct ExperimentEntry {
  const char* name;
  Experiment (*design)(const ExperimentInputs&);
};

constexpr ExperimentEntry kExperiments[] = {
    {"random_emptiness", random_emptiness_experiment}, {"normalization", normalization_experiment},
    {"vector_targets", vector_targets_experiment},     {"growth", growth_experiment},
    {"general_strides", general_strides_experiment},   {"techniques", techniques_experiment},
};

}  // namespace

std::vector<std::string> experiment_names() {
  std::vector<std::string> names;
  for (const ExperimentEntry& entry : kExperiments) names.emplace_back(entry.name);
  return names;
}

std::vector<std::string> run_experiments(const ExperimentInputs& inputs, Deadline& deadline,
                                         nlohmann::json& results) {
  const BenchSettings& settings = inputs.settings;
  for (const ExperimentEntry& entry : kExperiments) {
    if (std::ranges::count(settings.experiments, entry.name) == 0 || deadline.stops_work())
      continue;
    // Forking takes longer the more memory the last experiment has left behind.
    malloc_trim(0);
    Experiment experiment = entry.design(inputs);
    std::vector<Race*> races;
    for (Station& station : experiment.stations) {
      std::vector<std::string> failures = qualify(station.race, settings, deadline);
      if (!failures.empty()) return failures;
      races.push_back(&station.race);
    }
    const std::size_t rounds = settings.repetitions > 0 ? settings.repetitions : kExperimentRounds;
    for (const std::string& note : run_rounds(races, rounds, settings, deadline))
      results["notes"].push_back(note);
    results["experiments"].push_back(experiment_json(entry.name, experiment));
  }
  return {};
}

}  // namespace sdbm::harness
