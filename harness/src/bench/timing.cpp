#include "bench/timing.h"

#include <cmath>
#include <numeric>

#include "results/statistics.h"

namespace sdbm::harness {
namespace {

constexpr double kDisturbedFactor = 3;
constexpr double kDisturbedSlackNs = 1000;
/// Taking off the clock's cost can leave nothing of a trivial query.
constexpr float kLeastNs = 1;

std::vector<float> rounds_of(const Contender& contender, std::size_t position) {
  std::vector<double> laps;
  laps.reserve(contender.laps.size());
  for (const std::vector<float>& pass : contender.laps) laps.push_back(pass[position]);
  // Of two laps, the longer is the disturbed one.
  const double usual = laps.size() == 2 ? std::min(laps[0], laps[1]) : median(laps);
  std::vector<float> rounds(laps.size() / contender.passes);
  for (std::size_t k = 0; k < laps.size(); ++k) {
    const double apart = std::max(laps[k], usual) - kDisturbedFactor * std::min(laps[k], usual);
    rounds[k / contender.passes] +=
        (apart > kDisturbedSlackNs ? usual : laps[k]) / static_cast<double>(contender.passes);
  }
  for (float& ns : rounds) ns = std::max(ns, kLeastNs);
  return rounds;
}

}  // namespace

Timing::Timing(const Contender& timed)
    : contender(&timed), rounds(timed.laps.empty() ? 0 : timed.qualified.size()) {
  for (std::size_t position = 0; position < rounds.size(); ++position) {
    if (timed.answered(position)) rounds[position] = rounds_of(timed, position);
  }
}

double Timing::mean_ns(std::size_t position) const {
  const std::vector<float>& times = rounds[position];
  return std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
}

Ratio ratio_of(const Timing& backend, const Timing& baseline, const Weights& weights) {
  Ratio ratio{backend.contender->name, baseline.contender->name};
  std::vector<SampledPair> sample;
  for (const auto& [position, count] : weights) {
    if (!backend.has(position) || !baseline.has(position) || count == 0) continue;
    const double chance = baseline.contender->chances[position];
    const double lines = chance > 0 ? 1 / chance : 1;
    const double calls = lines * count;
    const Qualified& theirs = baseline.contender->qualified[position];
    sample.push_back(
        {calls * baseline.mean_ns(position), calls * backend.mean_ns(position), chance});
    ++ratio.cases;
    ratio.lines += lines;
    ratio.calls += calls;
    ratio.sum_of_log_ratios += lines * std::log(sample.back().above / sample.back().below);
    ratio.construction_ns += calls * theirs.construction.ns;
    ratio.backend_rows += lines * backend.contender->qualified[position].rows;
    ratio.baseline_rows += lines * theirs.rows;
    add_samples(ratio.backend_ns, backend.rounds[position], calls);
    add_samples(ratio.baseline_ns, baseline.rounds[position], calls);
  }
  if (!sample.empty()) ratio.sampling = sampling_error(sample);
  return ratio;
}

}  // namespace sdbm::harness
