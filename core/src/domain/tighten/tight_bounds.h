#pragma once

#include "domain/blocks/upper.h"
#include "query/counterexample.h"
#include "solve/path_closure.h"

namespace sdbm::detail {

/// What a greatest solution may cost before the caller turns to emptiness tests instead.
inline constexpr std::uint64_t kWitnessSteps = 20'000;

/// The maxima of `x_to - x_from` over a satisfiable graph, one `from` at a time.
///
/// Closure gives upper bounds and witnesses give lower ones. The greatest solution below a value of
/// `x_from` maximizes every difference at once, so one per residue modulo the period settles the
/// row, and the first few usually do. Where there are too many residues, bisection closes the gaps.
template <class T>
class TightBounds {
 public:
  /// `point` is a solution.
  TightBounds(const Graph<T>& graph, PathClosure<T>& closure, const Buffer<T>& point,
              Context& context)
      : graph_(graph), closure_(closure), point_(point), count_(graph.nodes), context_(context) {}

  /// Sets the entries of `row` that are finite. False if the budget ran out.
  bool compute(Node from, Upper<T>* row) {
    from_ = from;
    closed_ = closure_.bounds()[from];
    best_.resize(count_);
    for (Node to = 0; to < count_; ++to) best_[to] = point_[to] - point_[from] - offset(to);
    if (!try_witnesses()) {
      for (Node to = 0; to < count_; ++to) {
        if (is_open(to) && !bisect(to)) return false;
      }
    }
    for (Node to = 0; to < count_; ++to) {
      if (closure_.bounds().is_finite(closed_[to])) row[to] = best_[to] + offset(to);
    }
    return true;
  }

 private:
  /// What the residues add to a difference in the simple form.
  T offset(Node to) const { return graph_.class_of(to).residue - graph_.class_of(from_).residue; }

  bool is_open(Node to) const {
    return closure_.bounds().is_finite(closed_[to]) && best_[to] < closed_[to];
  }
  std::size_t open_count() const {
    std::size_t open = 0;
    for (Node to = 0; to < count_; ++to) open += is_open(to) ? 1 : 0;
    return open;
  }

  /// Whether the witnesses settled the row.
  bool try_witnesses() {
    constexpr std::size_t kWitnessesPerBisection = 32;
    const SimpleForm<T>& form = closure_.form();
    const T stride = form.stride_of(from_);
    for (Node to = 0; to < count_; ++to) {
      // From this start, `to` reaches its closed bound without being rounded.
      if (is_open(to) && !witness(round_up(floor_mod(-closed_[to], form.stride_of(to)), stride))) {
        return false;
      }
    }
    if (floor_div(form.period, stride) > T(kWitnessesPerBisection * open_count())) return false;
    for (T start = 0; start < form.period && open_count() != 0; start += stride) {
      if (!witness(start)) return false;
    }
    return true;
  }

  bool witness(const T& start) {
    if (!meter.within(kWitnessSteps,
                      [&] { return closure_.greatest_solution(from_, start, context_); })) {
      return false;
    }
    const T* values = closure_.spare_row();
    for (Node to = 0; to < count_; ++to)
      best_[to] = std::max<T>(best_[to], values[to] - values[from_]);
    return true;
  }

  bool bisect(Node to) {
    const Borrowed<Scratch> scratch;
    auto& [counterexample, found] = *scratch;
    T ceiling = closed_[to];
    // The best witness is most often the maximum already, so that is tested first.
    for (T guess = best_[to]; best_[to] < ceiling; guess = floor_div(best_[to] + ceiling, T(2))) {
      const Verdict verdict =
          counterexample.beyond(graph_, {from_, to, guess + offset(to)}, context_, &found);
      if (verdict == Verdict::limit) return false;
      if (verdict == Verdict::empty) {
        ceiling = guess;
      } else {
        best_[to] = found[to] - found[from_] - offset(to);
      }
    }
    return true;
  }

  struct Scratch {
    Counterexample<T> counterexample;
    Buffer<T> found;
  };

  const Graph<T>& graph_;
  PathClosure<T>& closure_;
  const Buffer<T>& point_;
  Node count_;
  Context& context_;
  Node from_ = kZero;
  const T* closed_ = nullptr;
  std::vector<T> best_;
};

}  // namespace sdbm::detail
