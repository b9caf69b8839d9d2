#include "bench/experiments/station.h"

namespace sdbm::harness {

Experiment normalization_experiment(const ExperimentInputs& inputs) {
  Experiment experiment{
      "Normalization of random harmonic SDBMs",
      "Tight bounds and true strides. isl takes an integer maximum for each bound, and stops at 4 "
      "variables; `paper` follows the published route.",
      "variables"};
  for (std::size_t n = 4; n <= 16; n *= 2) {
    const Generator generator("hsdbm", {.ops = {Op::normalize}, .variables = n},
                              inputs.settings.seed);
    const std::size_t count = scaled_count(n == 4 ? 1000 : 200, inputs.settings);
    experiment.stations.push_back(race_station("hsdbm", n, generated_cases(generator, count),
                                               inputs.settings, n <= 4 ? count : 0));
  }
  return experiment;
}

}  // namespace sdbm::harness
