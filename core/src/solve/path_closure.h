#pragma once

#include "number/stride_chain.h"
#include "solve/bound_matrix.h"
#include "solve/simple_form.h"

namespace sdbm::detail {

/// All bounds that follow from adding edges along paths and rounding to the gcd of two strides.
/// They are relative to the residues, as in SimpleForm.
///
/// Floyd-Warshall that takes its pivots by rising stride, and rounds each pivot's edges first,
/// reaches the fixpoint of a harmonic system in one pass. Other systems need the pass repeated.
template <class T>
class PathClosure {
 public:
  static constexpr std::uint64_t kUntilTight = ~std::uint64_t{0};

  /// `inhabited` means only that the rules found no contradiction. After `max_passes` the bounds
  /// are path-closed but perhaps not rounded. Throws Overflow if T is too narrow.
  Verdict run(const Graph<T>& graph, Context& context, std::uint64_t max_passes) {
    if (!form_.assign(graph)) throw_overflow();
    if (!context.admits_dense(form_.nodes)) return Verdict::limit;
    fill();
    for (std::uint64_t passes = 0;; ++passes) {
      const bool rounds = form_.strided() && passes < max_passes;
      rounded_ = false;
      if (!pass(rounds, context.kernels)) return Verdict::empty;
      if (harmonic_ || !rounds) return Verdict::inhabited;
      for (Node node = 0; node < form_.nodes; ++node) tighten_around(node);
      if (!rounded_) return Verdict::inhabited;
      const std::uint64_t nodes = form_.nodes;
      if (!meter.spend(nodes * nodes * (8 + nodes / 8), form_.reach)) return Verdict::limit;
    }
  }

  /// Stores in spare_row() the greatest solution with `x_source <= start`; a node that `source`
  /// does not bound is infinite there. The system must be satisfiable. False if the budget ran out.
  bool greatest_solution(Node source, const T& start, Context& context) {
    T* values = spare_row();
    std::fill_n(values, form_.nodes, matrix_.infinity());
    matrix_.relax_row(values, matrix_[source], start, form_.nodes, context.kernels);
    // The bounds are closed, so only a node that rounding lowers can lower others. Largest stride
    // first, a harmonic system needs one sweep.
    for (bool moved = form_.strided(); moved;) {
      moved = false;
      for (std::size_t rank = form_.nodes; rank-- > 0;) {
        const Node node = by_stride_[rank];
        if (!matrix_.is_finite(values[node]) || divides(form_.stride[node], values[node])) continue;
        const T lowered = round_down(values[node], form_.stride[node]);
        matrix_.relax_row(values, matrix_[node], lowered, form_.nodes, context.kernels);
        moved = !harmonic_;
      }
      if (moved && !meter.spend(std::uint64_t{form_.nodes} * 8, form_.reach)) return false;
    }
    return true;
  }

  const SimpleForm<T>& form() const { return form_; }
  const BoundMatrix<T>& bounds() const { return matrix_; }
  T* spare_row() { return matrix_[form_.nodes]; }

 private:
  void fill() {
    // A greatest solution starts within two periods of zero, and adds bounds to such values.
    matrix_.reset(form_.nodes, form_.reach * 4, 1);
    for (Node node = 0; node < form_.nodes; ++node) matrix_[node][node] = 0;
    for (const auto& [from, to, weight] : form_.edges) matrix_.lower(from, to, weight);
    by_stride_.resize(form_.nodes);
    std::iota(by_stride_.begin(), by_stride_.end(), 0);
    const auto stride = [&](Node node) -> const T& { return form_.stride[node]; };
    harmonic_ = !form_.strided() || sort_into_chain(by_stride_.begin(), by_stride_.end(), stride);
  }

  /// False on a contradiction.
  bool pass(bool rounds, const Kernels& kernels) {
    for (const Node pivot : by_stride_) {
      if (rounds) tighten_around(pivot);
      if (is_contradictory(pivot)) return false;
      for (Node from = 0; from < form_.nodes; ++from) {
        if (from == pivot || !matrix_.is_finite(matrix_[from][pivot])) continue;
        matrix_.relax_row(matrix_[from], matrix_[pivot], matrix_[from][pivot], form_.nodes,
                          kernels);
      }
    }
    return std::none_of(by_stride_.begin(), by_stride_.end(),
                        [&](Node node) { return matrix_[node][node] < 0; });
  }

  /// No satisfiable system implies a bound beyond the reach. Testing that keeps the sums small.
  bool is_contradictory(Node pivot) const {
    const T least = -form_.reach;
    bool beyond = matrix_[pivot][pivot] < 0;
    for (Node other = 0; other < form_.nodes; ++other) {
      beyond |= std::min(matrix_[pivot][other], matrix_[other][pivot]) < least;
    }
    return beyond;
  }

  void tighten_around(Node node) {
    const T& stride = form_.stride[node];
    if (stride == 1) return;
    for (Node other = 0; other < form_.nodes; ++other) {
      const T& theirs = form_.stride[other];
      const T common = harmonic_ ? std::min(stride, theirs) : gcd(stride, theirs);
      for (T* bound : {&matrix_[node][other], &matrix_[other][node]}) {
        if (!matrix_.is_finite(*bound)) continue;
        const T excess = floor_mod(*bound, common);
        *bound -= excess;
        rounded_ |= excess != 0;
      }
    }
  }

  SimpleForm<T> form_;
  BoundMatrix<T> matrix_;
  Buffer<Node> by_stride_;
  bool harmonic_ = true;
  bool rounded_ = false;
};

}  // namespace sdbm::detail
