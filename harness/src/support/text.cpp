#include "support/text.h"

#include <algorithm>
#include <tuple>
#include <vector>

namespace sdbm::harness {
namespace {

/// Letters added, dropped, changed or swapped with the next.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& cell = table[i][j] = std::max(i, j);
      if (i == 0 || j == 0) continue;
      cell = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                       table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cell = std::min(cell, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[a.size()][b.size()];
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lower;
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::string suggestion(std::string_view name, std::span<const std::string> known) {
  const std::string typed = lower_case(name.substr(0, 100));
  const std::string* best = nullptr;
  // A third of the letters may be wrong. The start of a name, or a name and more, is as close.
  std::size_t least = std::max<std::size_t>(typed.size() / 3, 1) + 1;
  for (const std::string& candidate : known) {
    std::size_t distance = edit_distance(typed, candidate);
    const bool overlaps =
        candidate.find(typed) != std::string::npos || typed.starts_with(candidate);
    if (typed.size() >= 3 && overlaps)
      distance = std::min(distance, std::max<std::size_t>(typed.size() / 3, 1));
    if (distance < least) std::tie(best, least) = std::pair(&candidate, distance);
  }
  return best != nullptr ? "did you mean " + *best + "?" : "there are " + joined(known, ", ");
}

std::string printable(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string safe;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7f) {
      safe += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
    } else {
      safe += c;
    }
  }
  return safe;
}

std::string shortened(std::string_view text, std::size_t bytes) {
  std::size_t length = std::min(text.size(), bytes);
  // Cut between UTF-8 characters.
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return printable(text.substr(0, length)) + (length < text.size() ? "..." : "");
}

std::string excerpt(std::string_view text) { return '\'' + shortened(text, 60) + '\''; }

std::string shell_word(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./@:,";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

std::vector<std::string> without_folders(std::vector<std::string> words) {
  for (std::string& word : words) {
    const std::size_t slash = word.find('/');
    if (slash == std::string::npos) continue;
    const std::size_t start = word.find_last_of("= ", slash) + 1;
    word.erase(start, word.rfind('/', word.size() - 2) + 1 - start);
  }
  return words;
}

}  // namespace sdbm::harness
