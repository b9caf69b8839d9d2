#include "corpus/formats/s_expression.h"

#include <algorithm>

#include "model/limits.h"

namespace sdbm::harness {

void SExpressionReader::skip(std::size_t size) {
  size = std::min(size, left_.size());
  line_ += std::count(left_.begin(), left_.begin() + size, '\n');
  left_.remove_prefix(size);
}

void SExpressionReader::skip_blanks() {
  for (skip(left_.find_first_not_of(" \t\n\f")); left_.starts_with(';');
       skip(left_.find_first_not_of(" \t\n\f"))) {
    skip(left_.find('\n'));
  }
}

SExpression SExpressionReader::take_word() {
  SExpression found = {.has_bars = left_[0] == '|', .line = line_};
  std::size_t size = std::min(left_.find_first_of(" \t\n\f();|\"", 1), left_.size());
  if (found.has_bars || left_[0] == '"') {
    // Two quotes in a string stand for one.
    for (size = 0; size == 0 || (!found.has_bars && left_.substr(size).starts_with('"')); ++size) {
      size = left_.find(left_[0], size + 1);
      if (size == std::string_view::npos)
        throw error_at(found, found.has_bars ? "the file is cut off inside a symbol"
                                             : "the file is cut off inside a string");
    }
  }
  found.word = found.has_bars ? left_.substr(1, size - 2) : left_.substr(0, size);
  skip(size);
  return found;
}

std::optional<SExpression> SExpressionReader::next() {
  std::vector<SExpression> waiting;
  std::vector<std::size_t> open;
  do {
    skip_blanks();
    if (left_.empty() && open.empty()) return std::nullopt;
    if (left_.empty()) throw error_at(waiting[0], "the file is cut off: a bracket is never closed");
    if (++count_ > kMaxSmtWords)
      throw error_at({.line = line_}, past_limit("words and brackets", kMaxSmtWords).what());
    if (left_[0] == '(') {
      waiting.push_back({.line = line_});
      open.push_back(waiting.size());
      skip(1);
    } else if (left_[0] == ')') {
      if (open.empty()) throw error_at({.line = line_}, "this bracket closes nothing");
      const std::size_t first = open.back();
      open.pop_back();
      waiting[first - 1].items = lists_.emplace_back(waiting.begin() + first, waiting.end());
      waiting.resize(first);
      skip(1);
    } else {
      waiting.push_back(take_word());
    }
  } while (!open.empty());
  return waiting[0];
}

}  // namespace sdbm::harness
