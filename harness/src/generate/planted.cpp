#include "generate/planted.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "generate/cycle.h"

namespace sdbm::harness::generate {
namespace {

/// Nodes are the plan's: 0 is the constant zero. They are renamed as constraints are added.
class Planter {
 public:
  Planter(Random& random, const Plan& plan, Goal goal)
      : random_(random), plan_(plan), goal_(goal), dims_(plan.stride.size()) {
    renamed_ = random.permutation(dims_, 1);
    renamed_.insert(renamed_.begin(), kZero);
  }

  Drawn build() {
    const bool empty = random_.one_in(goal_ == Goal::half_empty ? 2 : 24);
    const bool relaxed = goal_ == Goal::inhabited && !empty && random_.one_in(2);
    const std::size_t used = add_cycle(pick_cycle(), empty ? -1 : 0, relaxed);
    add_differences(used);
    for (std::size_t node = 1; node <= dims_; ++node) {
      add_bounds(node);
      add_congruences(node);
    }

    random_.shuffle(constraints_);
    System system(dims_);
    for (Constraint& constraint : constraints_) system.add(std::move(constraint));
    Point point(dims_);
    for (std::size_t node = 1; node <= dims_; ++node) point[renamed_[node] - 1] = value(node);
    return {std::move(system), empty, std::move(point)};
  }

 private:
  Integer stride(std::size_t node) const { return node == kZero ? 0 : plan_.stride[node - 1]; }
  Integer value(std::size_t node) const { return node == kZero ? 0 : plan_.point[node - 1]; }
  Node name(std::size_t node) const { return static_cast<Node>(renamed_[node]); }

  Constraint& add_edge(std::size_t from, std::size_t to, const Integer& room) {
    return constraints_.emplace_back(
        Constraint::at_most(name(to), name(from), value(to) - value(from) + room));
  }

  /// Never less than 1 in an emptiness case, so that no short cycle gives the answer away.
  Integer least_room() const { return goal_ == Goal::half_empty ? 1 : 0; }

  void add_loose_edge(std::size_t from, std::size_t to) {
    const Integer most = random_.one_in(2) ? 2 * std::max(stride(from), stride(to)) : plan_.slack;
    add_edge(from, to, random_.between(least_room(), most));
  }

  /// Starts at the constant zero or at the largest stride, which leaves the fewest phases to try.
  std::vector<std::size_t> pick_cycle() {
    std::vector<std::size_t> cycle(dims_);
    bool through_zero = plan_.bounds != Bounds::none;
    if (plan_.graph == Graph::chain) {
      std::iota(cycle.begin(), cycle.end(), 1);
    } else {
      through_zero = through_zero && (dims_ < 3 || random_.one_in(3));
      cycle = random_.permutation(dims_, 1);
      cycle.resize(random_.size(std::min<std::size_t>(dims_, 3), std::min<std::size_t>(dims_, 12)));
    }
    if (through_zero) {
      cycle.insert(cycle.begin(), kZero);
    } else {
      const auto by_stride = [&](std::size_t a, std::size_t b) { return stride(a) < stride(b); };
      std::rotate(cycle.begin(), std::max_element(cycle.begin(), cycle.end(), by_stride),
                  cycle.end());
    }
    return cycle;
  }

  /// Returns the number of differences that it added.
  std::size_t add_cycle(const std::vector<std::size_t>& cycle, int closing_room, bool relaxed) {
    std::vector<Integer> strides(cycle.size());
    std::ranges::transform(cycle, strides.begin(), [&](std::size_t node) { return stride(node); });
    const std::vector<Integer> room = critical_cycle(random_, strides);
    for (std::size_t k = 0; k + 1 < cycle.size(); ++k) {
      Constraint& edge = add_edge(cycle[k], cycle[k + 1], room[k]);
      if (plan_.varied && room[k] == 0 && random_.one_in(4)) edge.kind = Constraint::Kind::equal;
    }
    if (relaxed) {
      add_loose_edge(cycle.back(), cycle.front());
    } else {
      add_edge(cycle.back(), cycle.front(), closing_room);
    }
    return cycle.front() == kZero ? cycle.size() - 2 : cycle.size();
  }

  void add_differences(std::size_t used) {
    if (plan_.graph == Graph::chain) {
      for (std::size_t node = 1; node < dims_; ++node) add_loose_edge(node + 1, node);
    } else if (plan_.graph == Graph::complete) {
      for (std::size_t from = 1; from <= dims_; ++from) {
        for (std::size_t to = 1; to <= dims_; ++to) {
          if (from != to) add_loose_edge(from, to);
        }
      }
    } else {
      for (; dims_ > 1 && used < plan_.differences; ++used) {
        const std::size_t from = random_.below(dims_);
        add_loose_edge(1 + from, 1 + (from + random_.size(1, dims_ - 1)) % dims_);
      }
    }
  }

  void add_bounds(std::size_t node) {
    const auto wanted = [&] {
      return plan_.bounds == Bounds::all || (plan_.bounds == Bounds::some && random_.one_in(2));
    };
    if (wanted()) add_edge(kZero, node, random_.between(least_room(), plan_.slack));
    if (wanted()) add_edge(node, kZero, random_.between(least_room(), plan_.slack));
  }

  void add_congruence(std::size_t node, const Integer& modulus) {
    if (modulus == 1) return;
    constraints_.push_back(
        Constraint::congruent(name(node), floor_mod(value(node), modulus), modulus));
  }

  void add_congruences(std::size_t node) {
    Integer rest = stride(node);
    if (plan_.varied && random_.one_in(4)) {
      const Integer part = gcd(rest, random_.pick({2, 3, 4, 5, 6, 8}));
      add_congruence(node, part);
      if (lcm(part, floor_div(rest, part)) == rest) rest = floor_div(rest, part);
    }
    add_congruence(node, rest);
  }

  Random& random_;
  const Plan& plan_;
  Goal goal_;
  std::size_t dims_;
  std::vector<std::size_t> renamed_;
  std::vector<Constraint> constraints_;
};

}  // namespace

Plan make_plan(Random& random, const GeneratorOptions& options, const PlanDefaults& defaults) {
  const std::size_t dims = options.variables.value_or(defaults.variables);
  const auto& strides = options.strides.empty() ? defaults.strides : options.strides;
  const double density = options.density.value_or(defaults.density);

  Plan plan{.stride = {},
            .point = {},
            .slack = ceil_div(options.magnitude.value_or(defaults.magnitude), 2),
            .bounds = defaults.bounds};
  if (options.bounded) plan.bounds = *options.bounded ? Bounds::all : Bounds::none;
  plan.differences = static_cast<std::size_t>(std::llround(density * static_cast<double>(dims)));
  for (std::size_t k = 0; k < dims; ++k) {
    plan.stride.push_back(random.pick(strides));
    plan.point.push_back(random.around_zero(plan.slack));
  }
  return plan;
}

Drawn plant(Random& random, const Plan& plan, Goal goal) {
  return Planter(random, plan, goal).build();
}

}  // namespace sdbm::harness::generate
