#include "bench/experiments/station.h"

namespace sdbm::harness {

Experiment general_strides_experiment(const ExperimentInputs& inputs) {
  Experiment experiment{
      "Emptiness of general SDBMs against D",
      "Six variables, whose strides are random products of the prime factors of D, their least "
      "common multiple. A point is the mean over the cases that the backend finished; `limit` "
      "counts the others. isl and the peers stop at 30,030, past which a few very slow cases "
      "decide the total.",
      "D"};
  for (const std::int64_t period : {6, 30, 210, 2'310, 30'030, 510'510, 9'699'690}) {
    const Generator generator("lcm", {.lcm = period}, inputs.settings.seed);
    const bool long_tail = period > 30'030;
    const std::size_t count = scaled_count(long_tail ? 50'000 : 2000, inputs.settings);
    experiment.stations.push_back(race_station("lcm", period, generated_cases(generator, count),
                                               inputs.settings, long_tail ? 0 : count));
  }
  return experiment;
}

}  // namespace sdbm::harness
