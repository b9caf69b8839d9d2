#pragma once

#include <cstdint>
#include <stdexcept>

namespace sdbm::harness::paper {

class OutOfBudget : public std::runtime_error {
 public:
  OutOfBudget() : std::runtime_error("the work budget ran out") {}
};

/// The steps that one case may still take.
class Budget {
 public:
  explicit Budget(std::uint64_t steps) : left_(steps) {}

  void spend(std::uint64_t steps) {
    if (overdrawn_ || steps > left_) throw OutOfBudget();
    left_ -= steps;
  }
  /// For work that is already done. Only further work is refused.
  void owe(std::uint64_t steps) {
    overdrawn_ = overdrawn_ || steps > left_;
    if (!overdrawn_) left_ -= steps;
  }

 private:
  std::uint64_t left_;
  bool overdrawn_ = false;
};

}  // namespace sdbm::harness::paper
