#pragma once

#include <string>
#include <string_view>

#include "number/meter.h"
#include "sdbm/parse.h"

namespace sdbm::detail {

/// A sign of one character stands for itself.
enum class Symbol : char {
  end = 0,
  name,
  number,
  arrow,
  floor_divide,
  // Keywords. The first of these have other spellings too, such as `&&`.
  conjunction,
  disjunction,
  negation,
  implies,
  exists,
  truth,
  falsity,
  // Comparisons.
  less,
  at_most,
  equal,
  not_equal,
  at_least,
  greater,
  lex_less,
  lex_at_most,
  lex_at_least,
  lex_greater,
  // Keywords of expressions.
  mod,
  floor,
  ceil,
  floord,
  ceild,
  min,
  max,
  nan,
  other_keyword,
};

constexpr Symbol sign(char c) { return static_cast<Symbol>(c); }
constexpr bool is_comparison(Symbol symbol) {
  return symbol >= Symbol::less && symbol <= Symbol::lex_greater;
}

/// Throws ParseError with the line and column of a place in the document.
[[noreturn]] void fail_in(std::string_view document, const char* place, const std::string& cause);

/// The tokens of a text, and a place among them. Each failure throws ParseError.
class Tokens {
 public:
  explicit Tokens(std::string_view text);
  Tokens(const Tokens&) = delete;

  Symbol peek(std::size_t ahead = 0) const { return at(ahead).symbol; }
  std::string_view text(std::size_t ahead = 0) const {
    return text_.substr(at(ahead).offset, at(ahead).size);
  }
  /// Whether it is a name or a keyword.
  bool is_word() const;
  void skip() { ++next_; }
  bool accept(Symbol symbol);
  bool accept(char c) { return accept(sign(c)); }
  void expect(Symbol symbol, std::string_view spelling);
  void expect(char c) { expect(sign(c), {&c, 1}); }
  /// With its exponent, as in `2^32`.
  Integer take_number();

  /// At a `(`: whether a condition is inside, and not an expression.
  bool opens_condition() const { return at(0).holds_condition; }
  /// At least the number of dims and existentials that are declared before the next `;` or `}`.
  std::size_t variables_ahead() const;

  [[noreturn]] void fail(const std::string& cause) const { fail_at(at(0).offset, cause); }
  /// "expected this, but found that".
  [[noreturn]] void fail_for_lack_of(std::string_view expected) const;

  /// Counts one level of nesting for as long as it lives.
  class Level {
   public:
    explicit Level(Tokens& tokens);
    Level(const Level&) = delete;
    ~Level() { --tokens_.depth_; }

   private:
    Tokens& tokens_;
  };

 private:
  struct Token {
    std::uint32_t offset;
    std::uint32_t size;
    Symbol symbol;
    bool holds_condition = false;
  };

  const Token& at(std::size_t ahead) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  Token scan(std::size_t offset) const;
  Integer take_digits();
  [[noreturn]] void fail_at(std::size_t offset, const std::string& cause) const;

  std::string plain_;  ///< Only if the text had decoration.
  std::string_view text_;
  MeteredVector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace sdbm::detail
