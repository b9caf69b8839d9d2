#include "bench/experiment.h"

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "bench/experiment_results.h"
#include "bench/experiments/station.h"
#include "bench/plan.h"
#include "bench/rounds.h"
#include "bench/screen.h"
#include "bench/stopwatch.h"
#include "support/interrupt.h"

namespace sdbm::harness {
namespace {

struct ExperimentEntry {
  const char* name;
  Experiment (*design)(const ExperimentInputs&);
};

constexpr std::array<ExperimentEntry, 6> kExperiments = {{
    {"random_emptiness", random_emptiness_experiment},
    {"normalization", normalization_experiment},
    {"vector_targets", vector_targets_experiment},
    {"growth", growth_experiment},
    {"general_strides", general_strides_experiment},
    {"techniques", techniques_experiment},
}};

/// A group's share of the experiments' time. Peers come on top.
double share_of_group(const std::string& group) {
  if (group == "isl") return 0.5;
  return group == kCoreGroup ? 0.35 : 0.15;
}

Screening screening_at(Station& station, Contender& contender) {
  const bool is_core = contender.group == kCoreGroup;
  return {.trial = &station.trial,
          .contender = &contender,
          .other = is_core ? station.plain_core : station.trial.contenders.front().make,
          .is_oracle = contender.name == "isl",
          .must_not_fail = is_core};
}

std::vector<std::string> check_and_time(const std::vector<Station*>& stations,
                                        const BenchSettings& settings, double seconds) {
  const double start = wall_seconds();
  std::vector<Trial*> trials;
  std::map<std::string, std::vector<Screening>> groups;
  for (Station* station : stations) {
    trials.push_back(&station->trial);
    for (Contender& contender : station->trial.contenders) {
      groups[contender.group].push_back(screening_at(*station, contender));
    }
  }
  double shares = 0;
  for (const auto& [group, screenings] : groups) {
    shares += share_of_group(group);
    const double part = (group == kCoreGroup ? 0.3 : 0.15) * share_of_group(group) * seconds;
    auto failures = screen(screenings, settings.backends, {part, 2});
    if (!failures.empty()) return failures;
  }
  const double left = std::max(shares * seconds - (wall_seconds() - start), shares * seconds / 2);
  const Schedule schedule = make_schedule(settings, left, /*benchmarks=*/0);
  const double per_round = schedule.seconds_per_round() / shares;
  for (const auto& entry : groups)
    plan(trials, entry.first, share_of_group(entry.first) * per_round);
  run_rounds(trials, schedule);
  return {};
}

}  // namespace

std::vector<std::string> experiment_names() {
  std::vector<std::string> names;
  names.reserve(kExperiments.size());
  for (const ExperimentEntry& entry : kExperiments) names.emplace_back(entry.name);
  return names;
}

std::vector<std::string> run_experiments(const ExperimentInputs& inputs, nlohmann::json& list) {
  const BenchSettings& settings = inputs.settings;
  std::vector<std::pair<const char*, Experiment>> chosen;
  for (const ExperimentEntry& entry : kExperiments) {
    if (interrupted() || std::ranges::count(settings.experiments, entry.name) == 0) continue;
    chosen.emplace_back(entry.name, entry.design(inputs));
  }
  std::vector<Station*> stations;
  for (auto& [name, experiment] : chosen) {
    for (Station& station : experiment.stations) stations.push_back(&station);
  }
  if (stations.empty()) return {};

  const double usual = (settings.quick ? 4 : 13) * static_cast<double>(chosen.size());
  const double seconds = settings.experiment_seconds > 0 ? settings.experiment_seconds : usual;
  std::vector<std::string> failures = check_and_time(stations, settings, seconds);
  if (!failures.empty()) return failures;
  for (const auto& [name, experiment] : chosen) list.push_back(experiment_json(name, experiment));
  return {};
}

}  // namespace sdbm::harness
