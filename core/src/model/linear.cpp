#include "sdbm/linear.h"

#include "model/contract.h"

namespace sdbm {

void Linear::add(Node node, const Integer& coefficient) {
  if (node != kZero && (coefficients_[node] += coefficient) == 0) coefficients_.erase(node);
}

Linear& Linear::add_multiple(const Integer& factor, const Linear& other) {
  // Copied first, because either argument may be part of this object.
  Linear scaled = other;
  for (auto& [node, coefficient] : scaled.coefficients_) coefficient *= factor;
  constant_ += factor * scaled.constant_;
  for (const auto& [node, coefficient] : scaled.coefficients_) add(node, coefficient);
  return *this;
}

Integer Linear::value_at(const Point& point) const {
  Integer value = constant_;
  for (const auto& [node, coefficient] : coefficients_) {
    detail::require_node(node, point.size());
    value += coefficient * point[node - 1];
  }
  return value;
}

}  // namespace sdbm
