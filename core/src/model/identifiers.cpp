#include "model/identifiers.h"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "model/contract.h"
#include "sdbm/print.h"

namespace sdbm {
namespace {

using detail::is_digit;
using detail::is_word_character;

bool is_isl_keyword(std::string word) {
  static constexpr std::array<std::string_view, 18> kKeywords = {
      "and",   "ceil", "ceild", "exists", "false", "floor", "floord", "implies", "infinity",
      "infty", "max",  "min",   "mod",    "nan",   "not",   "or",     "rat",     "true"};
  for (char& c : word) c = detail::to_lower(c);
  return std::find(kKeywords.begin(), kKeywords.end(), word) != kKeywords.end();
}

/// An identifier may end in primes.
std::size_t stem_length(const std::string& name) { return name.find_last_not_of('\'') + 1; }

std::string readable(const std::string& name, std::size_t index) {
  std::string stem = name.substr(0, stem_length(name));
  if (stem.empty()) return std::string("x").append(std::to_string(index));
  std::replace_if(stem.begin(), stem.end(), std::not_fn(is_word_character), '_');
  if (is_digit(stem.front())) stem.insert(stem.begin(), '_');
  if (is_isl_keyword(stem)) stem += '_';
  return stem + name.substr(stem_length(name));
}

constexpr std::string_view kHexadecimal = "0123456789abcdef";

/// The byte of a text that starts like `_x25_`.
std::optional<char> escaped_byte(std::string_view text) {
  if (text.size() < 5 || !text.starts_with("_x") || text[4] != '_') return std::nullopt;
  const std::size_t high = kHexadecimal.find(text[2]);
  const std::size_t low = kHexadecimal.find(text[3]);
  if (high >= 16 || low >= 16) return std::nullopt;
  return static_cast<char>(16 * high + low);
}

}  // namespace

std::string detail::escaped(std::string_view name, NameOf use) {
  // To isl, `{ Sym` starts a list of parameters.
  const bool is_reserved = use == NameOf::tuple ? name == "Sym" : is_isl_keyword(std::string(name));
  std::string identifier;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool starts_badly = at == 0 && (is_reserved || is_digit(name[0]));
    // The `_` that follows may be the start of another escape.
    const bool looks_escaped = name.size() > at + 4 &&
                               (name[at + 4] == '_' || !is_word_character(name[at + 4])) &&
                               escaped_byte(std::string(name.substr(at, 4)) + '_');
    if (is_word_character(name[at]) && !starts_badly && !looks_escaped) {
      identifier += name[at];
      continue;
    }
    const auto byte = static_cast<unsigned char>(name[at]);
    identifier += {'_', 'x', kHexadecimal[byte / 16], kHexadecimal[byte % 16], '_'};
  }
  return identifier;
}

std::string detail::unescaped(std::string_view identifier, NameOf use) {
  if (identifier.find("_x") == std::string_view::npos) return std::string(identifier);
  std::string name;
  for (std::size_t at = 0; at < identifier.size();) {
    const std::optional<char> byte = escaped_byte(identifier.substr(at));
    name += byte.value_or(identifier[at]);
    at += byte ? 5 : 1;
  }
  return escaped(name, use) == identifier ? name : std::string(identifier);
}

Names isl_identifiers(std::size_t dims, const Names& names) {
  if (!names.empty()) detail::require_same_dims(dims, names.size());
  Names result(dims);
  std::unordered_set<std::string> taken;
  // Good names first, so that no repaired name displaces one.
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (readable(names[k], k) == names[k] && taken.insert(names[k]).second) result[k] = names[k];
  }
  for (std::size_t k = 0; k < dims; ++k) {
    if (!result[k].empty()) continue;
    std::string name = readable(names.empty() ? "" : names[k], k);
    while (!taken.insert(name).second) {
      name.insert(stem_length(name), std::string("_").append(std::to_string(k)));
    }
    result[k] = std::move(name);
  }
  return result;
}

}  // namespace sdbm
