#include "isl/pasted_text.h"

#include "support/text.h"

namespace sdbm::harness {
namespace {

/// Tells a set's brace from that of code or prose.
bool opens_a_set(std::string_view after_brace) {
  constexpr std::string_view kName =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'.$ \t";
  const std::size_t next = after_brace.find_first_not_of(kName);
  return next != std::string_view::npos &&
         std::string_view("[:}").find(after_brace[next]) != std::string_view::npos;
}

/// Where `[n, m] ->` starts, if the text ends with it.
std::size_t start_of_parameters(std::string_view text) {
  const auto strip = [&text](std::string_view end) {
    text = text.substr(0, text.find_last_not_of(" \t") + 1);
    if (!text.ends_with(end)) return false;
    text.remove_suffix(end.size());
    return true;
  };
  return strip("->") && strip("]") ? text.rfind('[') : std::string_view::npos;
}

}  // namespace

std::string_view set_in_line(std::string_view line) {
  line = trimmed(line);
  const std::size_t brace = line.find('{');
  std::size_t start = start_of_parameters(line.substr(0, brace));
  if (start == std::string_view::npos) {
    if (brace == std::string_view::npos || (brace > 0 && !opens_a_set(line.substr(brace + 1))))
      return {};
    // What is left of damaged parameters must not be taken for a label.
    start = trimmed(line.substr(0, brace)).ends_with("->") ? 0 : brace;
  }
  const char quote = start > 0 ? line[start - 1] : ' ';
  const std::size_t end = quote == '"' || quote == '\'' ? line.rfind(quote) : line.size();
  return line.substr(start, end > start ? end - start : line.size());
}

}  // namespace sdbm::harness
