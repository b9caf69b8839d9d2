#include <algorithm>
#include <map>
#include <numeric>

#include "domain/blocks/gather.h"
#include "domain/blocks/paths.h"
#include "model/point.h"
#include "sdbm/decide.h"
#include "sdbm/print.h"
#include "solve/context.h"

namespace sdbm {
namespace {

using ConstraintList = std::vector<Constraint>;

/// The congruences, then the equalities, then the other bounds. A pair of nodes keeps only its
/// tightest bound each way, as one equality where the two meet.
ConstraintList tightest_per_pair(const System& system) {
  ConstraintList result;
  std::map<std::pair<Node, Node>, Integer> tightest;  // By (minus, plus).
  const auto lower = [&](Node plus, Node minus, const Integer& value) {
    if (plus == minus && value >= 0) return;
    Integer& known = tightest.try_emplace({minus, plus}, value).first->second;
    known = std::min(known, value);
  };
  for (const Constraint& c : system.constraints()) {
    if (c.kind == Constraint::Kind::congruent) {
      if (c.modulus > 1) result.push_back(c);
      continue;
    }
    lower(c.plus, c.minus, c.value);
    if (c.kind == Constraint::Kind::equal) lower(c.minus, c.plus, -c.value);
  }
  ConstraintList bounds;
  for (const auto& [nodes, value] : tightest) {
    const auto [minus, plus] = nodes;
    const auto opposite = tightest.find({plus, minus});
    if (opposite == tightest.end() || opposite->second != -value) {
      bounds.push_back(Constraint::at_most(plus, minus, value));
    } else if (minus < plus) {
      result.push_back(Constraint::equal(plus, minus, value));
    }
  }
  result.insert(result.end(), bounds.begin(), bounds.end());
  return result;
}

/// A cheap first pass over a dense system. Slacks at a solution add up along a path, so in order of
/// slack a bound comes after those whose sum it is.
ConstraintList drop_sums(ConstraintList constraints, const Point& solution) {
  const auto slack = [&](const Constraint& c) {
    if (c.kind != Constraint::Kind::at_most) return Integer(-1);
    return c.value - detail::difference_at(solution, c.plus, c.minus);
  };
  std::stable_sort(constraints.begin(), constraints.end(),
                   [&](const auto& a, const auto& b) { return slack(a) < slack(b); });
  std::vector<Node> nodes(solution.size() + 1);
  std::iota(nodes.begin(), nodes.end(), 0);
  const auto paths = detail::gather<Integer>(detail::Product(solution.size()), nodes);
  ConstraintList kept;
  for (const Constraint& c : constraints) {
    bool is_new = c.kind == Constraint::Kind::congruent ||
                  detail::add_path<Integer>(*paths, c.minus, c.plus, c.value);
    if (c.kind == Constraint::Kind::equal) {
      is_new = detail::add_path<Integer>(*paths, c.plus, c.minus, -c.value) || is_new;
    }
    if (is_new) kept.push_back(c);
  }
  return kept;
}

System all_but(std::size_t dims, const ConstraintList& constraints, std::size_t skipped) {
  System system(dims);
  for (std::size_t k = 0; k < constraints.size(); ++k) {
    if (k != skipped) system.add(constraints[k]);
  }
  return system;
}

System without_implied(const System& system, const Options& options) {
  const std::size_t dims = system.dims();
  const auto solution = sample(system, options);
  ConstraintList kept = tightest_per_pair(system);
  if (!solution.ok()) return all_but(dims, kept, kept.size());
  const std::optional<Point>& point = solution.value();
  if (!point) return BoundTable::nothing(dims).to_system();
  if (dims <= detail::kMaxDenseDims && kept.size() > dims * dims / 4) {
    kept = drop_sums(std::move(kept), *point);
  }

  for (std::size_t k = kept.size(); k-- > 0 && detail::meter.spend(kept.size() + dims * dims);) {
    const auto implied = is_subset(all_but(dims, kept, k), System(dims, {kept[k]}), options);
    if (!implied.ok()) break;
    if (implied.value()) kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(k));
  }
  return all_but(dims, kept, kept.size());
}

}  // namespace

System remove_redundant(const System& system, const Options& options) {
  const auto work = [&](detail::Context&) { return Result(without_implied(system, options)); };
  return detail::run_query(options, work).value_or(system);
}

}  // namespace sdbm
