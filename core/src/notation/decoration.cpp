#include <algorithm>
#include <array>
#include <utility>

#include "sdbm/parse.h"

namespace sdbm {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;

constexpr auto kRespellings = std::to_array<Respelling>({
    // Spaces.
    {"\u00a0", " "},
    {"\u2002", " "},
    {"\u2003", " "},
    {"\u2004", " "},
    {"\u2005", " "},
    {"\u2006", " "},
    {"\u2007", " "},
    {"\u2008", " "},
    {"\u2009", " "},
    {"\u200a", " "},
    {"\u202f", " "},
    {"\u205f", " "},
    {"\u3000", " "},
    // Without width.
    {"\u00ad", ""},
    {"\u200b", ""},
    {"\u200c", ""},
    {"\u200d", ""},
    {"\u200e", ""},
    {"\u2060", ""},
    {"\ufeff", ""},
    // Signs.
    {"≤", "<="},
    {"⩽", "<="},
    {"≦", "<="},
    {"≥", ">="},
    {"⩾", ">="},
    {"≧", ">="},
    {"≠", "!="},
    {"−", "-"},
    {"–", "-"},
    {"‐", "-"},
    {"‑", "-"},
    {"×", "*"},
    {"·", "*"},
    {"⋅", "*"},
    {"→", "->"},
    {"↦", "->"},
    {"⟶", "->"},
    {"∧", " and "},
    {"∨", " or "},
    {"¬", " not "},
    {"∃", " exists "},
    {"⌊", " floor("},
    {"⌋", ")"},
    {"⌈", " ceil("},
    {"⌉", ")"},
    {"′", "'"},
    {"’", "'"},
});

/// Of `ESC [ parameters letter`, or of `ESC ( B`, which some terminals' "reset" starts with.
std::size_t colour_code_size(std::string_view text) {
  if (text.starts_with("\x1b(B")) return 3;
  if (!text.starts_with("\x1b[")) return 0;
  const std::size_t last = text.find_first_not_of("0123456789;:?", 2);
  return last != std::string_view::npos && text[last] >= '@' && text[last] <= '~' ? last + 1 : 0;
}

}  // namespace

std::string without_decoration(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    Respelling step = {text.substr(0, 1), text.substr(0, 1)};
    if (const std::size_t size = colour_code_size(text)) {
      step = {text.substr(0, size), ""};
    } else if (static_cast<unsigned char>(text[0]) >= 0x80) {
      const auto* found = std::ranges::find_if(
          kRespellings, [text](const Respelling& each) { return text.starts_with(each.first); });
      if (found != kRespellings.end()) step = *found;
    }
    plain += step.second;
    text.remove_prefix(step.first.size());
  }
  return plain;
}

}  // namespace sdbm
