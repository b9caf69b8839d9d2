#include "bench/experiments/station.h"

namespace sdbm::harness {

Experiment vector_targets_experiment(const ExperimentInputs& inputs) {
  Experiment experiment{
      "Vector targets on dense systems",
      "Emptiness through sdbm::System with the probe switched off, so that the elimination is what "
      "is compared. `portable` is the same code with one lane.",
      "variables"};
  CoreVariants variants;
  for (const Target target : available_targets()) {
    variants.emplace_back(target_name(target), without_probe(inputs.settings.backends.core));
    variants.back().second.target = target;
  }
  for (const std::size_t n : {64, 256}) {
    const Generator generator("dense", {.variables = n}, inputs.settings.seed);
    experiment.stations.push_back(system_station("dense", n, generator, 2048 / n, variants));
  }
  return experiment;
}

}  // namespace sdbm::harness
