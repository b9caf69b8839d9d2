#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/input_error.h"

namespace sdbm::harness {

/// A word, or a list in brackets.
struct SExpression {
  bool is_list() const { return word.data() == nullptr; }
  /// The word that a list starts with, if any.
  std::string_view head() const { return items.empty() ? "" : items[0].word; }

  /// A symbol is without its bars, and a string has its quotes.
  std::string_view word = {};
  bool has_bars = false;
  std::size_t line = 0;
  std::span<const SExpression> items = {};
};

/// Reads SMT-LIB's syntax without recursion, since generated files nest by the ten thousand. What
/// it gives lasts as long as it does.
class SExpressionReader {
 public:
  SExpressionReader(std::string file, std::string text)
      : file_(std::move(file)), text_(std::move(text)), left_(text_) {}
  SExpressionReader(const SExpressionReader&) = delete;

  /// None at the end. Throws InputError.
  std::optional<SExpression> next();
  InputError error_at(const SExpression& place, const std::string& cause) const {
    return {file_, place.line, cause};
  }
  const std::string& file() const { return file_; }

 private:
  void skip(std::size_t size);
  void skip_blanks();
  SExpression take_word();

  std::string file_;
  std::string text_;
  std::string_view left_;
  std::size_t line_ = 1;
  std::size_t count_ = 0;
  std::vector<std::vector<SExpression>> lists_;
};

}  // namespace sdbm::harness
