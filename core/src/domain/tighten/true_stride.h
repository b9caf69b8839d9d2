#pragma once

#include "domain/tighten/tight_bounds.h"

namespace sdbm::detail {

/// The gcd of the differences between the values of one node in a satisfiable graph.
///
/// Solutions form a lattice, so the values are a set that repeats with the period, cut off at the
/// node's tight bounds. Each one seen refines the gcd, which cannot fall below the declared stride.
/// Greatest solutions walk down the values; if there are too many, emptiness tests give the proof.
template <class T>
class TrueStride {
 public:
  TrueStride(const Graph<T>& graph, PathClosure<T>& closure, Context& context)
      : graph_(graph), closure_(closure), context_(context) {}

  /// `value` is one of the node's; `below` and `above` are the tight bounds on its negation and on
  /// itself. None if the budget ran out.
  std::optional<T> compute(Node node, const T& value, const Upper<T>& below,
                           const Upper<T>& above) {
    const T& period = closure_.form().period;
    const T top = above.is_finite() ? *above : below.is_finite() ? period - *below : value;
    const T bottom = below.is_finite() ? std::max<T>(-*below, top - period) : top - period;
    T stride = gcd(top - value, bottom - value);
    if (stride == 0 || walk(node, top, bottom, stride)) return stride;

    const Borrowed<Scratch> scratch;
    auto& [counterexample, found] = *scratch;
    while (stride != graph_.class_of(node).stride) {
      const ResidueClass<T> guess = {floor_mod(value, stride), stride};
      const Verdict verdict = counterexample.outside_class(graph_, node, guess, context_, &found);
      if (verdict == Verdict::limit) return std::nullopt;
      if (verdict == Verdict::empty) break;
      stride = gcd(stride, found[node] - value);
    }
    return stride;
  }

 private:
  /// Refines the stride by the values between two known ones, and says whether it is final.
  bool walk(Node node, const T& top, const T& bottom, T& stride) {
    constexpr int kMaxValues = 64;
    const auto [residue, declared] = graph_.class_of(node);
    T value = top;
    for (int seen = 0; seen < kMaxValues; ++seen) {
      if (stride == declared || value == bottom) return true;
      const T start = floor_mod(value - residue - declared, closure_.form().period);
      if (!meter.within(kWitnessSteps,
                        [&] { return closure_.greatest_solution(node, start, context_); })) {
        break;
      }
      const T step = declared + start - closure_.spare_row()[node];
      stride = gcd(stride, step);
      value -= step;
    }
    return false;
  }

  struct Scratch {
    Counterexample<T> counterexample;
    Buffer<T> found;
  };

  const Graph<T>& graph_;
  PathClosure<T>& closure_;
  Context& context_;
};

}  // namespace sdbm::detail
