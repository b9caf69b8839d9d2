#pragma once

#include <string>
#include <string_view>

// Names as isl notation spells them.

namespace sdbm::detail {

// Not <cctype>, whose answers depend on the locale.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_word_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// A tuple may have a keyword for its name, and a parameter may not.
enum class NameOf : std::uint8_t { parameter, tuple };

/// An identifier that no other name gets: `%n` becomes `_x25_n`.
std::string escaped(std::string_view name, NameOf use);
/// The name that escaped() spells so, or else the identifier itself.
std::string unescaped(std::string_view identifier, NameOf use);

}  // namespace sdbm::detail
