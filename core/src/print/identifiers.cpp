#include <algorithm>
#include <array>
#include <set>
#include <string_view>

#include "model/contract.h"
#include "sdbm/print.h"

namespace sdbm {
namespace {

// Not <cctype>, whose answers depend on the locale.
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_character(char c) {
  return is_upper(c) || is_digit(c) || (c >= 'a' && c <= 'z') || c == '_';
}

bool is_isl_keyword(std::string word) {
  static constexpr std::array<std::string_view, 18> kKeywords = {
      "and",   "ceil", "ceild", "exists", "false", "floor", "floord", "implies", "infinity",
      "infty", "max",  "min",   "mod",    "nan",   "not",   "or",     "rat",     "true"};
  for (char& c : word) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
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

}  // namespace

Names isl_identifiers(std::size_t dims, const Names& names) {
  if (!names.empty()) detail::require_same_dims(dims, names.size());
  Names result(dims);
  std::set<std::string> taken;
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
