#include "explain/descent.h"

// Parts that no cycle connects can be shifted apart, so some strongly connected part of an empty
// set is empty by itself. Within it, upper bounds would settle on a solution unless they fell for
// ever.

namespace sdbm::detail {
namespace {

/// For each bound, the checker may visit a congruence too.
constexpr std::uint64_t kSweepCost = 2;

std::vector<bool> reached_from(Node start, const std::vector<Constraint>& bounds, std::size_t nodes,
                               bool backwards) {
  std::vector<bool> reached(nodes);
  reached[start] = true;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Constraint& bound : bounds) {
      const Node to = backwards ? bound.minus : bound.plus;
      if (reached[to] || !reached[backwards ? bound.plus : bound.minus]) continue;
      reached[to] = grew = true;
    }
  }
  return reached;
}

/// Counts the sweeps into `found`, and says whether the start fell by a period.
bool descends(FoundDescent& found, const std::vector<Constraint>& bounds,
              std::vector<Progression> classes) {
  auto& [start, period, sweeps] = found.descent;
  classes[kZero].stride = period;
  std::vector<Bound> upper(classes.size());
  upper[start] = 0;
  std::size_t bits = period.bit_width();
  for (const std::size_t index : found.bounds)
    bits = std::max(bits, bounds[index].value.bit_width());
  for (bool changed = true; std::exchange(changed, false);) {
    if (!meter.spend(kSweepCost * found.bounds.size() * Certificate::Descent::visits_for(bits)))
      return false;
    ++sweeps;
    for (const std::size_t index : found.bounds) {
      const Constraint& bound = bounds[index];
      if (!upper[bound.minus]) continue;
      Integer limit = classes[bound.plus].round_down(*upper[bound.minus] + bound.value);
      if (upper[bound.plus] && *upper[bound.plus] <= limit) continue;
      upper[bound.plus] = std::move(limit);
      changed = true;
    }
    if (*upper[start] <= -period) return true;
  }
  return false;
}

}  // namespace

std::optional<FoundDescent> find_descent(const std::vector<Constraint>& bounds,
                                         const std::vector<Progression>& classes) {
  std::vector<bool> tried(classes.size());
  for (const Constraint& seed : bounds) {
    if (tried[seed.minus]) continue;
    const auto after = reached_from(seed.minus, bounds, classes.size(), false);
    const auto before = reached_from(seed.minus, bounds, classes.size(), true);
    const auto is_inside = [&](Node node) { return after[node] && before[node]; };
    FoundDescent found{{.start = seed.minus}, {}};
    for (std::size_t k = 0; k < bounds.size(); ++k) {
      const Node node = bounds[k].plus;
      if (!is_inside(node) || !is_inside(bounds[k].minus)) continue;
      found.bounds.push_back(k);
      tried[node] = true;
      if (node != kZero) found.descent.period = lcm(found.descent.period, classes[node].stride);
    }
    if (descends(found, bounds, classes)) return found;
  }
  return std::nullopt;
}

}  // namespace sdbm::detail
