#include "corpus/object_scanner.h"

#include <limits>

namespace sdbm::harness {

std::size_t ObjectScanner::scan(std::string_view text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (c == '\n' || c == '\r') return k;
    if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
      if (++token_ > kMaxStringBytes) throw past_limit("bytes in a string", kMaxStringBytes);
      continue;
    }
    if (c >= '0' && c <= '9') {
      if (++token_ > kMaxDigits) throw past_limit("digits in a number", kMaxDigits);
      continue;
    }
    token_ = 0;
    if (c == ',') {
      if (--levels_[depth_].room == 0) refuse_list();
    } else if (c == '"') {
      in_string_ = true;
    } else if (c == '[' || c == '{') {
      open(c == '[');
    } else if (c == ']' || c == '}') {
      if (--depth_ == 0) return k + 1;
    } else if (c == '#') {
      return k;
    }
  }
  return text.size();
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
