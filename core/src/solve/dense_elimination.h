#pragma once

#include "solve/bound_matrix.h"
#include "solve/interval.h"
#include "solve/node_order.h"
#include "solve/propagate.h"

namespace sdbm::detail {

/// Decides a simple system by eliminating one node after another from a bound matrix.
///
/// If a node's stride divides that of every node that bounds it from one side, those bounds, once
/// rounded, are multiples of its stride. It then has a value exactly when no lower bound passes an
/// upper one, which is what relaxing through it says. In a harmonic system the smallest stride
/// always qualifies, so n³/3 steps decide. Otherwise propagation takes the nodes that are left.
template <class T, class Lane>
class DenseElimination {
 public:
  /// On `inhabited`, stores a value for each ordered node in `values`, unless that is null.
  Verdict run(const SimpleForm<T>& form, NodeOrder<T>& order, Context& context, T* values) {
    matrix_.reset(order.size(), form.reach);
    for (const auto& [from, to, weight] : form.edges) {
      matrix_.lower(order.place[from], order.place[to], static_cast<Lane>(weight));
    }

    std::size_t left = order.size();
    if constexpr (BoundMatrix<Lane>::kIsMachine) {
      for (; order.harmonic && left >= kBlockFromNodes; left -= kPivotBlock) {
        if (!matrix_.relax_through_block(left - kPivotBlock, order.stride.data(),
                                         context.kernels)) {
          return Verdict::empty;
        }
      }
    }
    for (; left > 0; --left) {
      const std::size_t k = left - 1;
      if (!order.harmonic && !choose_pivot(order, left)) break;
      // Stopping here keeps the eliminated part satisfiable, and so all bounds within the reach.
      if (matrix_[k][k] < 0) return Verdict::empty;
      matrix_.relax_through(k, order.harmonic ? order.stride[k] : T(1), context.kernels);
    }

    if (left > 0) {
      const Verdict verdict = propagate(order, left, values);
      if (verdict != Verdict::inhabited) return verdict;
    }
    if (values != nullptr) substitute_back(order, left, values);
    return Verdict::inhabited;
  }

 private:
  /// From about here the matrix outgrows the first-level cache.
  static constexpr std::size_t kBlockFromNodes = sizeof(Lane) == 8   ? 80
                                                 : sizeof(Lane) == 4 ? 128
                                                                     : 192;

  /// Moves a node that qualifies to the last place and rounds its edges. False if there is none.
  bool choose_pivot(NodeOrder<T>& order, std::size_t left) {
    const std::size_t last = left - 1;
    std::size_t k = last;
    while (!qualifies(order, left, k)) {
      if (k-- == 0) return false;
    }
    if (k != last) {
      matrix_.swap_nodes(k, last);
      std::swap(order.node[k], order.node[last]);
      std::swap(order.stride[k], order.stride[last]);
    }
    if (order.stride[last] == 1) return true;
    for (std::size_t i = 0; i < last; ++i) {
      tighten(order, i, last);
      tighten(order, last, i);
    }
    return true;
  }

  bool qualifies(const NodeOrder<T>& order, std::size_t left, std::size_t k) const {
    bool divides_sources = true;
    bool divides_targets = true;
    for (std::size_t i = 0; i < left && (divides_sources || divides_targets); ++i) {
      const bool is_source = matrix_.is_finite(matrix_[i][k]);
      const bool is_target = matrix_.is_finite(matrix_[k][i]);
      if ((!is_source && !is_target) || divides(order.stride[k], order.stride[i])) continue;
      divides_sources = divides_sources && !is_source;
      divides_targets = divides_targets && !is_target;
    }
    return divides_sources || divides_targets;
  }

  void tighten(const NodeOrder<T>& order, std::size_t from, std::size_t to) {
    if (!matrix_.is_finite(matrix_[from][to])) return;
    matrix_.round_bounds(&matrix_[from][to], 1, gcd(order.stride[from], order.stride[to]));
  }

  Verdict propagate(const NodeOrder<T>& order, std::size_t left, T* values) {
    edges_.clear();
    for (Node from = 0; from < left; ++from) {
      if (matrix_[from][from] < 0) return Verdict::empty;
      for (Node to = 0; to < left; ++to) {
        if (from == to || !matrix_.is_finite(matrix_[from][to])) continue;
        tighten(order, from, to);
        edges_.push_back({from, to, matrix_[from][to]});
      }
    }
    const Verdict verdict = propagation_.run(edges_.view(), order.stride.view().first(left));
    if (verdict == Verdict::inhabited && values != nullptr) {
      for (std::size_t k = 0; k < left; ++k) values[order.node[k]] = propagation_.values()[k];
    }
    return verdict;
  }

  void substitute_back(const NodeOrder<T>& order, std::size_t first, T* values) const {
    for (std::size_t k = first; k < order.size(); ++k) {
      Interval<T> range;
      for (std::size_t i = 0; i < k; ++i) {
        const T& known = values[order.node[i]];
        if (matrix_.is_finite(matrix_[k][i])) range.at_least(known - matrix_[k][i]);
        if (matrix_.is_finite(matrix_[i][k])) range.at_most(known + matrix_[i][k]);
      }
      values[order.node[k]] = range.pick(order.stride[k]);
    }
  }

  BoundMatrix<Lane> matrix_;
  Buffer<Edge<T>> edges_{kWarmEdges / 2};
  Propagation<T> propagation_;
};

}  // namespace sdbm::detail
