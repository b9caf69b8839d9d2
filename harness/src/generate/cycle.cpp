#include "generate/cycle.h"

namespace sdbm::harness::generate {
namespace {

constexpr std::size_t kMaxPhaseSteps = std::size_t{1} << 20U;

/// The greatest values along the cycle when its first variable is `start`.
Point walk_cycle(const std::vector<Integer>& stride, const std::vector<Integer>& room,
                 const Integer& start) {
  Point values = {start};
  for (std::size_t k = 1; k < stride.size(); ++k) {
    values.push_back(floor_div(values.back() + room[k - 1], stride[k]) * stride[k]);
  }
  return values;
}

/// The walk that comes back highest above its start. It repeats with the period of the strides.
Point best_walk(const std::vector<Integer>& stride, const std::vector<Integer>& room,
                const Integer& period) {
  Point best = walk_cycle(stride, room, 0);
  for (Integer start = stride[0]; start < period; start += stride[0]) {
    Point values = walk_cycle(stride, room, start);
    if (values.back() - start > best.back() - best.front()) best = std::move(values);
  }
  return best;
}

}  // namespace

std::vector<Integer> critical_cycle(Random& random, const std::vector<Integer>& stride) {
  Integer period = stride[0];
  for (const Integer& each : stride) period = lcm(period, each);
  const bool few_phases = period * stride.size() <= stride[0] * kMaxPhaseSteps;

  std::vector<Integer> room(stride.size());
  // Without room the cycle is negative over the rationals too, which is common in practice.
  if (random.one_in(8)) return room;
  for (std::size_t k = 1; k < stride.size(); ++k) {
    // Room below the gcd of its ends is lost in every phase, so none has to be tried.
    const Integer step = few_phases ? stride[k] : gcd(stride[k - 1], stride[k]);
    room[k - 1] = random.between(0, step - 1);
  }
  if (!few_phases) return room;

  const Point best = best_walk(stride, room, period);
  for (std::size_t k = 1; k < stride.size(); ++k) room[k - 1] += best[k - 1] - best[k];
  return room;
}

}  // namespace sdbm::harness::generate
