#include <algorithm>

#include "bench/experiments/station.h"

namespace sdbm::harness {

Experiment growth_experiment(const ExperimentInputs& inputs) {
  Experiment experiment{
      "Growth of time and memory",
      "Emptiness through sdbm::System, except for the chain read from a matrix, whose size alone "
      "is quadratic. With the probe off, every system goes through the elimination. Memory is the "
      "peak heap of a first query, without its input.",
      "variables"};
  experiment.measures_growth = true;
  const BenchSettings& settings = inputs.settings;
  const Options& core = settings.backends.core;
  for (std::size_t n = 4; n <= 1024; n *= 2) {
    const Generator dense("dense", {.variables = n}, settings.seed);
    const Generator chain("chain", {.variables = n}, settings.seed);
    const std::size_t count = std::clamp<std::size_t>((1 << 16) / (n * n), 4, 256);
    experiment.stations.push_back(system_station(
        "dense", n, dense, count, {{"dense", core}, {"dense, probe off", without_probe(core)}}));
    experiment.stations.push_back(system_station("chain", n, chain, 32, {{"chain", core}}));
    experiment.stations.push_back(matrix_station("chain", n, generated_cases(chain, count),
                                                 {{"chain, from a matrix", core}}, settings));
  }
  return experiment;
}

}  // namespace sdbm::harness
