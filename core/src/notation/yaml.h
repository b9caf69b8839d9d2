#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sdbm::detail {

/// A node of the YAML that isl writes: mappings and lists in either style, quoted strings without
/// escapes, and plain words.
struct Yaml {
  enum class Kind : std::uint8_t { scalar, list, mapping };

  Kind kind = Kind::scalar;
  /// Inside the document. Of a scalar it is the value, and otherwise it is empty, at the start.
  std::string_view text = {};
  /// If it is a value of a mapping.
  std::string_view key = {};
  std::vector<Yaml> items = {};
};

/// Throws ParseError.
Yaml read_yaml(std::string_view document, std::size_t most_depth);

}  // namespace sdbm::detail
