#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "bench/workload.h"

namespace sdbm::harness {

/// One place on an experiment's axis. Its first contender is set against each of the others.
struct Station {
  std::string label;
  double x;
  Race race = {};
};

struct Experiment {
  std::string title;
  std::string note;
  std::string x_label;
  std::vector<Station> stations = {};
  /// Measure memory too, and fit exponents in place of ratios.
  bool measures_growth = false;
};

/// What an experiment may draw on.
struct ExperimentInputs {
  const BenchSettings& settings;
  const std::vector<Workload>& workloads;
};

// Each has a file in experiments/ and a line in the table in experiment.cpp.
Experiment random_emptiness_experiment(const ExperimentInputs& inputs);
Experiment normalization_experiment(const ExperimentInputs& inputs);
Experiment vector_targets_experiment(const ExperimentInputs& inputs);
Experiment growth_experiment(const ExperimentInputs& inputs);
Experiment general_strides_experiment(const ExperimentInputs& inputs);
Experiment techniques_experiment(const ExperimentInputs& inputs);

std::vector<std::string> experiment_names();

/// Checks and times the experiments that the settings name, and adds them to the results. Returns a
/// description of each wrong answer; the first experiment with one is the last.
std::vector<std::string> run_experiments(const ExperimentInputs& inputs, Deadline& deadline,
                                         nlohmann::json& results);

}  // namespace sdbm::harness
