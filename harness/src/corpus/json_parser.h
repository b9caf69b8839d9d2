#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "support/input_error.h"

namespace sdbm::harness {

/// Bad JSON, on a line counted from the start of the text, from 0.
class JsonSyntaxError : public InputError {
 public:
  JsonSyntaxError(const std::string& cause, std::size_t line) : InputError(cause), line_(line) {}
  std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

/// Stricter than the library's parser, in that a repeated key is an error. A number such as 2.0 or
/// 1e3 becomes an integer if its text is exactly one, no larger than 2^53. Throws InputError.
nlohmann::json parse_json(const std::string& text);

}  // namespace sdbm::harness
