#pragma once

#include <utility>

namespace sdbm::preload {

/// Gives a variable another value for as long as it lives.
template <class T>
class Holding {
 public:
  Holding(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Holding(const Holding&) = delete;
  Holding& operator=(const Holding&) = delete;
  ~Holding() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

/// Holds a flag up for as long as it lives.
class Raised : Holding<bool> {
 public:
  explicit Raised(bool& flag) : Holding(flag, true) {}
};

}  // namespace sdbm::preload
