#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace sdbm::harness {

/// Bad input or bad usage. The program prints what() and exits with status 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  /// `FILE:LINE: cause`. A fault of the whole file is on line 1.
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(file + ":" + std::to_string(line) + ": " + cause), located_(true) {}

  bool located() const { return located_; }

 private:
  bool located_ = false;
};

}  // namespace sdbm::harness
