#pragma once

#include "reduce/problem.h"
#include "solve/graph.h"

namespace sdbm::detail {

/// Negates and rescales variables so that rows of two variables become differences: with `y =
/// 32·t`, `32·t <= i` is one, and y has stride 32. The rows that fit are the problem's SDBM part.
template <class T>
class Rescaling {
 public:
  using Row = LinearRow<T>;

  /// Picks the scales, and says whether every live row fits.
  bool fit(const Problem<T>& problem) {
    scale_.assign(problem.columns(), 1);
    group_.resize(problem.columns());
    next_in_group_.resize(problem.columns());
    std::iota(group_.begin(), group_.end(), 0);
    std::iota(next_in_group_.begin(), next_in_group_.end(), 0);
    fitting_.clear();
    misfits_.clear();
    problem.for_each_live([&](const Row& row) {
      const auto terms = problem.store.terms(row);
      const bool fits = row.size == 1 || (row.size == 2 && relate(terms[0], terms[1]));
      (fits ? fitting_ : misfits_).push_back(&row);
    });
    return misfits_.empty();
  }

  /// The SDBM part, over the scaled variables.
  const Graph<T>& graph(const Problem<T>& problem) {
    graph_.reset(problem.columns());
    for (Node node = 1; node < graph_.nodes; ++node) {
      if (abs(scale_[node]) != 1) graph_.add_congruence(node, {0, abs(scale_[node])});
    }
    for (const Row* row : fitting_) {
      const auto terms = problem.store.terms(*row);
      const auto& [first, factor] = terms[0];
      const Node second = row->size == 2 ? terms[1].variable : kZero;
      const T weight = floor_div(checked_mul(row->constant, abs(scale_[first])), abs(factor));
      const bool bounds_first_below = (factor > 0) == (scale_[first] > 0);
      graph_.add_edge(bounds_first_below ? first : second, bounds_first_below ? second : first,
                      weight);
    }
    return graph_;
  }

  /// Turns a point of the graph into one over the problem's variables.
  void unscale(Buffer<T>& point) const {
    for (Node node = 1; node < point.size(); ++node) {
      const T size = floor_div(point[node], abs(scale_[node]));
      point[node] = scale_[node] > 0 ? size : -size;
    }
  }

  bool misfits_hold_at(const Problem<T>& problem, const T* point) const {
    return std::all_of(misfits_.begin(), misfits_.end(),
                       [&](const Row* row) { return problem.store.value_at(*row, point) >= 0; });
  }

 private:
  /// `a·x + b·y` is a multiple of the difference of the scaled variables if `a·s_y == -b·s_x`.
  bool relate(const Monomial<T>& x, const Monomial<T>& y) {
    const T left = checked_mul(x.coefficient, scale_[y.variable]);
    const T right = checked_mul(-y.coefficient, scale_[x.variable]);
    if (group_[x.variable] == group_[y.variable]) return left == right;
    const T common = gcd(left, right);
    multiply_group(x.variable, floor_div(left, common), group_[x.variable]);
    multiply_group(y.variable, floor_div(right, common), group_[x.variable]);
    std::swap(next_in_group_[x.variable], next_in_group_[y.variable]);
    return true;
  }

  void multiply_group(Node member, const T& factor, Node new_group) {
    if (factor == 1 && group_[member] == new_group) return;
    Node node = member;
    do {
      scale_[node] = checked_mul(scale_[node], factor);
      group_[node] = new_group;
      node = next_in_group_[node];
    } while (node != member);
  }

  Buffer<T> scale_;
  Buffer<Node> group_;          ///< Variables whose scales are tied to one another.
  Buffer<Node> next_in_group_;  ///< A ring through each group.
  Buffer<const Row*> fitting_{512};
  Buffer<const Row*> misfits_{512};
  Graph<T> graph_;
};

}  // namespace sdbm::detail
