#include "bench/plan.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <set>

#include "bench/sweep.h"

namespace sdbm::harness {
namespace {

/// A sweep of the core is so short that it sees the machine at one instant. Several, scattered
/// through the round, make a steadier sample.
constexpr std::size_t kShortSweepsPerRound = 10;
constexpr double kShortCaseNs = 10'000;
constexpr double kColdStartNs = 1e6;
/// However busy the machine, a few cases are no benchmark: the run overruns instead.
constexpr double kMostCrowding = 4;
constexpr std::size_t kMostShrinking = 3;

std::size_t sweeps_per_round(const Contender& contender) {
  double cost = 0;
  double cases = 0;
  for (const Screened& screened : contender.screened) {
    if (screened.outcome != Outcome::ok) continue;
    cost += screened.cost_ns;
    ++cases;
  }
  // The first cases of a screening run cold, which must not make a small workload look slow.
  if (cost >= kColdStartNs + kShortCaseNs * cases) return 1;
  // For a handful of cases, the warm-ups would be nearly all of the time.
  return cases < kChunk ? 3 : kShortSweepsPerRound;
}

/// The cases that a group could be timed on, and the wall time of each in one round.
struct Demand {
  double total() const { return std::accumulate(seconds.begin(), seconds.end(), 0.0); }

  std::vector<Contender*> members;
  std::vector<std::uint32_t> positions;
  std::vector<double> seconds;
};

Demand demand_of(Trial& trial, const std::string& group, const std::string& within) {
  Demand demand;
  std::size_t screened_by_all = trial.cases.size();

  for (Contender& contender : trial.contenders) {
    if (contender.group != group) continue;
    contender.sweeps_per_round = sweeps_per_round(contender);
    demand.members.push_back(&contender);
    screened_by_all = std::min(screened_by_all, contender.screened.size());
  }
  const Contender* outer = trial.find(within);
  for (std::uint32_t position = 0; position < screened_by_all; ++position) {
    if (outer != nullptr && !std::ranges::binary_search(outer->timed, position)) continue;
    double ns = 0;
    for (const Contender* member : demand.members) {
      if (!member->answered(position)) continue;
      ns += std::min(member->crowding, kMostCrowding) * member->screened[position].cost_ns *
            static_cast<double>(member->sweeps_per_round);
    }
    demand.positions.push_back(position);
    demand.seconds.push_back(1e-9 * ns);
  }
  return demand;
}

void grant(const Demand& demand, double share) {
  if (demand.members.empty()) return;
  double left = share;
  std::size_t granted = 0;
  for (std::size_t i = 0; i < demand.positions.size(); ++i) {
    const bool optional = i >= demand.members.front()->least_cases;
    if (optional && demand.seconds[i] > share) continue;
    left -= demand.seconds[i];
    if (optional && left < 0) break;
    for (Contender* member : demand.members) {
      if (member->answered(demand.positions[i])) member->timed.push_back(demand.positions[i]);
    }
    ++granted;
  }
  for (Contender* member : demand.members) {
    member->least_cases = std::max(member->least_cases, granted / kMostShrinking);
  }
}

}  // namespace

double fair_share(std::vector<double> demands, double supply) {
  std::ranges::sort(demands);
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const double even = supply / static_cast<double>(demands.size() - i);
    if (demands[i] > even) return even;
    supply -= demands[i];
  }
  return std::numeric_limits<double>::infinity();
}

void keep_prefix(Trial& trial, double share) {
  std::map<std::string, std::set<std::uint32_t>> groups;
  for (const Contender& contender : trial.contenders) {
    groups[contender.group].insert(contender.timed.begin(), contender.timed.end());
  }
  for (Contender& contender : trial.contenders) {
    if (contender.timed.empty()) continue;
    const std::set<std::uint32_t>& positions = groups.at(contender.group);
    const auto wanted = static_cast<std::size_t>(share * static_cast<double>(positions.size()));
    const std::size_t kept =
        std::min(std::max(wanted + 1, contender.least_cases), positions.size());
    const std::uint32_t last = *std::next(positions.begin(), static_cast<std::ptrdiff_t>(kept - 1));
    std::erase_if(contender.timed, [last](std::uint32_t position) { return position > last; });
    for (std::vector<float>& sweep : contender.sweeps) sweep.resize(contender.timed.size());
    if (contender.timed.empty()) contender.sweeps.clear();
  }
}

void plan(const std::vector<Trial*>& trials, const std::string& group, double seconds,
          const std::string& within) {
  std::vector<Demand> demands;
  std::vector<double> totals;
  for (Trial* trial : trials) {
    demands.push_back(demand_of(*trial, group, within));
    totals.push_back(demands.back().total());
  }
  const double share = fair_share(totals, seconds);
  for (const Demand& demand : demands) grant(demand, share);
}

}  // namespace sdbm::harness
