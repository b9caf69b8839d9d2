#include "sdbm/solved_system.h"

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "domain/tables.h"
#include "number/meter.h"
#include "sdbm/decide.h"

namespace sdbm {

SolvedSystem::SolvedSystem(const System& system, const Options& options)
    : system_(system),
      options_(options),
      edges_(system.dims() + 1),
      stride_(system.dims() + 1, 1),
      residue_(system.dims() + 1),
      value_(system.dims() + 1) {
  for (const Constraint& constraint : system.constraints()) absorb(constraint);
  solve();
}

Result<bool> SolvedSystem::add(const Constraint& constraint) {
  if (was_moved_from()) *this = SolvedSystem(system_, options_);
  // The argument may be one of the system's own, which adding moves.
  system_.add(constraint);
  if (state_ != State::empty) absorb(system_.constraints().back());
  if (state_ == State::unknown) solve();
  if (state_ == State::unknown) return undecided_;
  return state_ == State::solved;
}

Result<std::optional<Point>> SolvedSystem::sample() const {
  if (was_moved_from()) return sdbm::sample(system_, options_);
  if (state_ == State::unknown) return undecided_;
  if (state_ == State::empty) return std::optional<Point>();
  Point point(value_.begin() + 1, value_.end());
  for (Integer& value : point) value -= value_[kZero];
  return std::optional(std::move(point));
}

void SolvedSystem::solve() {
  ++full_solves_;
  if (state_ == State::empty) return;
  const auto found = sdbm::sample(system_, options_);
  if (!found.ok()) {
    undecided_ = found.undecided();
    return;
  }
  const std::optional<Point>& point = found.value();
  state_ = point ? State::solved : State::empty;
  value_[kZero] = 0;
  if (point) std::copy(point->begin(), point->end(), value_.begin() + 1);
}

void SolvedSystem::absorb(const Constraint& c) {
  if (c.kind == Constraint::Kind::congruent) {
    add_congruence(c.plus, c.value, c.modulus);
    return;
  }
  add_edge(c.minus, c.plus, c.value);
  if (c.kind == Constraint::Kind::equal) add_edge(c.plus, c.minus, -c.value);
}

void SolvedSystem::add_edge(Node from, Node to, const Integer& weight) {
  edges_[from].push_back({to, weight});
  if (state_ == State::solved) lower(to, value_[from] + weight);
}

void SolvedSystem::add_congruence(Node node, const Integer& residue, const Integer& modulus) {
  const auto both = detail::common_class({stride_[node], residue_[node]}, {modulus, residue});
  if (!both) {
    state_ = State::empty;
    return;
  }
  stride_[node] = both->stride;
  residue_[node] = both->residue;
  stride_[kZero] = lcm(stride_[kZero], modulus);
  if (state_ != State::solved) return;
  if (const Integer shift = value_[kZero]; floor_mod(shift, stride_[kZero]) != 0) {
    for (Integer& value : value_) value -= shift;
  }
  lower(node, value_[node]);
}

Integer SolvedSystem::round_down(Node node, const Integer& value) const {
  return detail::Progression{stride_[node], residue_[node]}.round_down(value);
}

/// Moves to the greatest solution below the point with `start <= limit`. Every move follows from
/// that of `start`. If they come back to it and lower it by a multiple of all strides on the way,
/// they will do so for ever, and there is no solution.
void SolvedSystem::lower(Node start, const Integer& limit) {
  const Integer first = round_down(start, limit);
  if (first >= value_[start]) return;
  value_[start] = first;

  // Enough for any system without strides. Past that, solving afresh is the surer way.
  const std::uint64_t steps = 4 * (system_.constraints().size() + 16) * (value_.size() + 16);
  if (!detail::meter.attempt(steps, [&] { lower_others(start); })) state_ = State::unknown;
}

void SolvedSystem::lower_others(Node start) {
  struct Moved {
    Integer period;  // The lcm of the strides on the way here.
    bool queued = false;
  };
  const Integer first = value_[start];
  std::unordered_map<Node, Moved> moved{{start, {stride_[start], true}}};
  for (std::deque<Node> queue{start}; !queue.empty(); queue.pop_front()) {
    const Node from = queue.front();
    Moved& source = moved[from];
    source.queued = false;
    detail::meter.charge(edges_[from].size());
    for (const auto& [to, weight] : edges_[from]) {
      if (value_[from] + weight >= value_[to]) continue;
      value_[to] = round_down(to, value_[from] + weight);
      Moved& target = moved[to];
      target.period = lcm(source.period, stride_[to]);
      if (to == start && first - value_[to] >= target.period) {
        state_ = State::empty;
        return;
      }
      if (!std::exchange(target.queued, true)) queue.push_back(to);
    }
  }
}

}  // namespace sdbm
