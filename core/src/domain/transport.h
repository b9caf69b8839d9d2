#pragma once

#include "domain/blocks/product.h"
#include "model/buffer.h"
#include "sdbm/linear.h"
#include "solve/context.h"

namespace sdbm::detail {

/// The maximum of a linear expression under the bounds of a normal form; strides play no part.
/// Throws Overflow if T is too narrow.
///
/// An upper bound pairs each unit of a negative coefficient with a unit of a positive one, and adds
/// up the bounds on those differences. By duality the cheapest pairing is the maximum. It is a
/// transport problem, from the negative terms to the positive ones.
template <class T>
class Transport {
 public:
  struct Term {
    Node node;
    T coefficient;
  };

  /// Starts an expression, which has no constant.
  void start(const Linear& expression, const T& factor) {
    terms_.clear();
    for (const auto& [node, coefficient] : expression.coefficients()) {
      terms_.push_back({node, checked_mul(checked_cast<T>(coefficient), factor)});
    }
  }
  void add(Node node, const T& coefficient) {
    if (node == kZero) return;
    for (Term& term : terms_) {
      if (term.node != node) continue;
      term.coefficient = checked_add(term.coefficient, coefficient);
      return;
    }
    terms_.push_back({node, coefficient});
  }

  /// Of the expression if `sign` is 1, and of its negation if it is -1.
  std::optional<T> maximum(const Product& product, int sign);

 private:
  struct Site {
    Node node;
    T left;  ///< What it has yet to send or to receive.
  };
  struct Route {
    std::optional<T> distance;
    std::size_t previous;
  };

  std::optional<T> ship_through_hubs(const Product& product);
  std::optional<T> ship_along_routes(const Product& product);
  std::optional<T> ship_once(const Product& product);
  void find_routes(const Product& product);
  std::optional<T> step_cost(const Product& product, std::size_t from, std::size_t to);

  // The senders are numbered first, and the receivers after them.
  bool receives(std::size_t site) const { return site >= senders_.size(); }
  Site& site(std::size_t k) { return receives(k) ? receivers_[k - senders_.size()] : senders_[k]; }
  T& shipped(std::size_t from, std::size_t to) {
    return shipped_[from * receivers_.size() + to - senders_.size()];
  }

  Buffer<Term> terms_;
  Buffer<Site> senders_;
  Buffer<Site> receivers_;
  Buffer<std::pair<T, T>> choices_;
  Buffer<Route> routes_;
  Buffer<T> shipped_;
};

}  // namespace sdbm::detail
