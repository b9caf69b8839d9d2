#include "corpus/object_scanner.h"

#include <limits>

namespace sdbm::harness {
namespace {

constexpr std::array<bool, 256> kIsPunctuation = [] {
  std::array<bool, 256> table = {};
  for (const char c : std::string_view("\"[]{}#\n\r")) table[c] = true;
  return table;
}();

}  // namespace

std::size_t ObjectScanner::scan(std::string_view text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    k += in_string_ ? pass_characters(text.substr(k)) : pass_scalars(text.substr(k));
    if (k == text.size()) break;
    const char c = text[k];
    if (c == '\n' || c == '\r' || c == '#') return k;
    token_ = 0;
    if (c == '"') {
      in_string_ = !in_string_;
    } else if (c == '[' || c == '{') {
      open(c == '[');
    } else if (--depth_ == 0) {
      return k + 1;
    }
  }
  return text.size();
}

std::size_t ObjectScanner::pass_characters(std::string_view text) {
  bool escaped = escaped_;
  std::size_t k = 0;
  for (; k < text.size() && text[k] != '\n' && text[k] != '\r'; ++k) {
    if (text[k] == '"' && !escaped) break;
    escaped = !escaped && text[k] == '\\';
  }
  escaped_ = escaped;
  token_ += k;
  if (token_ > kMaxStringBytes) throw past_limit("bytes in a string", kMaxStringBytes);
  return k;
}

// Nearly all of a large file goes through this loop, so its state stays in registers.
std::size_t ObjectScanner::pass_scalars(std::string_view text) {
  std::size_t digits = token_;
  std::size_t commas = 0;
  std::size_t k = 0;
  for (; k < text.size() && !kIsPunctuation[static_cast<unsigned char>(text[k])]; ++k) {
    commas += text[k] == ',' ? 1 : 0;
    digits = text[k] >= '0' && text[k] <= '9' ? digits + 1 : 0;
    if (digits > kMaxDigits) throw past_limit("digits in a number", kMaxDigits);
  }
  token_ = digits;
  if (commas >= levels_[depth_].room && depth_ > 0) refuse_list();
  levels_[depth_].room -= commas;
  return k;
}

void ObjectScanner::open(bool is_list) {
  if (depth_ == kMaxNesting) throw past_limit("levels of nesting", kMaxNesting);
  Level& level = levels_[++depth_];
  level = {is_list, std::numeric_limits<std::size_t>::max()};
  if (limit_lists_) level.room = in_row() ? kMaxVariables + 1 : kMaxRows;
}

void ObjectScanner::refuse_list() const {
  if (in_row()) throw past_limit("variables in a row", kMaxVariables);
  throw past_limit("rows or other entries in a list", kMaxRows);
}

}  // namespace sdbm::harness
